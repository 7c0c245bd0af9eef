import {
  AsyncError,
  type Callback,
  defOf,
  hasCallback,
  intercept,
  type Payload,
  runPart,
  type Schema,
  wrapCallbacks,
} from "./zod";

// Zod drops a callback's promise in a sync run, and in an async one when a sibling throws first.
// If that promise then rejects, Node ends the process. These two guards see that none is dropped.

/** Tells whether a part can be where a promise starts. */
export function mayGivePromise(part: Schema): boolean {
  return hasCallback(part) || defOf(part).type === "promise";
}

/** For a sync run: the first promise ends the run with Zod's `AsyncError`. */
export function refusePromises(part: Schema): Schema {
  if (defOf(part).type === "promise") {
    return intercept(part, (payload, context) => refuse(runPart(part, payload, context)));
  }
  if (!hasCallback(part)) return part;
  return wrapCallbacks(part, (callback) => (first, second) => refuse(callback(first, second)));
}

function refuse<Value>(value: Value): Value {
  if (!(value instanceof Promise)) return value;
  value.catch(() => {});
  throw new AsyncError();
}

/**
 * For an async run: a throw or a rejection goes to `thrown`, and the part fails like any other.
 * `guard` comes between this one's two steps, because a copy of a part loses an `intercept` on it.
 */
export function settlePromises(part: Schema, guard: (part: Schema) => Schema): Schema {
  if (!mayGivePromise(part)) return guard(part);
  const guarded = guard(wrapCallbacks(part, rejectInsteadOfThrowing));
  return intercept(guarded, (payload, context) => {
    if (context.thrown?.length) return failed(payload);
    const ran = runPart(guarded, payload, context);
    if (!(ran instanceof Promise)) return ran;
    return ran.catch((cause) => {
      context.thrown?.push(cause);
      return failed(payload);
    });
  });
}

// Zod starts all of a part's checks at once, and awaits them in turn until one rejects.
function rejectInsteadOfThrowing(callback: Callback): Callback {
  return (first, second) => {
    let returned: unknown;
    try {
      returned = callback(first, second);
    } catch (cause) {
      returned = Promise.reject(cause);
    }
    if (returned instanceof Promise) returned.catch(() => {});
    return returned;
  };
}

// Nobody reads this issue. Its `continue: false` keeps later callbacks away from a value that was not checked.
function failed(payload: Payload): Payload {
  payload.issues.push({ code: "custom", input: undefined, continue: false });
  return payload;
}
