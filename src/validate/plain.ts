import * as z from "zod";
import type { Schema } from "../inspect/definition";
import { mayStartPromise, partsOf } from "../inspect/traverse";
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
  const params = { ...(options?.error && { error: options.error }), jitless: mayBeAsync(schema) };
  if (isAsync) {
    const runAsync = options?.direction ? z.safeEncodeAsync : z.safeParseAsync;
    return runAsync(schema, value, params).then(toOutcome);
  }
  const run = options?.direction ? z.safeEncode : z.safeParse;
  return toOutcome(run(schema, value, params));
};

/** Tells whether any part of a schema may be async. Finding out by trial would run callbacks twice. */
export const mayBeAsync: (schema: Schema) => boolean = /* @__PURE__ */ memoize((schema) => {
  const { all, complete } = partsOf(schema);
  return !isCompiled(schema) && (!complete || all.some(mayStartPromise));
});
