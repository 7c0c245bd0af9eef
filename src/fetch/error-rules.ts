import type * as z from "zod";
import type { Schema } from "../inspect/definition";
import { assertSchema, usageError } from "../internal/usage-errors";
import { isObject } from "../internal/values";
import { warnOnce } from "../internal/warn-once";
import type { Failure } from "../result";

// The `errors` option of `fetchJson` and `fetchStream`, which turns responses into the user's own codes.

/** A code, or a code with a schema for the body of the response. */
export type ErrorRule = string | BodyRule;

export type BodyRule = { readonly code: string; readonly body: Schema };

export type ErrorRules<Rule = ErrorRule, RangeRule = ErrorRule> = {
  readonly [status: number]: Rule;
  /**
   * "4xx" and "5xx" cover each status of their range that has no rule of its own. "2xx" is for an API
   * that reports errors under 200: it needs `{ code, body }`, and a body that matches is that failure.
   */
  readonly [range: `${number}xx`]: RangeRule;
};

/** The first member is for a user's interface, which fits only the index signatures that it declares. */
export type ErrorsOption<Rule, RangeRule> =
  { readonly [status: number]: Rule } | ErrorRules<Rule, RangeRule> | undefined;

/** The failure that a rule gives. Without a schema, `body` is the start of the response's text. */
export type RuleFailure<Rule> = Rule extends string
  ? Failure<Rule, { httpStatus: number; body: string }>
  : Rule extends { code: infer Code extends string; body: infer Body }
    ? Failure<Code, { httpStatus: number; body: z.output<Body> }>
    : never;

/** The rule that makes every response with this status a failure. The "2xx" rule is no such rule. */
export function ruleForStatus(rules: ErrorRules, status: number): ErrorRule | undefined {
  return rules[status] ?? (status >= 400 ? rules[`${Math.floor(status / 100)}xx`] : undefined);
}

// 0 is the status of an opaque response.
const ruleKeyPattern = /^(0|\d{3}|[245]xx)$/;

export function assertErrorRules(caller: string, rules: ErrorRules): void {
  const example = `write { 404: "NOT_FOUND", 402: { code: "DECLINED", body: schema } }`;
  if (!isObject(rules) || Array.isArray(rules)) {
    throw usageError(caller, "codes by status for options.errors", rules, example);
  }
  for (const [key, rule] of Object.entries<ErrorRule | undefined>(rules)) {
    const name = `options.errors[${key}]`;
    if (!ruleKeyPattern.test(key)) {
      const problem = `${caller}: Expected a status, "2xx", "4xx" or "5xx" as the key, but got ${name}`;
      // A table of the user's own may also have a fallback. But "4XX", or a code as the key, is a slip.
      if (!/^([a-z_*]|Default$|DEFAULT$)/.test(key)) throw new TypeError(problem);
      warnOnce(`${problem}, which is ignored`);
      continue;
    }
    if (rule === undefined || (typeof rule === "string" && key !== "2xx")) continue;
    // A code alone under "2xx" would make every success a failure.
    if (typeof rule === "string") throw usageError(caller, `{ code, body } for ${name}`, rule);
    if (typeof rule?.code !== "string")
      throw usageError(caller, `a code for ${name}`, rule, example);
    assertSchema(caller, rule.body, `${name}.body`);
  }
}
