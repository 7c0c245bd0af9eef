import type { Failure, Result } from "../result";
import { toResult } from "./attempt";
import { after, isPromise, type Opaque, type Settled, succeeded } from "./settle";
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
  return after(steps.next(), drive, { steps });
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
export function* step(result: ResultOrPromise): Generator<ResultOrPromise, unknown, unknown> {
  return !isPromise(result) && succeeded(result) ? result.data : yield result;
}

type Steps = Generator<ResultOrPromise, Anything> | AsyncGenerator<ResultOrPromise, Anything>;
type Run = { steps: Steps; failure?: Failure };

function drive({ done, value }: IteratorResult<ResultOrPromise>, run: Run): unknown {
  // Once a step has failed, nothing that a `finally` block does may hide that failure.
  if (done) return run.failure ?? after(value, toResult);
  if (!isPromise(value)) return resume(value, run);
  return Promise.resolve(value).then(
    (result) => resume(result, run),
    (cause) => after(run.steps.throw(cause), drive, run),
  );
}

function resume(result: Result, run: Run): unknown {
  if (succeeded(result)) return after(run.steps.next(result.data), drive, run);
  run.failure ??= result;
  // `return` runs the generator's `finally` blocks, which may hold steps of their own.
  return after(run.steps.return(undefined), drive, run);
}
