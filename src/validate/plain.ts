import * as z from "zod";
import { mayWait } from "../inspect/traverse";
import { valueAt } from "../internal/values";
import type { Layer, Outcome } from "./outcome";

export const plain: Layer = (given, value, isAsync, options) => {
  const schema = given as z.ZodType; // Zod's functions take the schemas of `zod/mini` too.
  function toOutcome(parsed: z.ZodSafeParseResult<unknown>): Outcome {
    if (parsed.success) return { kind: "valid", value: parsed.data };
    const found = parsed.error.issues.map((issue) => ({
      issue,
      input: valueAt(value, issue.path),
    }));
    return { kind: "invalid", found };
  }

  // The code that Zod generates for an object trips over a promise, and cannot say that it met one.
  const params = { ...(options?.error && { error: options.error }), jitless: mayWait(schema) };
  const [now, later] = options?.direction
    ? [z.safeEncode, z.safeEncodeAsync]
    : [z.safeParse, z.safeParseAsync];
  return isAsync
    ? later(schema, value, params).then(toOutcome)
    : toOutcome(now(schema, value, params));
};
