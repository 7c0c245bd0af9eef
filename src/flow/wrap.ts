import { typeTagOf } from "../internal/values";
import { isResult, type Result } from "../result";

// `attempt`, `compose`, `gen` and `map` make a success of any plain value. A server's check that ends in
// a comparison, or in a look-up that found nothing, would then let its caller in. So this file remembers
// the successes whose value may have meant "no". An explicit `ok(...)` is never among them.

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

function mayMeanNo(value: unknown): boolean {
  if (value === false || value === null || value === undefined) return true;
  // Ordinary data gets no further than this, because finding its class takes longer than all of `map`.
  return (
    typeof value === "object" &&
    !Array.isArray(value) &&
    value.constructor !== Object &&
    isErrorOrRefusal(value)
  );
}

function isErrorOrRefusal(value: object): boolean {
  const tag = typeTagOf(value);
  if (tag === "Response") return (value as Response).status >= 400;
  return tag === "Error" || value instanceof Error;
}
