import { after, type Eventual, type Settled } from "../internal/promises";
import type { Uninferred } from "../internal/types";
import { assertFunction } from "../internal/usage-error";
import { type Failure, type Result, unexpected } from "../result";
import { catching, toResult } from "./attempt";
import type { Anything, DataOf, FailureOf, SuccessOf, ToResult } from "./types";

/**
 * Makes one function of steps that return values, results or promises of either; it stops at the
 * first failure, and a throw becomes `UNEXPECTED_ERROR`.
 *
 * @example
 * const toWidth = compose((n: number) => n * 2, (n) => (n > 0 ? `${n}px` : err("NEGATIVE")));
 * toWidth(4); // ok("8px")
 */
export function compose<
  Args extends unknown[],
  A extends Anything,
  // A step that is left out takes the type of the one before, so J is always the last.
  B extends Anything = A,
  C extends Anything = B,
  D extends Anything = C,
  E extends Anything = D,
  F extends Anything = E,
  G extends Anything = F,
  H extends Anything = G,
  I extends Anything = H,
  J extends Anything = I,
>(
  a: (...args: Args) => A,
  b?: Step<A, B>,
  c?: Step<B, C>,
  d?: Step<C, D>,
  e?: Step<D, E>,
  f?: Step<E, F>,
  g?: Step<F, G>,
  h?: Step<G, H>,
  i?: Step<H, I>,
  j?: Step<I, J>,
): (...args: Args) => Uninferred<Composed<J, Known<[A, B, C, D, E, F, G, H, I, J]>>>;
export function compose(...steps: unknown[]): (...args: unknown[]) => Eventual<Result> {
  const [first, ...rest] = steps as [Run, ...Run[]]; // Checked on the next line.
  for (const step of [first, ...rest]) assertFunction("compose", step, "as each step");

  const follow = (before: Eventual<Result>, step: Run): Eventual<Result> =>
    after(before, (now) => (now.status === "success" ? after(step(now.data), toResult) : now));
  return (...args) =>
    catching(() => rest.reduce(follow, after(first(...args), toResult)), unexpected);
}

type Run = (...args: unknown[]) => unknown;
type Step<Before, Out> = (data: DataOf<ToResult<Awaited<Before>>>) => Out;

// A step that returns `any` or `unknown` would swallow the others in a union.
type Known<Outs extends unknown[]> = {
  [Index in keyof Outs]: Spread<Outs[Index]>;
}[number];
type Spread<Out> = unknown extends Out
  ? never
  : FailureOf<ToResult<Awaited<Out>>> | (Out extends PromiseLike<unknown> ? Promise<never> : never);

type Composed<Last, Outs> = Settled<
  SuccessOf<ToResult<Awaited<Last>>> | FailureOf<Outs> | Failure<"UNEXPECTED_ERROR">,
  "the first step can throw before any promise exists",
  Outs
>;
