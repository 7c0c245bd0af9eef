import { after, type Eventual, type Settled } from "../internal/promises";
import { misuse } from "../internal/usage-error";
import { assertResult, type Failure, getCause, type Result } from "../result";
import type { DataOf, ResultOrPromise } from "./types";

/** What `unwrap` throws: a failure, with its message, code and details, and what caused it. */
export interface ResultError<F extends Failure = Failure> extends Error {
  readonly code: F["code"];
  readonly details: unknown;
  /** Testing its `code` narrows its details. */
  readonly failure: F;
}

// Typed apart from its class, of which `instanceof` would make a `ResultError<any>`.
/** The class of what `unwrap` throws. */
export const ResultError: {
  new <F extends Failure = Failure>(failure: NoInfer<F> & { details?: unknown }): ResultError<F>;
  readonly prototype: ResultError;
} = class ResultError<F extends Failure> extends Error {
  override name = "ResultError";
  readonly code: F["code"];
  readonly details: unknown;
  readonly failure: F;

  constructor(failure: F & { details?: unknown }) {
    if (failure?.status !== "error") throw misuse("ResultError", "a failure", failure, "use err()");
    super(failure.message, { cause: getCause(failure) });
    this.code = failure.code;
    this.details = failure.details;
    this.failure = failure;
  }
};

/**
 * Gives the data of a success, and throws a `ResultError` for a failure.
 *
 * @example
 * unwrap(ok(1)); // 1
 */
export function unwrap<In extends ResultOrPromise>(result: In): Settled<DataOf<In>, In>;
export function unwrap(result: Eventual<Result>): unknown {
  return after(result, (now) => {
    assertResult("unwrap", now);
    if (now.status === "success") return now.data;
    throw new ResultError(now);
  });
}

/**
 * Gives the data of a success, or the fallback for a failure.
 *
 * @example
 * unwrapOr(err("NOT_FOUND"), 0); // 0
 */
export function unwrapOr<In extends ResultOrPromise, Fallback = DataOf<In>>(
  result: In,
  fallback: Fallback | DataOf<In>,
): Settled<DataOf<In> | Exclude<Fallback, DataOf<In>>, In>;
export function unwrapOr(result: Eventual<Result>, fallback: unknown): unknown {
  return after(result, (now) => {
    assertResult("unwrapOr", now);
    return now.status === "success" ? now.data : fallback;
  });
}
