import {
  type InferenceHint,
  isPromise,
  type MaybePromise,
  type SyncOrAsync,
  thenCall,
  whenReady,
} from "../internal/promises";
import { assertFunction } from "../internal/usage-errors";
import { assertResult, type Result, type Success, withCauseOf } from "../result";
import { assertFailureHandlers, type Callback, type FailureHandlers, handlerFor } from "./handlers";
import type {
  AnyFailure,
  ByCode,
  DataOf,
  ErrorCodeOf,
  FailureOf,
  HandledCodes,
  HandlerReturn,
  NoOtherCode,
  Ok,
  Resolved,
  ResultFromCallback,
  ResultOrPromise,
  SuccessOf,
  WithCode,
} from "./types";
import { wrapInSuccess } from "./wrap";

// Functions from one result to the next. Each also takes a promise of a result, and an async callback.

/**
 * Changes the data of a success. A failure passes through. For a callback that can fail, use `andThen`.
 *
 * @lint no-nested-result
 * @lint no-open-check
 * @example
 * map(ok(2), (n) => n * 10); // ok(20)
 */
export function map<In extends ResultOrPromise, Out>(
  result: In,
  fn: (data: DataOf<In>) => Out,
): SyncOrAsync<Ok<Awaited<Out>> | FailureOf<In>, In, Out> | InferenceHint<Success<Out>, In>;
export function map(result: MaybePromise<Result>, fn: Callback): MaybePromise<Result> {
  // This and `andThen` test inline: calling the helpers every time makes a sync chain twice as slow.
  if (typeof fn !== "function") assertFunction("map", fn, "as its second argument");
  if (isPromise(result)) return thenCall(result, map, fn);
  if (result?.status !== "success") return requireResult(result, "map", "a result");
  const data = fn(result.data);
  return isPromise(data) ? thenCall(data, wrapInSuccess, "map") : wrapInSuccess(data, "map");
}

/**
 * Passes the data of a success to a function that returns another result. A failure passes through.
 *
 * @lint no-open-check
 * @example
 * andThen(ok(2), (n) => (n > 5 ? ok(n) : err("TOO_SMALL"))); // err("TOO_SMALL")
 */
export function andThen<
  In extends ResultOrPromise,
  Out extends ResultFromCallback<Expected>,
  Expected = never,
>(
  result: In,
  fn: (data: DataOf<In>) => Out,
): SyncOrAsync<Resolved<Out> | FailureOf<In>, In, Out> | InferenceHint<Success<Expected>, In>;
export function andThen(result: MaybePromise<Result>, fn: Callback): MaybePromise<Result> {
  if (typeof fn !== "function") assertFunction("andThen", fn, "as its second argument");
  if (isPromise(result)) return thenCall(result, andThen, fn as () => Result);
  if (result?.status !== "success") return requireResult(result, "andThen", "a result");
  const next = fn(result.data);
  return isPromise(next)
    ? thenCall(next, requireResult, "andThen")
    : requireResult(next, "andThen");
}

/**
 * Replaces a failure with another one, which keeps the first one's cause. A success passes through.
 *
 * @lint no-open-check
 * @example
 * mapError(err("ENOENT"), () => err("NOT_FOUND")); // err("NOT_FOUND")
 */
export function mapError<In extends ResultOrPromise, Out extends MaybePromise<AnyFailure>>(
  result: In,
  fn: (failure: FailureOf<In>) => Out,
): SyncOrAsync<SuccessOf<In> | Resolved<Out>, In, Out>;
export function mapError(result: MaybePromise<Result>, fn: Callback): MaybePromise<Result> {
  return replaceFailure("mapError", result, fn);
}

/**
 * Recovers from a failure by returning another result. Pass a function for every failure, or a map
 * by code for only some.
 *
 * @example
 * orElse(findUser(id), { NOT_FOUND: () => ok(guest) }); // NOT_FOUND is gone from the type
 */
export function orElse<
  In extends ResultOrPromise,
  Handlers extends ((failure: FailureOf<In>) => ResultOrPromise) | ByCode<In, ResultOrPromise>,
>(
  result: In,
  handlers: Handlers & NoOtherCode<Handlers, ErrorCodeOf<In>>,
): SyncOrAsync<
  SuccessOf<In> | Resolved<HandlerReturn<Handlers>> | Unhandled<In, Handlers>,
  In,
  HandlerReturn<Handlers>
>;
export function orElse(
  result: MaybePromise<Result>,
  handlers: FailureHandlers,
): MaybePromise<Result> {
  return replaceFailure("orElse", result, handlers);
}

function replaceFailure(
  caller: string,
  pending: MaybePromise<Result>,
  handlers: FailureHandlers,
): MaybePromise<Result> {
  assertFailureHandlers(caller, handlers);
  return whenReady(pending, (result) => {
    assertResult(caller, result);
    const handler = result.status === "error" && handlerFor(result.code, handlers);
    if (!handler) return result;
    return whenReady(handler(result), (next) => withCauseOf(requireResult(next, caller), result));
  });
}

/**
 * Runs a side effect on the data of a success, and returns the same result.
 *
 * @lint no-nested-result
 * @lint no-open-check
 * @example
 * tap(ok(2), console.log); // logs 2, returns ok(2)
 */
export function tap<In extends ResultOrPromise, Out>(
  result: In,
  fn: (data: DataOf<In>) => Out,
): SyncOrAsync<Resolved<In>, In, Out>;
export function tap(pending: MaybePromise<Result>, fn: Callback): MaybePromise<Result> {
  assertFunction("tap", fn, "as its second argument");
  return whenReady(pending, (result) => {
    assertResult("tap", result);
    return result.status === "success" ? whenReady(fn(result.data), () => result) : result;
  });
}

/**
 * Runs a side effect on a failure, and returns the same result.
 *
 * @lint no-open-check
 * @example
 * tapError(err("CLOSED"), ({ code }) => console.warn(code)); // logs, returns err("CLOSED")
 */
export function tapError<In extends ResultOrPromise, Out>(
  result: In,
  fn: (failure: FailureOf<In>) => Out,
): SyncOrAsync<Resolved<In>, In, Out>;
export function tapError(pending: MaybePromise<Result>, fn: Callback): MaybePromise<Result> {
  assertFunction("tapError", fn, "as its second argument");
  return whenReady(pending, (result) => {
    assertResult("tapError", result);
    return result.status === "error" ? whenReady(fn(result), () => result) : result;
  });
}

function requireResult(
  value: unknown,
  caller: string,
  expected = "a result from its callback",
): Result {
  assertResult(caller, value, expected);
  return value;
}

// The failures that are left after `orElse`.
type Unhandled<In, Handlers> = Handlers extends (...args: never) => unknown
  ? never
  : WithCode<FailureOf<In>, Exclude<ErrorCodeOf<In>, HandledCodes<Handlers>>>;
