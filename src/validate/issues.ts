import { err, type Failure } from "../result";

/** The failure for a value that breaks its schema: where, and what was expected there. */
export type Invalid<Code> = Code extends string
  ? Failure<Code, { issues: { path: (string | number)[]; message: string }[] }>
  : never;

/** Turns Zod's issues into a failure that is small, JSON-safe and free of input values. */
export function invalid(
  code: string,
  found: readonly { path: PropertyKey[]; message: string }[],
): Failure {
  const issues = found.slice(0, 20).map((issue) => ({
    path: issue.path.map((key) => (typeof key === "number" ? key : String(key))),
    // A strict object's message lists every unknown key, however many were sent.
    message: issue.message.slice(0, 1000),
  }));
  const first = issues[0] as (typeof issues)[number];
  return err(code, `${first.path.join(".") || "(root)"}: ${first.message}`, { issues });
}
