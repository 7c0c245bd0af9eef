// Writes each item's list of files into registry.json: its entries, and all that they import.
import { readFileSync, writeFileSync } from "node:fs";
import { relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";

const root = fileURLToPath(new URL("..", import.meta.url));

const entries = {
  "ts-result-zod-lite": ["src/lite/index.ts"],
  "ts-result-zod-flow": ["src/flow/index.ts"],
  "ts-result-zod-query": ["src/query/index.ts"],
  "ts-result-zod-fetch": ["src/fetch/index.ts"],
  "ts-result-zod-core": ["src/index.ts"],
  "ts-result-zod-kit": [
    "src/index.ts",
    "src/lite/index.ts",
    "src/fetch/index.ts",
    "src/http/index.ts",
    "src/query/index.ts",
  ],
};

function filesOf(names) {
  const options = { moduleResolution: ts.ModuleResolutionKind.Bundler, noLib: true, types: [] };
  return ts
    .createProgram(
      names.map((name) => root + name),
      options,
    )
    .getSourceFiles()
    .map(({ fileName }) => relative(root, fileName).replaceAll(sep, "/"))
    .filter((path) => path.startsWith("src/"))
    .sort()
    .map((path) => ({ path, type: "registry:lib", target: path.replace("src", "@lib/result") }));
}

/** The registry, with the lists that the source now calls for. */
export function listed() {
  const registry = JSON.parse(readFileSync(`${root}registry.json`, "utf8"));
  for (const item of registry.items)
    if (entries[item.name]) item.files = filesOf(entries[item.name]);
  return registry;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  writeFileSync(`${root}registry.json`, JSON.stringify(listed(), null, 2));
}
