import { type MaybePromise, type SyncOrAsync, whenReady } from "../internal/promises";
import { assertFunction } from "../internal/usage-errors";
import type { Failure, Result } from "../result";
import { catchAsFailure, unexpectedError } from "./attempt";
import type { AnyReturn, DataOf, FailureOf, SuccessOf, ToResult } from "./types";
import { toResult } from "./wrap";

// Joining several steps into one function that returns a result.

/**
 * Makes one function from up to ten steps. Each step gets the data of the one before, and returns a
 * value, a result, or a promise of either. It stops at the first failure, and a throw becomes
 * `UNEXPECTED_ERROR`.
 *
 * @lint no-open-check
 * @example
 * const toWidth = compose((n: number) => n * 2, (n) => (n > 0 ? `${n}px` : err("NEGATIVE")));
 * toWidth(4); // ok("8px")
 */
export function compose<
  Args extends unknown[],
  A extends AnyReturn,
  // A step that is left out takes the type of the one before, so J is always that of the last.
  B extends AnyReturn = A,
  C extends AnyReturn = B,
  D extends AnyReturn = C,
  E extends AnyReturn = D,
  F extends AnyReturn = E,
  G extends AnyReturn = F,
  H extends AnyReturn = G,
  I extends AnyReturn = H,
  J extends AnyReturn = I,
>(
  a: (...args: Args) => A,
  b?: NextStep<A, B>,
  c?: NextStep<B, C>,
  d?: NextStep<C, D>,
  e?: NextStep<D, E>,
  f?: NextStep<E, F>,
  g?: NextStep<F, G>,
  h?: NextStep<G, H>,
  i?: NextStep<H, I>,
  j?: NextStep<I, J>,
): (...args: Args) => Uninferred<Composed<J, EffectsOfAll<[A, B, C, D, E, F, G, H, I, J]>>>;
export function compose(...steps: unknown[]): (...args: unknown[]) => MaybePromise<Result> {
  const [first, ...rest] = steps as [AnyStep, ...AnyStep[]]; // Checked on the next line.
  for (const step of [first, ...rest]) assertFunction("compose", step, "as each step");

  const runNext = (previous: MaybePromise<Result>, step: AnyStep): MaybePromise<Result> =>
    whenReady(previous, (result) =>
      result.status === "success" ? whenReady(step(result.data), stepToResult) : result,
    );
  return (...args) =>
    catchAsFailure(
      () => rest.reduce(runNext, whenReady(first(...args), stepToResult)),
      unexpectedError,
    );
}

const stepToResult = (returned: unknown) => toResult(returned, "compose");

type AnyStep = (...args: unknown[]) => unknown;
type NextStep<Before, Out> = (data: DataOf<ToResult<Awaited<Before>>>) => Out;

// What the steps add to the return type: their failures, and a promise if one of them is async. Each
// is taken alone, because a step that returns `any` or `unknown` would swallow the others in a union.
type EffectsOfAll<Outs extends unknown[]> = {
  [Index in keyof Outs]: EffectsOf<Outs[Index]>;
}[number];
type EffectsOf<Out> = unknown extends Out
  ? never
  : FailureOf<ToResult<Awaited<Out>>> | (Out extends PromiseLike<unknown> ? Promise<never> : never);

// It is never certain to be a promise, so a string that says why stands in for the first value.
type Composed<Last, Outs> = SyncOrAsync<
  SuccessOf<ToResult<Awaited<Last>>> | FailureOf<Outs> | Failure<"UNEXPECTED_ERROR">,
  "the first step can throw before any promise exists",
  Outs
>;

/**
 * Like `NoInfer`, but it disappears from the finished type. Where a function that returns a function
 * is itself a callback, inferring through the return type can run the compiler out of memory.
 */
type Uninferred<T> = [T] extends [infer Same extends T] ? Same : never;
