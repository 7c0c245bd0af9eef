import {
  after,
  type Eventual,
  type Expecting,
  isPromise,
  type Settled,
} from "../internal/promises";
import type { Opaque } from "../internal/types";
import { assertFunction, misuse } from "../internal/usage-error";
import { isObject } from "../internal/values";
import { assertResult, type Failure, type Result, type Success } from "../result";
import { toResult } from "./attempt";
import type { Anything, DataOf, FailureOf, Now, ResultOrPromise, ToResult } from "./types";

/**
 * Runs a generator in which `yield* step(result)` gives the data or returns the failure early.
 *
 * @example
 * gen(function* () {
 *   const user = yield* step(findUser(id));
 *   const cart = yield* step(findCart(user));
 *   return ok(cart.total);
 * });
 */
export function gen<Body extends Steps<Expected>, Expected = never>(
  body: () => Body,
): Ran<Body> | Expecting<Success<Expected>, Body>;
export function gen(body: () => Steps): Eventual<Result> {
  assertFunction("gen", body, "such as function* () { ... }");
  const steps = body();
  const methods = methodsOf(steps);
  let failure: Failure | undefined;

  const advance = (method: keyof Methods, sent?: unknown): Eventual<Result> =>
    after(methods[method].call(steps, sent), (next: IteratorResult<unknown, unknown>) =>
      // Once a step has failed, nothing that a `finally` block returns may hide that failure.
      next.done
        ? (failure ?? after(next.value, toResult))
        : after(next.value, resume, (cause) => advance("throw", cause)),
    );

  const resume = (result: unknown): Eventual<Result> => {
    assertResult("gen", result, "a result from each yield* step(...)");
    if (result.status === "success") return advance("next", result.data);
    failure ??= result;
    // This runs the generator's `finally` blocks, which may hold steps of their own.
    return advance("return");
  };
  return advance("next");
}

/**
 * Inside `gen`, gives the data of a result or of a promise of one, or ends the generator.
 *
 * @lint yield-step
 * @example
 * const user = yield* step(findUser(id));
 */
export function step<In extends ResultOrPromise>(
  result: In,
): Generator<Opaque<Exclude<In, { status: "success" }>>, Opaque<DataOf<In>>, unknown>;
export function step(result: Eventual<Result>): Generator<Eventual<Result>, unknown, unknown> {
  if (!isPromise(result)) assertResult("step", result);
  return dataOrYield(result);
}

function* dataOrYield(result: Eventual<Result>): Generator<Eventual<Result>, unknown, unknown> {
  return !isPromise(result) && result.status === "success" ? result.data : yield result;
}

// Each `function*` expression makes a prototype of its own, so looking `next` up on a generator
// misses the engine's caches every time. The prototype that they all share does not.
function methodsOf(steps: Steps): Methods {
  const shared = Object.getPrototypeOf(dataOrYield.prototype) as Methods;
  if (Object.prototype.isPrototypeOf.call(shared, steps)) return shared;
  if (isObject(steps) && typeof steps.next === "function") return steps;
  throw misuse("gen", "its function to give a generator", steps, "write function* () { ... }");
}

type Ran<Body> =
  Body extends AsyncGenerator<infer Yielded, infer Out>
    ? Promise<ToResult<Now<Out>> | FailureOf<Yielded>>
    : Body extends Generator<infer Yielded, infer Out>
      ? Settled<ToResult<Now<Out>> | FailureOf<Yielded>, Body, Yielded | Out>
      : never;

type Steps<Expected = never> =
  | Generator<ResultOrPromise, Anything<Expected>, unknown>
  | AsyncGenerator<ResultOrPromise, Anything<Expected>, unknown>;

type Methods = Record<
  "next" | "return" | "throw",
  (sent: unknown) => Eventual<IteratorResult<unknown, unknown>>
>;
