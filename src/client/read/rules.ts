import type * as z from "zod";
import { usageError } from "../../internal/usage-errors";
import { hasOwn, isObject, isZodSchema, typeTagOf } from "../../internal/values";
import { fetchErrors } from "../../network/fetch-errors";

// The rules of the `errors` option, which turn a status into a failure of the user's own.

/** A code, or a map of codes to schemas. */
export type Rule = string | Record<string, z.ZodType>;

/** Rules by a status such as 404, or by a range such as "4xx". */
export type Rules = Record<string, Rule | undefined>;

/** The rule for an exact status comes before that for its range. */
export function ruleFor(rules: Rules, status: number): Rule | undefined {
  return rules[status] ?? rules[`${Math.floor(status / 100)}xx`];
}

/** The check at run time. rule-types.ts has the same one for the compiler. */
export function assertRules(caller: string, rules: Rules = {}): void {
  if (isObject(rules) && Object.entries(rules).every(isValidRule)) return;
  const expected = `rules such as { 404: "GONE", "4xx": { REFUSED: schema } } for options.errors`;
  const advice = `start at 300, give "2xx" a map, and use no built-in code and no null`;
  throw usageError(caller, expected, rules, advice);
}

function isValidRule([status, rule]: [string, Rule | undefined]): boolean {
  const isOwnCode = (code: string) => !hasOwn(fetchErrors, code);
  if (!/^([345]\d\d|[245]xx)$/.test(status)) return false;
  if (rule === undefined) return true;
  // A code alone under "2xx" would make every success a failure.
  if (typeof rule === "string") return status !== "2xx" && isOwnCode(rule);
  const entries = typeTagOf(rule) === "Object" ? Object.entries(rule) : [];
  return (
    entries.length > 0 && entries.every(([code, schema]) => isOwnCode(code) && isZodSchema(schema))
  );
}
