import type * as z from "zod";
import { assertSchema, type Schema } from "../inspect/definition";
import { usageError } from "../internal/usage-error";
import { isObject } from "../internal/values";
import type { Failure } from "../result";

// The `errors` option of `fetchJson` and `fetchStream`, which turns HTTP statuses into the user's codes.

/** A code, or a code with a schema for the body of the response. */
export type ErrorRule = string | { readonly code: string; readonly body: Schema };

export type ErrorRules<Rule = ErrorRule> = { readonly [status: number]: Rule };

/** The failure that a rule gives. Without a schema, `body` is the start of the response's text. */
export type RuleFailure<Rule> = Rule extends string
  ? Failure<Rule, { httpStatus: number; body: string }>
  : Rule extends { code: infer Code extends string; body: infer Body }
    ? Failure<Code, { httpStatus: number; body: z.output<Body> }>
    : never;

export function assertErrorRules(caller: string, rules: ErrorRules): void {
  const example = `write { 404: "NOT_FOUND", 402: { code: "DECLINED", body: schema } }`;
  if (!isObject(rules) || Array.isArray(rules)) {
    throw usageError(caller, "codes by status for options.errors", rules, example);
  }
  for (const [status, rule] of Object.entries<ErrorRule | undefined>(rules)) {
    if (typeof rule === "string" || rule === undefined) continue;
    if (typeof rule?.code !== "string") {
      throw usageError(caller, `a code for options.errors[${status}]`, rule, example);
    }
    assertSchema(caller, rule.body, `options.errors[${status}].body`);
  }
}
