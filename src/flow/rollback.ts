import { rollback } from "../internal/control-flow";
import { after, type Eventual, recovering, type Settled } from "../internal/promises";
import { assertFunction } from "../internal/usage-error";
import { assertResult, type Result } from "../result";
import type { Now, ResultOrPromise } from "./types";

/**
 * Makes a failure roll a transaction back, and gives that failure. A driver does so only on a throw.
 *
 * @example
 * await withRollback((rollBackOnError) => db.transaction((tx) => rollBackOnError(transfer(tx))));
 */
export function withRollback<Out extends ResultOrPromise>(
  work: (rollBackOnError: RollBackOnError) => Out,
): Settled<Now<Out>, Out>;
export function withRollback(work: (rollBackOnError: never) => unknown): unknown {
  assertFunction("withRollback", work, "that starts the transaction");
  // A driver may try again after a throw, and a transaction inside this one has throws of its own.
  const failures = new Map<unknown, Result>();

  const rollBackOnError = (result: Eventual<Result>) =>
    after(result, (now) => {
      assertResult("rollBackOnError", now);
      if (now.status === "success") return now;
      const error = Object.assign(new Error(`Rolled back for ${now.code}`), { name: rollback });
      failures.set(error, now);
      throw error;
    });

  function recover(thrown: unknown): unknown {
    if (failures.has(thrown)) return failures.get(thrown);
    throw thrown;
  }
  return recovering(() => work(rollBackOnError as never), recover);
}

/**
 * Throws for a failure. Return what it gives: its type keeps the failure, for `withRollback`.
 *
 * @lint rollback-on-error
 */
type RollBackOnError = <In extends ResultOrPromise>(result: In) => Settled<Now<In>, In>;
