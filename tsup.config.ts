import { defineConfig, type Options } from "tsup";

const entry = {
  index: "src/index.ts",
  lite: "src/lite/index.ts",
  flow: "src/flow/index.ts",
  fetch: "src/fetch/index.ts",
  http: "src/http/index.ts",
  query: "src/query/index.ts",
};
const format: Options["format"] = ["esm", "cjs"];
const dts = { compilerOptions: { ignoreDeprecations: "6.0" } };

export default defineConfig((given) => [
  // Splitting lets the entries share the module that holds the causes, in CJS too.
  { entry, format, splitting: true, treeshake: true, clean: ["!*.d.ts", "!*.d.cts", "!eslint.*"] },
  // `require` gives the plugin itself, as ESLint expects.
  { entry: { eslint: "src/eslint/index.ts" }, format, splitting: true, cjsInterop: true, dts },
  // Each entry's types stand alone: a consumer's own declarations could not name a shared chunk.
  // Under --no-dts, which the quick tests pass, these would write over the split code.
  ...Object.entries<string>(given.dts === false ? {} : entry).map(([name, path]) => ({
    entry: { [name]: path },
    format,
    dts: { ...dts, only: true },
  })),
]);
