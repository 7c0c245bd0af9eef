import { type MaybePromise, type SyncOrAsync, whenReady } from "../internal/promises";
import { usageError } from "../internal/usage-errors";
import type { TakesCause } from "../internal/values";
import { assertResult, type Failure, getCause, type Result } from "../result";
import type { DataOf, ResultOrPromise } from "./types";

// Getting the data out of a result, with a throw or a fallback for a failure.

/** What `unwrap` throws. It has the failure's message, code and details, and its cause. */
export interface ResultError<F extends Failure = Failure> extends Error {
  readonly code: F["code"];
  readonly details: unknown;
  /** The failure itself. Testing `failure.code` narrows `failure.details`. */
  readonly failure: F;
}

// The type is declared apart from the class, or `instanceof` would narrow to `ResultError<any>`.
/** The class of what `unwrap` throws. */
export const ResultError: {
  new <F extends Failure = Failure>(failure: NoInfer<F> & { details?: unknown }): ResultError<F>;
  readonly prototype: ResultError;
} = class ResultError<F extends Failure> extends (Error as TakesCause) {
  override name = "ResultError";
  readonly code: F["code"];
  readonly details: unknown;
  readonly failure: F;

  constructor(failure: F & { details?: unknown }) {
    if (failure?.status !== "error")
      throw usageError("ResultError", "a failure", failure, "use err()");
    super(failure.message, { cause: getCause(failure) });
    this.code = failure.code;
    this.details = failure.details;
    this.failure = failure;
  }
};

/**
 * Returns the data of a success, and throws a `ResultError` for a failure.
 *
 * @example
 * unwrap(ok(1)); // 1
 */
export function unwrap<In extends ResultOrPromise>(result: In): SyncOrAsync<DataOf<In>, In>;
export function unwrap(pending: MaybePromise<Result>): unknown {
  return whenReady(pending, (result) => {
    assertResult("unwrap", result);
    if (result.status === "success") return result.data;
    throw new ResultError(result);
  });
}

/**
 * Returns the data of a success, or the fallback for a failure.
 *
 * @example
 * unwrapOr(err("NOT_FOUND"), 0); // 0
 */
export function unwrapOr<In extends ResultOrPromise, Fallback = DataOf<In>>(
  result: In,
  fallback: Fallback | DataOf<In>,
): SyncOrAsync<DataOf<In> | Exclude<Fallback, DataOf<In>>, In>;
export function unwrapOr(pending: MaybePromise<Result>, fallback: unknown): unknown {
  return whenReady(pending, (result) => {
    assertResult("unwrapOr", result);
    return result.status === "success" ? result.data : fallback;
  });
}
