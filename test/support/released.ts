import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { project, root, run } from "./project";

/** The releases whose programs, clients and servers must keep working, the last one first. */
export const releases = ["2b4823a", "cb17210", "5d781cc", "fdac816", "1772a20", "56fa63b"];

/** A folder with these paths as they were in a release, from the history. */
export async function releasedFiles(commit, ...paths) {
  const folder = project();
  await run(root, "git", ["archive", "--output", join(folder, "files.tar"), commit, ...paths]);
  await run(folder, "tar", ["--extract", "--file", "files.tar"]);
  return folder;
}

/** A release's `ts-result-zod/http`. */
export async function releasedHttp(commit) {
  const folder = await releasedFiles(commit, "src");
  symlinkSync(join(root, "node_modules"), join(folder, "node_modules"));
  const [entry, outfile] = [join(folder, "src/http/index.ts"), join(folder, "http.mjs")];
  buildSync({ entryPoints: [entry], outfile, bundle: true, packages: "external", format: "esm" });
  return import(outfile);
}
