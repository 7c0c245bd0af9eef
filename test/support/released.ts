import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { project, root, run } from "./project";

const commit = "1772a20";

/** A folder with these paths as they were in the last release, from the history. */
export async function releasedFiles(...paths) {
  const folder = project();
  await run(root, "git", ["archive", "--output", join(folder, "files.tar"), commit, ...paths]);
  await run(folder, "tar", ["--extract", "--file", "files.tar"]);
  return folder;
}

/** The last release's `ts-result-zod/http`. */
export async function releasedHttp() {
  const folder = await releasedFiles("src");
  symlinkSync(join(root, "node_modules"), join(folder, "node_modules"));
  const [entry, outfile] = [join(folder, "src/http/index.ts"), join(folder, "http.mjs")];
  buildSync({ entryPoints: [entry], outfile, bundle: true, packages: "external", format: "esm" });
  return import(outfile);
}
