import type { NoWidening } from "../internal/inference-types";
import {
  type InferenceHint,
  isPromise,
  type MaybePromise,
  type SyncOrAsync,
  whenReady,
} from "../internal/promises";
import { assertFunction, usageError } from "../internal/usage-errors";
import { isObject } from "../internal/values";
import { assertResult, type Failure, type Result, type Success } from "../result";
import type { AnyReturn, DataOf, FailureOf, Resolved, ResultOrPromise, ToResult } from "./types";
import { toResult } from "./wrap";

// Writing several steps that can fail as straight-line code, with a generator.

/**
 * Runs a generator, sync or async, and returns a result. Inside it, `yield* step(result)` gives the
 * data of a success, and ends the generator with a failure.
 *
 * @lint no-open-check
 * @example
 * gen(function* () {
 *   const user = yield* step(findUser(id));
 *   const cart = yield* step(findCart(user));
 *   return ok(cart.total);
 * });
 */
export function gen<Body extends StepGenerator<Expected>, Expected = never>(
  body: () => Body,
): GeneratorResult<Body> | InferenceHint<Success<Expected>, Body>;
export function gen(body: () => StepGenerator): MaybePromise<Result> {
  assertFunction("gen", body, "such as function* () { ... }");
  const generator = body();
  const methods = generatorMethodsOf(generator);
  let failure: Failure | undefined;

  const advance = (method: keyof GeneratorMethods, sent?: unknown): MaybePromise<Result> =>
    whenReady(methods[method].call(generator, sent), (next: IteratorResult<unknown, unknown>) =>
      // Once a step has failed, nothing that a `finally` block returns may hide that failure.
      next.done
        ? (failure ?? whenReady(next.value, returnedToResult))
        : whenReady(next.value, resume, (cause) => advance("throw", cause)),
    );

  const resume = (result: unknown): MaybePromise<Result> => {
    assertResult("gen", result, "a result from each yield* step(...)");
    if (result.status === "success") return advance("next", result.data);
    failure ??= result;
    // This runs the generator's `finally` blocks, which may hold steps of their own.
    return advance("return");
  };
  return advance("next");
}

const returnedToResult = (returned: unknown) => toResult(returned, "gen");

/**
 * Use it inside `gen`, always after `yield*`. It gives the data of a result, or of a promise of one.
 * For a failure it ends the generator, and `gen` returns that failure.
 *
 * @lint yield-step
 * @example
 * const user = yield* step(findUser(id));
 */
export function step<In extends ResultOrPromise>(
  result: In,
): Generator<NoWidening<Exclude<In, { status: "success" }>>, NoWidening<DataOf<In>>, unknown>;
export function step(
  result: MaybePromise<Result>,
): Generator<MaybePromise<Result>, unknown, unknown> {
  if (!isPromise(result)) assertResult("step", result);
  return dataOrYield(result);
}

// Only a failure or a promise needs to go up to `gen`.
function* dataOrYield(
  result: MaybePromise<Result>,
): Generator<MaybePromise<Result>, unknown, unknown> {
  return !isPromise(result) && result.status === "success" ? result.data : yield result;
}

// Each `function*` expression makes a prototype of its own, so looking up `next` on a generator
// misses the engine's caches every time. Looking it up on the prototype that they all share is fast.
function generatorMethodsOf(generator: StepGenerator): GeneratorMethods {
  const shared = Object.getPrototypeOf(dataOrYield.prototype) as GeneratorMethods;
  if (Object.prototype.isPrototypeOf.call(shared, generator)) return shared;
  if (isObject(generator) && typeof generator.next === "function") return generator;
  throw usageError(
    "gen",
    "its function to give a generator",
    generator,
    "write function* () { ... }",
  );
}

type GeneratorResult<Body> =
  Body extends AsyncGenerator<infer Yielded, infer Out>
    ? Promise<ToResult<Resolved<Out>> | FailureOf<Yielded>>
    : Body extends Generator<infer Yielded, infer Out>
      ? SyncOrAsync<ToResult<Resolved<Out>> | FailureOf<Yielded>, Body, Yielded | Out>
      : never;

type StepGenerator<Expected = never> =
  | Generator<ResultOrPromise, AnyReturn<Expected>, unknown>
  | AsyncGenerator<ResultOrPromise, AnyReturn<Expected>, unknown>;

type GeneratorMethods = Record<
  "next" | "return" | "throw",
  (sent: unknown) => MaybePromise<IteratorResult<unknown, unknown>>
>;
