import * as z from "zod";
import { valueAt } from "../internal/values";
import { type Failure, withCause } from "../result";
import type { Problem, Refusal } from "./outcome";
import { explain } from "./union-issues";

/** The failure for a value that breaks its schema: where, and what was expected there. */
export type Invalid<Code> = Code extends string
  ? Failure<Code, { issues: { path: (string | number)[]; message: string }[] }>
  : never;

export type Path = (string | number)[];

export type IssuesDetails = Invalid<string>["details"];

/** The schema of those details. All built-in errors share it, so their maps merge without a conflict. */
export const issuesSchema: z.ZodType<IssuesDetails, IssuesDetails> = /* @__PURE__ */ (() => {
  const path = z.array(z.union([z.string(), z.number()]));
  return z.object({ issues: z.array(z.object({ path, message: z.string() })) });
})();

const maxShown = 100;
// A key may be of any length, and a strict object's message lists every unknown one.
const maxTextLength = 1000;

export function toFailure<Code extends string>(
  code: Code,
  refusal: Refusal,
): Failure<Code, IssuesDetails> {
  if (refusal.kind === "threw") {
    const problem = { path: [], message: describeThrow(refusal.cause) };
    return withCause(invalid(code, [problem]), refusal.cause);
  }
  const { found, isPartial } = refusal;
  const problems = found.flatMap((one, at) => (at < maxShown ? explain(one) : one.issue));
  return withCause(invalid(code, problems, isPartial), causeOf(refusal));
}

export function causeOf(refusal: Refusal): unknown {
  if (refusal.kind === "threw") return refusal.cause;
  return new z.ZodRealError(refusal.found.map(({ issue }) => issue));
}

/** A failure that lists problems. It is JSON-safe, and holds the input's keys but not its values. */
export function invalid<Code extends string>(
  code: Code,
  problems: Problem[],
  isPartial = false,
): Failure<Code, IssuesDetails> {
  const issues = problems.slice(0, maxShown).map(({ path, message }) => ({
    path: path.map((key) => (typeof key === "number" ? key : String(key).slice(0, maxTextLength))),
    message: message.slice(0, maxTextLength),
  }));
  const others = problems.length - 1;
  const count = isPartial ? (others ? `at least ${others}` : "maybe") : others;
  const first = `${issues[0]?.path.join(".") || "(root)"}: ${issues[0]?.message}`;
  const message = count ? `${first} (and ${count} more)` : first;
  return { status: "error", code, message, details: { issues } };
}

/** Tells whether the stack overflowed. That has no class, only each engine's own words. */
export function isTooDeep(cause: unknown): boolean {
  return /^(Maximum call stack|too much recursion)/.test(messageOf(cause));
}

const messageOf = (cause: unknown) => String(valueAt(cause, ["message"]));

// The error's own text may hold secrets, so it is left to the cause.
function describeThrow(cause: unknown): string {
  if (isTooDeep(cause))
    return "Too deep to check: nest the value fewer levels, and remove any cycle";
  // Zod throws a plain `Error` for this.
  return messageOf(cause).startsWith("Unmergable intersection")
    ? "The sides of an intersection give different values, which cannot be merged"
    : "A refinement, codec or getter threw while the value was checked: getCause(failure) gives its error";
}
