import { getCause, ok, type Result, withCause } from "../result";
import { after, isPromise, later, type Settled, succeeded } from "./settle";
import type {
  AnyFailure,
  ByCode,
  CodeOf,
  DataOf,
  Eventual,
  FailureOf,
  Handled,
  NoOtherCode,
  Ok,
  ResultOrPromise,
  Returned,
  SuccessOf,
  WithCode,
} from "./types";

/**
 * Changes the data of a success.
 *
 * @example
 * map(ok(2), (n) => n * 10); // ok(20)
 */
export function map<In extends ResultOrPromise, Out>(
  result: In,
  fn: (data: DataOf<In>) => Out,
): Settled<Ok<Awaited<Out>> | FailureOf<In>, In, Out>;
export function map(result: ResultOrPromise, fn: Callback): unknown {
  // Written out, as in `andThen`: going through `after` makes a sync chain twice as slow.
  if (isPromise(result)) return later(result, map, fn);
  if (!succeeded(result)) return result;
  const data = fn(result.data);
  return isPromise(data) ? after(data, ok) : ok(data);
}

/**
 * Follows a success with a step that can fail.
 *
 * @example
 * andThen(ok(2), (n) => (n > 5 ? ok(n) : err("TOO_SMALL"))); // err("TOO_SMALL")
 */
export function andThen<In extends ResultOrPromise, Out extends ResultOrPromise>(
  result: In,
  fn: (data: DataOf<In>) => Out,
): Settled<Awaited<Out> | FailureOf<In>, In, Out>;
export function andThen(result: ResultOrPromise, fn: Callback): unknown {
  if (isPromise(result)) return later(result, andThen, fn as () => Result);
  if (!succeeded(result)) return result;
  const next = fn(result.data) as ResultOrPromise;
  return isPromise(next) ? after(next, checked) : checked(next);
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
): Settled<SuccessOf<In> | Awaited<Out>, In, Out>;
export function mapError(result: ResultOrPromise, fn: Callback): unknown {
  return orElse(result, fn as () => Result);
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
  SuccessOf<In> | Awaited<Returned<Handlers>> | Unhandled<In, Handlers>,
  In,
  Returned<Handlers>
>;
export function orElse(result: ResultOrPromise, handlers: Handlers): unknown {
  return after(result, (now) => {
    const handler = !succeeded(now) && handlerFor(now.code, handlers);
    if (!handler) return now;
    return after(handler(now) as ResultOrPromise, (next) =>
      withCause(checked(next), getCause(now)),
    );
  });
}

/**
 * Runs a side effect on the data of a success, and passes the result on.
 *
 * @example
 * tap(ok(2), console.log); // logs 2, gives ok(2)
 */
export function tap<In extends ResultOrPromise, Out>(
  result: In,
  fn: (data: DataOf<In>) => Out,
): Settled<Awaited<In>, In, Out>;
export function tap(result: ResultOrPromise, fn: Callback): unknown {
  return after(result, (now) => (succeeded(now) ? after(fn(now.data), () => now) : now));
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
): Settled<Awaited<In>, In, Out>;
export function tapError(result: ResultOrPromise, fn: Callback): unknown {
  return after(result, (now) => (succeeded(now) ? now : after(fn(now), () => now)));
}

type Callback = (value: unknown) => unknown;

/** One function for every failure, or a map of them by code. */
export type Handlers = Callback | { [code: string]: Callback | undefined };

type Unhandled<In, Handlers> = Handlers extends (...args: never) => unknown
  ? never
  : WithCode<FailureOf<In>, Exclude<CodeOf<In>, Handled<Handlers>>>;

/** Finds the handler for a code. Own keys only, because "constructor" is a valid code. */
export function handlerFor(code: string, handlers: Handlers): Callback | undefined {
  if (typeof handlers === "function") return handlers;
  return Object.hasOwn(handlers, code) ? handlers[code] : undefined;
}

function checked(result: Result): Result {
  succeeded(result);
  return result;
}
