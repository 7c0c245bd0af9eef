import * as z from "zod";
import { valueAt } from "../internal/values";
import { type Failure, withCause } from "../result";
import type { FailedOutcome, PlainIssue } from "./outcome";
import { explainUnionIssue } from "./union-issues";

// Turns Zod's issues into a failure that is safe to send: plain JSON, limited in size, and without
// any value from the input.

/** The failure for a value that breaks its schema. Each issue says where, and what was expected. */
export type Invalid<Code> = Code extends string
  ? Failure<Code, { issues: { path: (string | number)[]; message: string }[] }>
  : never;

/** The keys and indexes that lead to a value. */
export type Path = (string | number)[];

export type IssuesDetails = Invalid<string>["details"];

/** The schema of those details. All built-in errors share it, so their maps merge without a conflict. */
export const issuesSchema: z.ZodType<IssuesDetails, IssuesDetails> = /* @__PURE__ */ (() => {
  const path = z.array(z.union([z.string(), z.number()]));
  return z.object({ issues: z.array(z.object({ path, message: z.string() })) });
})();

const maxIssuesShown = 100;
// A key may be of any length, and the message of a strict object lists every unknown key.
const maxIssueLength = 1000;

/** The failure for a run that failed, with the Zod error or the thrown error as its cause. */
export function outcomeToFailure<Code extends string>(
  code: Code,
  outcome: FailedOutcome,
): Failure<Code, IssuesDetails> {
  if (outcome.kind === "threw") {
    const issue = { path: [], message: describeThrow(outcome.cause) };
    return withCause(issuesToFailure(code, [issue]), outcome.cause);
  }
  const issues = outcome.found.flatMap((found, index) =>
    index < maxIssuesShown ? explainUnionIssue(found) : found.issue,
  );
  return withCause(issuesToFailure(code, issues, outcome.isPartial), causeOfOutcome(outcome));
}

/** What the schema threw, or else a `ZodError` with its issues. */
export function causeOfOutcome(outcome: FailedOutcome): unknown {
  if (outcome.kind === "threw") return outcome.cause;
  return new z.ZodRealError(outcome.found.map(({ issue }) => issue));
}

/** A failure whose message gives the first issue and counts the others. */
export function issuesToFailure<Code extends string>(
  code: Code,
  all: PlainIssue[],
  isPartial = false,
): Failure<Code, IssuesDetails> {
  const issues = all.slice(0, maxIssuesShown).map(({ path, message }) => ({
    path: path.map((key) => (typeof key === "number" ? key : String(key).slice(0, maxIssueLength))),
    message: message.slice(0, maxIssueLength),
  }));
  const others = all.length - 1;
  const count = isPartial ? (others ? `at least ${others}` : "maybe") : others;
  const first = `${issues[0]?.path.join(".") || "(root)"}: ${issues[0]?.message}`;
  const message = count ? `${first} (and ${count} more)` : first;
  return { status: "error", code, message, details: { issues } };
}

/** A stack overflow has no class of its own, so this goes by the message of each engine. */
export function isStackOverflow(cause: unknown): boolean {
  return /^(Maximum call stack|too much recursion)/.test(errorMessageOf(cause));
}

const errorMessageOf = (cause: unknown) => String(valueAt(cause, ["message"]));

// The error's own text may hold secrets, so it stays in the cause.
function describeThrow(cause: unknown): string {
  if (isStackOverflow(cause)) {
    return "Too deep to check: nest the value fewer levels, and remove any cycle";
  }
  // Zod throws a plain `Error` for this.
  return errorMessageOf(cause).startsWith("Unmergable intersection")
    ? "The sides of an intersection give different values, which cannot be merged"
    : "A refinement, codec or getter threw while the value was checked: getCause(failure) gives its error";
}
