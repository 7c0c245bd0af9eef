import { type Failure, isResult, ok, type Result, unexpected, withCause } from "../result";
import { after, isPromise, type Settled } from "./settle";
import type { AnyFailure, Eventual, Ok } from "./types";

/**
 * Turns a throw or a rejection into a failure: `onThrow`'s, or else `UNEXPECTED_ERROR`.
 *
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
): Settled<Ok<Awaited<Produced<Work>>> | Awaited<Caught>, Work, Produced<Work> | Caught>;
export function attempt(work: unknown, onThrow: OnThrow = unexpected): unknown {
  if (typeof work !== "function" && !isPromise(work)) {
    throw new TypeError("Expected a function or a promise");
  }
  const fail = (cause: unknown) => after(onThrow(cause), (failure) => withCause(failure, cause));
  try {
    return after(isPromise(work) ? work : work(), ok, fail);
  } catch (cause) {
    return fail(cause);
  }
}

type Produced<Work> = Work extends () => infer Out ? Out : Work;
type OnThrow = (cause: unknown) => Eventual<Failure>;

/** Leaves a result as it is, and makes any other value a success. */
export function toResult(value: unknown): Result {
  return isResult(value) ? value : ok(value);
}
