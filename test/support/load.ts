import { mkdirSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { afterAll } from "vitest";
import { namedBlocks } from "./docs";
import { root, write } from "./project";

// Under tools/, from where the frameworks resolve.
mkdirSync(join(root, "tools/.tmp"), { recursive: true });
const folder = mkdtempSync(join(root, "tools/.tmp/docs-"));
// The blocks must use the same Zod as the library, and not the one in tools/.
mkdirSync(join(folder, "node_modules"));
symlinkSync(join(root, "node_modules/zod"), join(folder, "node_modules/zod"));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

let loaded = 0;

/** Runs a block of the docs, with some of the blocks that it imports replaced. */
export function load(page, name, replaced = {}) {
  const sources = Object.entries({ ...namedBlocks(page), ...replaced }).map(([name, code]) => [
    name,
    code.replaceAll("@/lib/result", "ts-result-zod"),
  ]);
  const blocks = write(join(folder, `${++loaded}`), Object.fromEntries(sources));
  const outfile = join(blocks, "out.mjs");
  buildSync({
    entryPoints: [join(blocks, name)],
    outfile,
    bundle: true,
    packages: "external",
    format: "esm",
    jsx: "automatic",
    tsconfigRaw: {},
  });
  return import(outfile);
}
