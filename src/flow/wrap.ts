import { typeTagOf } from "../internal/values";
import { isResult, type Result, type Success } from "../result";

// `attempt`, `compose`, `gen` and `map` make a success of any plain value, and `attempt` and `map` even of
// a result. A server's check that ends in a comparison, a failure, or a look-up that found nothing would
// then let its caller in. So this file remembers the successes whose value may have meant "no". An
// explicit `ok(...)` is never among them.

export type Wrapper = "attempt" | "compose" | "gen" | "map";

/** The function that made each of those successes. */
export const doubtfulSuccesses: WeakMap<object, Wrapper> = /* @__PURE__ */ new WeakMap();

export function wrapInSuccess(value: unknown, wrapper: Wrapper): Result {
  const success: Result = { status: "success", data: value };
  if (mayMeanNo(value)) doubtfulSuccesses.set(success, wrapper);
  return success;
}

/** Leaves a result as it is, and makes a success of any other value. */
export function toResult(value: unknown, wrapper: Wrapper): Result {
  return isResult(value) ? value : wrapInSuccess(value, wrapper);
}

/** The value that may have meant "no", from inside any number of those successes. */
export function doubtfulValueOf(value: unknown): unknown {
  return doubtfulSuccesses.has(value as object) ? doubtfulValueOf((value as Success).data) : value;
}

function mayMeanNo(value: unknown): boolean {
  if (value === false || value === null || value === undefined) return true;
  if (typeof value !== "object" || Array.isArray(value)) return false;
  if ("status" in value && isResult(value)) {
    return value.status === "error" || doubtfulSuccesses.has(value);
  }
  // Ordinary data gets no further than this, because finding its class takes longer than all of `map`.
  return value.constructor !== Object && isErrorOrRefusal(value);
}

function isErrorOrRefusal(value: object): boolean {
  const tag = typeTagOf(value);
  if (tag === "Response") return (value as Response).status >= 400;
  return tag === "Error" || value instanceof Error;
}
