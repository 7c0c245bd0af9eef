import { rethrowControlFlow } from "../internal/control-flow";
import {
  isPromise,
  type MaybePromise,
  type SyncOrAsync,
  tryCatch,
  whenReady,
} from "../internal/promises";
import { assertFunction, usageError } from "../internal/usage-errors";
import { assertResult, causes, err, type Failure, type Result, withCause } from "../result";
import type { AnyFailure, Ok, Resolved } from "./types";
import { wrapInSuccess } from "./wrap";

// Calling code that throws, and getting a result back.

/**
 * Runs a function, or awaits a promise, and returns its value as a success. A throw or a rejection
 * becomes the failure that `onThrow` returns, or by default `UNEXPECTED_ERROR`.
 *
 * @lint no-nested-result
 * @lint no-open-check
 * @example
 * attempt(() => JSON.parse("{"), () => err("BAD_JSON")); // err("BAD_JSON")
 * await attempt(readFile("notes.txt", "utf8"));
 */
export function attempt<
  Work extends (() => unknown) | PromiseLike<unknown>,
  Caught extends MaybePromise<AnyFailure> = Failure<"UNEXPECTED_ERROR">,
>(
  work: Work,
  onThrow?: (cause: unknown) => Caught,
  // A promise for a promise. For a function it may be one, if the function or `onThrow` is async.
): SyncOrAsync<Ok<Awaited<OutputOf<Work>>> | Resolved<Caught>, Work, OutputOf<Work> | Caught>;
export function attempt(
  work: (() => unknown) | PromiseLike<unknown>,
  onThrow: ThrowHandler = unexpectedError,
): MaybePromise<Result> {
  if (typeof work !== "function" && !isPromise(work)) {
    throw usageError("attempt", `a function or a promise`, work, "write attempt(() => work())");
  }
  assertFunction("attempt", onThrow, "as its second argument");
  return catchAsFailure(() => whenReady(isPromise(work) ? work : work(), wrap), onThrow);
}

const wrap = (value: unknown) => wrapInSuccess(value, "attempt");

/** Returns the result of `work`. If that throws or rejects, it returns the failure of `onThrow`. */
export function catchAsFailure(
  work: () => MaybePromise<Result>,
  onThrow: ThrowHandler,
): MaybePromise<Result> {
  return tryCatch(work, (cause) => {
    rethrowControlFlow(cause);
    return whenReady(onThrow(cause), (failure) => {
      assertResult("attempt", failure, "a result from its second argument");
      return withCause(failure, cause);
    });
  });
}

/** The failure for a throw. Its message is fixed, because an error's text may hold secrets. */
export function unexpectedError(cause: unknown): Failure<"UNEXPECTED_ERROR"> {
  const failure = err("UNEXPECTED_ERROR", "Unexpected error");
  causes.set(failure, { cause });
  return failure;
}

type OutputOf<Work> = Work extends () => infer Out ? Out : Work;
type ThrowHandler = (cause: unknown) => MaybePromise<Failure>;
