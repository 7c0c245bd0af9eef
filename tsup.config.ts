import { defineConfig, type Options } from "tsup";

const entry = { index: "src/index.ts", http: "src/http/index.ts" };
const format: Options["format"] = ["esm", "cjs"];

export default defineConfig([
  // Splitting lets the entries share the module that holds the causes, in CJS too.
  { entry, format, splitting: true, treeshake: true, clean: ["!*.d.ts", "!*.d.cts"] },
  // Each entry's types stand alone: a consumer's own declarations could not name a shared chunk.
  ...Object.entries(entry).map(([name, path]) => ({
    entry: { [name]: path },
    format,
    dts: { only: true, compilerOptions: { ignoreDeprecations: "6.0" } },
  })),
]);
