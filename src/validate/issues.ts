import * as z from "zod";
import { describeValue } from "../internal/usage-errors";
import { valueAt } from "../internal/values";
import { type Failure, type Result, withCause } from "../result";

// What every check against a schema shares. Above all, it turns Zod's issues into a failure that is
// safe to send: plain JSON, limited in size, and without any value from the input.

/** Any schema whose values are results. It asks only for `status`, so that generic schemas fit. */
export type ResultSchema = z.core.SomeType & { _zod: { output: { status: "success" | "error" } } };

/** The failure for a value that breaks its schema. Each issue says where, and what was expected. */
export type Invalid<Code> = Code extends string
  ? Failure<Code, { issues: { path: (string | number)[]; message: string }[] }>
  : never;

/** The keys and indexes that lead to a value. */
export type Path = (string | number)[];

/** An issue reduced to what a user sees. */
export type PlainIssue = { path: PropertyKey[]; message: string };

export type IssuesDetails = Invalid<string>["details"];

/** The schema of those details. All built-in errors share it, so their maps merge without a conflict. */
export const issuesSchema: z.ZodType<IssuesDetails, IssuesDetails> = /* @__PURE__ */ (() => {
  const path = z.array(z.union([z.string(), z.number()]));
  return z.object({ issues: z.array(z.object({ path, message: z.string() })) });
})();

export const maxIssuesShown = 100;
// A key may be of any length, and the message of a strict object lists every unknown key.
const maxIssueLength = 1000;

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
  // An app may show the message of bad input as it is, so that names no path unless there is one.
  const where = issues[0]?.path.join(".") || (code === "INVALID_INPUT" ? "" : "(root)");
  const first = `${where && `${where}: `}${issues[0]?.message}`;
  const message = count ? `${first} (and ${count} more)` : first;
  return { status: "error", code, message, details: { issues } };
}

/** What a result schema has parsed. It throws if the schema was of another kind. */
export function requireParsedResult(caller: string, parsed: unknown): Result {
  const result = parsed as Result | undefined;
  if (result?.status === "success" || result?.status === "error") return result;
  throw new TypeError(
    `${caller}: Expected schemaResult(schemaResultSuccess(...), schemaResultError(...)), but got a schema that gives ${describeValue(result)}`,
  );
}

/** The error for an async schema that was passed to a sync function. */
export function asyncSchemaError(caller: string, advice?: string): TypeError {
  const problem = `${caller}: Expected a sync schema, but got one that gives a promise`;
  return new TypeError(advice ? `${problem}: ${advice}` : problem);
}

/** The failure for a schema whose own code threw. */
export function thrownToFailure<Code extends string>(
  code: Code,
  cause: unknown,
): Failure<Code, IssuesDetails> {
  return withCause(issuesToFailure(code, [{ path: [], message: describeThrow(cause) }]), cause);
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
