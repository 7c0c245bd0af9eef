import { rollbackErrorName } from "../internal/control-flow";
import { type MaybePromise, type SyncOrAsync, tryCatch, whenReady } from "../internal/promises";
import { assertFunction } from "../internal/usage-error";
import { assertResult, type Result } from "../result";
import type { Resolved, ResultOrPromise } from "./types";

// Database drivers roll a transaction back only when its callback throws, and a failure is returned.
// So the failure is thrown inside the transaction, and caught again outside it.

/**
 * Rolls a database transaction back when its work returns a failure, and returns that failure.
 *
 * @example
 * await withRollback((rollBackOnError) => db.transaction((tx) => rollBackOnError(transfer(tx))));
 */
export function withRollback<Out extends ResultOrPromise>(
  work: (rollBackOnError: RollBackOnError) => Out,
): SyncOrAsync<Resolved<Out>, Out>;
export function withRollback(work: (rollBackOnError: never) => unknown): unknown {
  assertFunction("withRollback", work, "that starts the transaction");
  // There may be several: a driver may retry, and a nested transaction has throws of its own.
  const failuresByError = new Map<unknown, Result>();

  const rollBackOnError = (pending: MaybePromise<Result>) =>
    whenReady(pending, (result) => {
      assertResult("rollBackOnError", result);
      if (result.status === "success") return result;
      const error = Object.assign(new Error(`Rolled back for ${result.code}`), {
        name: rollbackErrorName,
      });
      failuresByError.set(error, result);
      throw error;
    });

  function recover(thrown: unknown): unknown {
    if (failuresByError.has(thrown)) return failuresByError.get(thrown);
    throw thrown;
  }
  return tryCatch(() => work(rollBackOnError as never), recover);
}

/**
 * Throws for a failure. Return what it gives: its type keeps the failure, for `withRollback`.
 *
 * @lint rollback-on-error
 */
type RollBackOnError = <In extends ResultOrPromise>(result: In) => SyncOrAsync<Resolved<In>, In>;
