import { $ZodAsyncError } from "zod/v4/core";
import type { Schema } from "../inspect/definition";
import { rethrowControlFlow } from "../internal/control-flow";
import { isPromise, type MaybePromise } from "../internal/promises";
import { passesProbe } from "./guarded/probe";
import { runGuarded } from "./guarded/run-guarded";
import type { FailedOutcome, Layer, Outcome, Runner, RunOptions } from "./outcome";
import { runPlain, runsAsync } from "./plain";

// Every check against a schema starts here. There are three layers, and each gives the same verdict
// and the same value as Zod's `safeParse`.
// - plain.ts calls Zod's public functions. Read it first: it is all that a right answer needs.
// - guarded/ keeps a huge number of issues from filling the heap, and an unhandled rejection from
//   ending the process. It needs Zod's internals, so it runs only if a probe finds them as expected.
// - compiled/ is for speed, and needs the same probe. A server tries compiled code first, and calls
//   `runSync` or `runWaiting` only if that cannot accept the value.

const currentLayer = (): Layer => (passesProbe() ? runGuarded : runPlain);

/** Runs a schema as `safeParse` or `safeEncode` does. If it meets a promise, the kind is "async". */
export function runSync(
  schema: Schema,
  value: unknown,
  options?: RunOptions,
): Outcome | { kind: "async" } {
  try {
    return currentLayer()(schema, value, false, options) as Outcome; // A sync run never returns a promise.
  } catch (cause) {
    return cause instanceof $ZodAsyncError ? { kind: "async" } : toThrownOutcome(cause);
  }
}

/** Runs a schema and waits for its async parts. If it can have none, no promise is made. */
export const runWaiting: Runner = (schema, value, options) => {
  try {
    const outcome = currentLayer()(schema, value, runsAsync(schema), options);
    if (!isPromise(outcome)) return outcome;
    return outcome.catch((cause) => retryIfAsync(cause, schema, value, options));
  } catch (cause) {
    return retryIfAsync(cause, schema, value, options);
  }
};

// A promise may come from where we expected none: compiled code, or a type that Zod adds later.
function retryIfAsync(
  cause: unknown,
  schema: Schema,
  value: unknown,
  options?: RunOptions,
): MaybePromise<Outcome> {
  if (!(cause instanceof $ZodAsyncError)) return toThrownOutcome(cause);
  return Promise.resolve(runPlain(schema, value, true, options)).catch(toThrownOutcome);
}

function toThrownOutcome(cause: unknown): FailedOutcome {
  rethrowControlFlow(cause);
  return { kind: "threw", cause };
}
