import * as z from "zod";
import { mayBeAsync } from "../inspect/callbacks";
import type { Schema } from "../inspect/definition";
import { memoize } from "../internal/memoize";
import { valueAt } from "../internal/values";
import { isCompiled } from "./guarded/zod-internals";
import type { Layer, Outcome } from "./outcome";

// The simplest way to run a schema: through Zod's public functions. run-schema.ts falls back to it when
// Zod's internals are not as the guarded layer expects.

export const runPlain: Layer = (given, value, isAsync, options) => {
  const schema = given as z.ZodType; // Zod's functions take the schemas of `zod/mini` too.
  function toOutcome(parsed: z.ZodSafeParseResult<unknown>): Outcome {
    if (parsed.success) return { kind: "valid", value: parsed.data };
    const found = parsed.error.issues.map((issue) => ({
      issue,
      input: valueAt(value, issue.path),
    }));
    return { kind: "invalid", found };
  }

  // The code that Zod generates for an object crashes on a promise, so `jitless` turns it off.
  const params = { ...(options?.error && { error: options.error }), jitless: runsAsync(schema) };
  if (isAsync) {
    const runAsync = options?.direction ? z.safeEncodeAsync : z.safeParseAsync;
    return runAsync(schema, value, params).then(toOutcome);
  }
  const run = options?.direction ? z.safeEncode : z.safeParse;
  return toOutcome(run(schema, value, params));
};

/** A compiled schema is taken to be sync, since Zod runs its code only in a sync run. */
export const runsAsync: (schema: Schema) => boolean = /* @__PURE__ */ memoize(
  (schema) => !isCompiled(schema) && mayBeAsync(schema),
);
