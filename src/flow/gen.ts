import type { Failure, Result } from "../result";
import { toResult } from "./attempt";
import { after, type Opaque, type Settled, succeeded } from "./settle";
import type { Anything, DataOf, FailureOf, ResultOrPromise, ToResult } from "./types";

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
export function gen<Body extends Steps>(
  body: () => Body,
): Body extends AsyncGenerator<infer Yielded, infer Out>
  ? Promise<ToResult<Awaited<Out>> | FailureOf<Yielded>>
  : Body extends Generator<infer Yielded, infer Out>
    ? Settled<ToResult<Awaited<Out>> | FailureOf<Yielded>, Body, Yielded | Out>
    : never;
export function gen(body: () => Steps): unknown {
  const steps = body();
  // Each `function*` expression makes a prototype of its own, so looking `next` up on it misses the
  // engine's caches every time. Taking it from the prototype they all share avoids that.
  const shared = Object.getPrototypeOf(step.prototype);
  // biome-ignore lint/suspicious/noPrototypeBuiltins: `shared` is a built-in object
  const methods = shared.isPrototypeOf(steps) ? shared : steps;
  let failure: Failure | undefined;

  const advance = (method: "next" | "return" | "throw", sent?: unknown): unknown =>
    after<IteratorResult<ResultOrPromise>>(methods[method].call(steps, sent), (next) =>
      // Once a step has failed, nothing that a `finally` block returns may hide that failure.
      next.done
        ? (failure ?? after(next.value, toResult))
        : after(next.value, resume, (cause) => advance("throw", cause)),
    );

  const resume = (result: Result): unknown => {
    if (succeeded(result)) return advance("next", result.data);
    failure ??= result;
    // This runs the generator's `finally` blocks, which may hold steps of their own.
    return advance("return");
  };
  return advance("next");
}

/**
 * Inside `gen`, gives the data of a result or of a promise of one, or ends the generator.
 *
 * @example
 * const user = yield* step(findUser(id));
 */
export function step<In extends ResultOrPromise>(
  result: In,
): Generator<Opaque<Exclude<In, { status: "success" }>>, Opaque<DataOf<In>>, unknown>;
export function* step(result: Result): Generator<ResultOrPromise, unknown, unknown> {
  // A promise has no status, so it goes to `gen` as a failure does.
  return result.status === "success" ? result.data : yield result;
}

type Steps = Generator<ResultOrPromise, Anything> | AsyncGenerator<ResultOrPromise, Anything>;
