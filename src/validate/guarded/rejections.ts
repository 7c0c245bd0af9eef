import { $ZodAsyncError } from "zod/v4/core";
import { hasCallback } from "../../inspect/callbacks";
import { defOf, type Schema, type SchemaCallback } from "../../inspect/definition";
import {
  type RunContext,
  type RunFunction,
  runPart,
  withRun,
  wrapChecks,
  type ZodPayload,
} from "./zod-internals";

// Prevents unhandled rejections, which end a Node process. Zod drops a callback's promise in a sync
// run. It also does in an async run, when a sibling throws first or a union picks a later option.

/** For a sync run. The first promise ends the run with Zod's own error, and its rejection is ignored. */
export function forbidPromises(part: Schema): Schema {
  const { type, transform, reverseTransform } = defOf(part);
  if (type === "promise") {
    return withRun(part, (payload, context) => throwIfPromise(runPart(part, payload, context)));
  }
  if (!hasCallback(part)) return part;
  const wrap =
    (callback: SchemaCallback): SchemaCallback =>
    (first, second) =>
      throwIfPromise(callback(first, second));
  return wrapChecks(part, wrap, {
    transform: transform && wrap(transform),
    reverseTransform: reverseTransform && wrap(reverseTransform),
  });
}

function throwIfPromise<Value>(value: Value): Value {
  if (!(value instanceof Promise)) return value;
  value.catch(() => {});
  throw new $ZodAsyncError();
}

/**
 * For an async run. A sync throw propagates. A rejection goes to `context.reject`, because Zod may
 * never await it, and Zod gets a promise that never settles. `addOtherGuards` is applied in here
 * because it copies the part, which would undo the last step.
 */
export function forwardRejections(part: Schema, addOtherGuards: (part: Schema) => Schema): Schema {
  const { type, check, checks = [] } = defOf(part);
  const hasSeveralChecks = checks.length > (check ? 0 : 1);
  const guarded = addOtherGuards(
    hasSeveralChecks ? wrapChecks(part, handleDroppedRejection) : part,
  );
  const run = type === "union" ? runAndCatchRejections : runPart;
  return withRun(guarded, (payload, context) => {
    const result = run(guarded, payload, context);
    if (!(result instanceof Promise) || !context.reject) return result;
    return new Promise((resolve) => void result.then(resolve, context.reject));
  });
}

/**
 * Runs a part, and rejects its promise with any rejection that is forwarded from inside it. If the
 * part finishes without a promise, Zod did not need those inside it, so their rejections are ignored.
 */
export function runAndCatchRejections(
  part: Schema,
  payload: ZodPayload,
  context: RunContext,
): ReturnType<RunFunction> {
  let rejectResult: RunContext["reject"];
  const result = runPart(part, payload, { ...context, reject: (cause) => rejectResult?.(cause) });
  if (!(result instanceof Promise)) return result;
  return new Promise((resolve, reject) => {
    rejectResult = reject;
    result.then(resolve, reject);
  });
}

// Zod starts all of a part's checks at once, and awaits none of them after one has thrown or rejected.
function handleDroppedRejection(check: SchemaCallback): SchemaCallback {
  return (payload: ZodPayload & { hasThrown?: true }) => {
    try {
      const returned = check(payload as never);
      if (!(returned instanceof Promise)) return returned;
      // After another check's sync throw, this rejection is swallowed. Otherwise Zod gets it.
      const forZod = returned.catch(() => payload.hasThrown ?? returned);
      forZod.catch(() => {});
      return forZod;
    } catch (cause) {
      payload.hasThrown = true;
      throw cause;
    }
  };
}
