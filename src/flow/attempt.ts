import { rethrowSignal } from "../internal/control-flow";
import { after, type Eventual, isPromise, recovering, type Settled } from "../internal/promises";
import { assertFunction, misuse } from "../internal/usage-error";
import {
  assertResult,
  type Failure,
  isResult,
  ok,
  type Result,
  unexpected,
  withCause,
} from "../result";
import type { AnyFailure, Now, Ok } from "./types";

/**
 * Turns a throw or a rejection into a failure: `onThrow`'s, or else `UNEXPECTED_ERROR`.
 *
 * @lint no-nested-result
 * @example
 * attempt(() => JSON.parse("{"), () => err("BAD_JSON")); // err("BAD_JSON")
 * await attempt(readFile("notes.txt", "utf8"));
 */
export function attempt<
  Work extends (() => unknown) | PromiseLike<unknown>,
  Caught extends Eventual<AnyFailure> = Failure<"UNEXPECTED_ERROR">,
>(
  work: Work,
  onThrow?: (cause: unknown) => Caught,
): Settled<Ok<Awaited<Produced<Work>>> | Now<Caught>, Work, Produced<Work> | Caught>;
export function attempt(
  work: (() => unknown) | PromiseLike<unknown>,
  onThrow: OnThrow = unexpected,
): Eventual<Result> {
  if (typeof work !== "function" && !isPromise(work)) {
    throw misuse("attempt", `a function or a promise`, work, "write attempt(() => work())");
  }
  assertFunction("attempt", onThrow, "as its second argument");
  return catching(() => after(isPromise(work) ? work : work(), ok), onThrow);
}

export function catching(work: () => Eventual<Result>, onThrow: OnThrow): Eventual<Result> {
  return recovering(work, (cause) => {
    rethrowSignal(cause);
    return after(onThrow(cause), (failure) => {
      assertResult("attempt", failure, "a result from its second argument");
      return withCause(failure, cause);
    });
  });
}

type Produced<Work> = Work extends () => infer Out ? Out : Work;
type OnThrow = (cause: unknown) => Eventual<Failure>;

export function toResult(value: unknown): Result {
  return isResult(value) ? value : ok(value);
}
