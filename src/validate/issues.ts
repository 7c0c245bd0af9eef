import { err, type Failure } from "../result";

/** One thing wrong with a value: where it is and what was expected there. */
export type Issue = { path: (string | number)[]; message: string } & {};

/** The failure for a value that breaks its schema. */
export type Invalid<Code extends string> = Failure<Code, { issues: Issue[] }>;

/** Turns Zod's issues into a failure that is small, JSON-safe and free of input values. */
export function invalid<Code extends string>(
  code: Code,
  found: readonly { path: PropertyKey[]; message: string }[],
): Invalid<Code> {
  const issues = found.slice(0, 20).map(({ path, message }) => ({
    path: path.map((key) => (typeof key === "number" ? key : String(key))),
    // A strict object's message lists every unknown key, however many were sent.
    message: message.slice(0, 1000),
  }));
  const { path, message } = issues[0] as Issue;
  return err(code, `${path.join(".") || "(root)"}: ${message}`, { issues });
}
