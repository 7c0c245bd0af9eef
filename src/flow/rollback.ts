import { causeChainOf, rollbackErrorName } from "../internal/control-flow";
import type { NoWidening } from "../internal/inference-types";
import { type SyncOrAsync, tryCatch, whenReady } from "../internal/promises";
import { assertFunction } from "../internal/usage-errors";
import { assertResult, type Result } from "../result";
import type { Resolved, ResultOrPromise } from "./types";

type Callback = (...args: unknown[]) => unknown;

// A database driver rolls a transaction back only if its callback throws. A failure is not thrown, so
// the driver would commit. This file throws inside the transaction, and catches that again outside it.

/**
 * Rolls a database transaction back when its callback returns a failure, and returns that failure.
 * Wrap the whole callback in `rollBackOnError`, so that an early `return` is covered too.
 *
 * @example
 * await withRollback((rollBackOnError) =>
 *   db.transaction(rollBackOnError(async (tx) => transfer(tx))),
 * );
 */
export function withRollback<Out extends ResultOrPromise>(
  work: (rollBackOnError: RollBackOnError) => Out,
): SyncOrAsync<Resolved<Out>, Out>;
export function withRollback(work: (rollBackOnError: never) => unknown): unknown {
  assertFunction("withRollback", work, "that starts the transaction");
  // More than one error may be thrown, because a driver may retry or a savepoint may roll back alone.
  const failuresByError = new Map<unknown, Result>();

  const throwIfFailure = (pending: unknown) =>
    whenReady(pending, (result) => {
      assertResult("rollBackOnError", result);
      if (result.status === "success") return result;
      const error = Object.assign(new Error(`Rolled back for ${result.code}`), {
        name: rollbackErrorName,
      });
      failuresByError.set(error, result);
      throw error;
    });

  function rollBackOnError(given: unknown): unknown {
    if (typeof given !== "function") return throwIfFailure(given);
    // Some drivers, such as pg-promise, also pass the transaction as `this`.
    return function (this: unknown, ...args: unknown[]) {
      return throwIfFailure((given as Callback).apply(this, args));
    };
  }

  // A driver may throw an error of its own, with ours as the `cause`.
  function recover(thrown: unknown): unknown {
    const ours = causeChainOf(thrown).find((error) => failuresByError.has(error));
    if (!ours) throw thrown;
    return failuresByError.get(ours);
  }
  return tryCatch(() => work(rollBackOnError as never), recover);
}

/**
 * Wraps a transaction's callback, so that it throws for any failure that it returns. It also takes one
 * result, and throws if that is a failure. Either way the type keeps the failure, for `withRollback`.
 *
 * @lint rollback-on-error
 */
type RollBackOnError = <
  In extends ResultOrPromise,
  Args extends unknown[] = never,
  Out extends ResultOrPromise = never,
>(
  callbackOrResult: In | ((...args: Args) => Out),
) => [Args] extends [never] ? SyncOrAsync<Resolved<In>, In> : (...args: Args) => NoWidening<Out>;
