import {
  after,
  type Eventual,
  type Expecting,
  isPromise,
  later,
  type Settled,
} from "../internal/promises";
import { assertFunction } from "../internal/usage-error";
import { assertResult, ok, type Result, type Success, withCauseOf } from "../result";
import { assertHandlers, type Callback, type Handlers, handlerFor } from "./handlers";
import type {
  AnyFailure,
  ByCode,
  CodeOf,
  DataOf,
  FailureOf,
  Handled,
  NoOtherCode,
  Now,
  Ok,
  ResultFromCallback,
  ResultOrPromise,
  Returned,
  SuccessOf,
  WithCode,
} from "./types";

/**
 * Changes the data of a success.
 *
 * @lint no-nested-result
 * @example
 * map(ok(2), (n) => n * 10); // ok(20)
 */
export function map<In extends ResultOrPromise, Out>(
  result: In,
  fn: (data: DataOf<In>) => Out,
): Settled<Ok<Awaited<Out>> | FailureOf<In>, In, Out> | Expecting<Success<Out>, In>;
export function map(result: Eventual<Result>, fn: Callback): Eventual<Result> {
  // Written out, as in `andThen`: a call to `after` or to a check makes a sync chain twice as slow.
  if (typeof fn !== "function") assertFunction("map", fn, "as its second argument");
  if (isPromise(result)) return later(result, map, fn);
  if (result?.status !== "success") return checked(result, "map", "a result");
  const data = fn(result.data);
  return isPromise(data) ? after(data, ok) : ok(data);
}

/**
 * Follows a success with a step that can fail.
 *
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
): Settled<Now<Out> | FailureOf<In>, In, Out> | Expecting<Success<Expected>, In>;
export function andThen(result: Eventual<Result>, fn: Callback): Eventual<Result> {
  if (typeof fn !== "function") assertFunction("andThen", fn, "as its second argument");
  if (isPromise(result)) return later(result, andThen, fn as () => Result);
  if (result?.status !== "success") return checked(result, "andThen", "a result");
  const next = fn(result.data);
  return isPromise(next) ? later(next, checked, "andThen") : checked(next, "andThen");
}

/**
 * Replaces a failure with another, which keeps the first one's cause.
 *
 * @example
 * mapError(err("ENOENT"), () => err("NOT_FOUND")); // err("NOT_FOUND")
 */
export function mapError<In extends ResultOrPromise, Out extends Eventual<AnyFailure>>(
  result: In,
  fn: (failure: FailureOf<In>) => Out,
): Settled<SuccessOf<In> | Now<Out>, In, Out>;
export function mapError(result: Eventual<Result>, fn: Callback): Eventual<Result> {
  return recover("mapError", result, fn);
}

/**
 * Recovers from any failure with a function, or from some with a map by code.
 *
 * @example
 * orElse(findUser(id), { NOT_FOUND: () => ok(guest) }); // NOT_FOUND is gone from the type
 */
export function orElse<
  In extends ResultOrPromise,
  Handlers extends ((failure: FailureOf<In>) => ResultOrPromise) | ByCode<In, ResultOrPromise>,
>(
  result: In,
  handlers: Handlers & NoOtherCode<Handlers, CodeOf<In>>,
): Settled<
  SuccessOf<In> | Now<Returned<Handlers>> | Unhandled<In, Handlers>,
  In,
  Returned<Handlers>
>;
export function orElse(result: Eventual<Result>, handlers: Handlers): Eventual<Result> {
  return recover("orElse", result, handlers);
}

function recover(caller: string, result: Eventual<Result>, handlers: Handlers): Eventual<Result> {
  assertHandlers(caller, handlers);
  return after(result, (now) => {
    assertResult(caller, now);
    const handler = now.status === "error" && handlerFor(now.code, handlers);
    if (!handler) return now;
    return after(handler(now), (next) => withCauseOf(checked(next, caller), now));
  });
}

/**
 * Runs a side effect on the data of a success, and passes the result on.
 *
 * @lint no-nested-result
 * @example
 * tap(ok(2), console.log); // logs 2, gives ok(2)
 */
export function tap<In extends ResultOrPromise, Out>(
  result: In,
  fn: (data: DataOf<In>) => Out,
): Settled<Now<In>, In, Out>;
export function tap(result: Eventual<Result>, fn: Callback): Eventual<Result> {
  assertFunction("tap", fn, "as its second argument");
  return after(result, (now) => {
    assertResult("tap", now);
    return now.status === "success" ? after(fn(now.data), () => now) : now;
  });
}

/**
 * Runs a side effect on a failure, and passes the result on.
 *
 * @example
 * tapError(err("CLOSED"), ({ code }) => console.warn(code)); // logs, gives err("CLOSED")
 */
export function tapError<In extends ResultOrPromise, Out>(
  result: In,
  fn: (failure: FailureOf<In>) => Out,
): Settled<Now<In>, In, Out>;
export function tapError(result: Eventual<Result>, fn: Callback): Eventual<Result> {
  assertFunction("tapError", fn, "as its second argument");
  return after(result, (now) => {
    assertResult("tapError", now);
    return now.status === "error" ? after(fn(now), () => now) : now;
  });
}

function checked(value: unknown, caller: string, expected = "a result from its callback"): Result {
  assertResult(caller, value, expected);
  return value;
}

type Unhandled<In, Handlers> = Handlers extends (...args: never) => unknown
  ? never
  : WithCode<FailureOf<In>, Exclude<CodeOf<In>, Handled<Handlers>>>;
