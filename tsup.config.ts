import { defineConfig, type Options } from "tsup";

const entry = { index: "src/index.ts", http: "src/http/index.ts", query: "src/query/index.ts" };
const format: Options["format"] = ["esm", "cjs"];
const dts = { compilerOptions: { ignoreDeprecations: "6.0" } };

export default defineConfig([
  // Splitting lets the entries share the module that holds the causes, in CJS too.
  { entry, format, splitting: true, treeshake: true, clean: ["!*.d.ts", "!*.d.cts", "!eslint.*"] },
  // `require` gives the plugin itself, as ESLint expects.
  { entry: { eslint: "src/eslint/index.ts" }, format, splitting: true, cjsInterop: true, dts },
  // Each entry's types stand alone: a consumer's own declarations could not name a shared chunk.
  ...Object.entries(entry).map(([name, path]) => ({
    entry: { [name]: path },
    format,
    dts: { ...dts, only: true },
  })),
]);
