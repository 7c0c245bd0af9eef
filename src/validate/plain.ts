import * as z from "zod";
import { mayWait } from "./inspect";
import type { Layer, Outcome } from "./outcome";
import type { ErrorMap } from "./zod";

/** Runs a schema with Zod's public functions alone. */
export const plain: Layer = (given, value, isAsync, options) => {
  const schema = given as z.ZodType; // Zod's functions take the schemas of `zod/mini` too.
  // To explain a union takes its input, which only an error map gets to see.
  const inputs = new Map<unknown, unknown>();
  const error: ErrorMap = (issue) => {
    if (issue.code === "invalid_union") inputs.set(issue.errors, issue.input);
    return options?.error?.(issue);
  };

  function toOutcome(parsed: z.ZodSafeParseResult<unknown>): Outcome {
    if (parsed.success) return { kind: "valid", value: parsed.data };
    const inputOf = (issue: object) => "errors" in issue && inputs.get(issue.errors);
    const found = parsed.error.issues.map((issue) => ({ issue, input: inputOf(issue) }));
    return { kind: "invalid", found };
  }

  // The code that Zod generates for an object trips over a promise, and cannot say that it met one.
  const params = { error, jitless: mayWait(schema) };
  const [now, later] = options?.direction
    ? [z.safeEncode, z.safeEncodeAsync]
    : [z.safeParse, z.safeParseAsync];
  return isAsync
    ? later(schema, value, params).then(toOutcome)
    : toOutcome(now(schema, value, params));
};
