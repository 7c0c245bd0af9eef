import { mustUseResult } from "./must-use-result";
import { noNestedResult } from "./no-nested-result";
import { noOpenCheck } from "./no-open-check";
import { noResultCondition } from "./no-result-condition";
import { rollbackOnError } from "./rollback-on-error";
import { yieldStep } from "./yield-step";

// The ESLint plugin. Each rule is in a file of its own, and types.ts and syntax.ts have what they share.

// These types are written out, so that the package's types do not need ESLint's to be installed.
type Rule = { create(context: unknown): Record<string, never> };
type Plugin = {
  meta: { name: string };
  rules: Record<
    | "must-use-result"
    | "no-nested-result"
    | "no-open-check"
    | "no-result-condition"
    | "rollback-on-error"
    | "yield-step",
    Rule
  >;
};
type Config = {
  name: string;
  files: string[];
  plugins: Record<string, Plugin>;
  rules: Record<string, "error" | "warn">;
};

const name = "ts-result-zod";

const rules = {
  "must-use-result": mustUseResult,
  "no-nested-result": noNestedResult,
  "no-open-check": noOpenCheck,
  "no-result-condition": noResultCondition,
  "rollback-on-error": rollbackOnError,
  "yield-step": yieldStep,
};

const recommended: Config = {
  name: `${name}/recommended`,
  files: ["**/*.ts", "**/*.tsx", "**/*.mts", "**/*.cts"],
  plugins: {},
  rules: {
    ...Object.fromEntries(Object.keys(rules).map((rule) => [`${name}/${rule}`, "error" as const])),
    // It knows a transaction only by a method's name.
    [`${name}/rollback-on-error`]: "warn",
  },
};

/**
 * An ESLint plugin for the mistakes that compile and lose a failure. It needs type information.
 *
 * @example
 * export default defineConfig(tseslint.configs.recommendedTypeChecked, results.configs.recommended);
 */
const plugin: Plugin & { configs: { recommended: Config } } = {
  meta: { name },
  rules: rules as unknown as Plugin["rules"],
  configs: { recommended },
};
recommended.plugins[name] = plugin;

export default plugin;
