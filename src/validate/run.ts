import { $ZodAsyncError } from "zod/v4/core";
import type { Schema } from "../inspect/definition";
import { mayWait } from "../inspect/traverse";
import { rethrowSignal } from "../internal/control-flow";
import { type Eventual, isPromise } from "../internal/promises";
import { passesProbe } from "./guarded/probe";
import { guarded } from "./guarded/run";
import type { Layer, Outcome, Refusal, Runner, RunOptions } from "./outcome";
import { plain } from "./plain";

// Every check starts here, and gives Zod's verdict and Zod's value in each of three layers.
// - plain.ts calls Zod's public functions. Read it first: it is all that a right answer needs.
// - guarded/ keeps a flood of issues from filling the heap, and a dropped promise from ending the
//   process. That takes Zod's private fields, so it runs only if a probe finds them as expected.
// - compiled/ is for speed. A server wraps these two functions in it, behind the same probe.
const layer = (): Layer => (passesProbe() ? guarded : plain);

export type Waits = { kind: "waits" };

/** Runs a schema at once, as `safeParse` or `safeEncode` does. */
export function run(schema: Schema, value: unknown, options?: RunOptions): Outcome | Waits {
  try {
    return layer()(schema, value, false, options) as Outcome; // It was not let wait.
  } catch (cause) {
    return cause instanceof $ZodAsyncError ? { kind: "waits" } : threw(cause);
  }
}

/** Runs a schema as their async twins do, but gives a promise only where it may need to. */
export const runWaiting: Runner = (schema, value, options) => {
  try {
    const ran = layer()(schema, value, mayWait(schema), options);
    return isPromise(ran) ? ran.catch((cause) => recover(cause, [schema, value, options])) : ran;
  } catch (cause) {
    return recover(cause, [schema, value, options]);
  }
};

// A promise may come from where none was foreseen: compiled code, or a type that Zod adds later.
function recover(cause: unknown, [schema, value, options]: Parameters<Runner>): Eventual<Outcome> {
  if (!(cause instanceof $ZodAsyncError)) return threw(cause);
  return Promise.resolve(plain(schema, value, true, options)).catch(threw);
}

function threw(cause: unknown): Refusal {
  rethrowSignal(cause);
  return { kind: "threw", cause };
}
