import { $ZodAsyncError } from "zod/v4/core";
import { type Callback, defOf, hasCallback, type Schema } from "../../inspect/definition";
import {
  type Context,
  intercept,
  type Payload,
  type Run,
  runPart,
  wrapChecks,
} from "./zod-internals";

// Zod drops a callback's promise in a sync run, and in an async one when a sibling throws first or
// a union takes a later option. If that promise then rejects, Node ends the process.

/** For a sync run: the first promise ends the run, with the error that Zod has for that. */
export function refusePromises(part: Schema): Schema {
  const { type, transform, reverseTransform } = defOf(part);
  if (type === "promise") {
    return intercept(part, (payload, context) => refuse(runPart(part, payload, context)));
  }
  if (!hasCallback(part)) return part;
  const wrap =
    (callback: Callback): Callback =>
    (first, second) =>
      refuse(callback(first, second));
  return wrapChecks(part, wrap, {
    transform: transform && wrap(transform),
    reverseTransform: reverseTransform && wrap(reverseTransform),
  });
}

function refuse<Value>(value: Value): Value {
  if (!(value instanceof Promise)) return value;
  value.catch(() => {});
  throw new $ZodAsyncError();
}

/**
 * For an async run. A throw takes its own way. A rejection goes round Zod, which gets a promise that
 * never settles. `guard` comes between the two steps, since it copies the part.
 */
export function hearRejections(part: Schema, guard: (part: Schema) => Schema): Schema {
  const { type, check, checks = [] } = defOf(part);
  const guarded = guard(checks.length > (check ? 0 : 1) ? wrapChecks(part, amongChecks) : part);
  const run = type === "union" ? runAwaited : runPart;
  return intercept(guarded, (payload, context) => {
    const ran = run(guarded, payload, context);
    if (!(ran instanceof Promise) || !context.reject) return ran;
    return new Promise((resolve) => void ran.then(resolve, context.reject));
  });
}

/** Runs a part whose promise rejects if one inside it does. If it gives none, Zod has dropped those. */
export function runAwaited(part: Schema, payload: Payload, context: Context): ReturnType<Run> {
  let rejectOwn: Context["reject"];
  const ran = runPart(part, payload, { ...context, reject: (cause) => rejectOwn?.(cause) });
  if (!(ran instanceof Promise)) return ran;
  return new Promise((resolve, reject) => {
    rejectOwn = reject;
    ran.then(resolve, reject);
  });
}

// Zod starts all of a part's checks at once, and awaits none after one has thrown or rejected.
function amongChecks(check: Callback): Callback {
  return (payload: Payload & { hasThrown?: true }) => {
    try {
      const returned = check(payload as never);
      if (!(returned instanceof Promise)) return returned;
      const heard = returned.catch(() => payload.hasThrown ?? returned);
      heard.catch(() => {});
      return heard;
    } catch (cause) {
      payload.hasThrown = true;
      throw cause;
    }
  };
}
