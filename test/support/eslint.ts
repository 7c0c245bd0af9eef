import { createRequire } from "node:module";
import { join } from "node:path";
import { root } from "./project";

const require = createRequire(join(root, "tools/"));
const { ESLint } = require("eslint");
const { parser } = require("typescript-eslint");
const { clearCaches } = createRequire(require.resolve("typescript-eslint"))(
  "@typescript-eslint/parser",
);

/** Runs the real ESLint with a plugin's recommended rules, and gives its report on each file. */
export function lint(cwd, plugin, patterns, types = { project: "tsconfig.json" }) {
  clearCaches(); // The parser keeps the program of every project, which in the end fills the heap.
  // When CI is "true", the parser would give a file that is linted again no imported types.
  const parserOptions = {
    tsconfigRootDir: cwd,
    disallowAutomaticSingleRunInference: true,
    ...types,
  };
  const languageOptions = { parser, parserOptions };
  const overrideConfig = [plugin.configs.recommended, { languageOptions }];
  return new ESLint({ cwd, overrideConfig, overrideConfigFile: true }).lintFiles(patterns);
}

/** Each message of a report, as "file:line rule". */
export const findingsIn = (report) =>
  report.flatMap(({ filePath, messages }) =>
    messages.map(({ line, ruleId }) => `${filePath}:${line} ${ruleId}`),
  );
