import type { StringKeys } from "../internal/key-types";
import { type MaybePromise, type SyncOrAsync, whenReady } from "../internal/promises";
import { usageError } from "../internal/usage-errors";
import { assertResult, type Result } from "../result";
import { assertFailureHandlers, type FailureHandlers, handlerFor } from "./handlers";
import type {
  ByCode,
  DataOf,
  ErrorCodeOf,
  FailureOf,
  HandledCodes,
  HandlerReturn,
  NoOtherCode,
  ResultOrPromise,
  WithCode,
} from "./types";

// Handling every outcome of a result, with the compiler checking that none is forgotten.

/**
 * Calls the handler for a result's outcome, and returns its value. `error` is one function, or a map
 * by code. The map must cover every code, unless it has `_` for the rest.
 *
 * @example
 * match(findUser(id), {
 *   success: (user) => user.name,
 *   error: { NOT_FOUND: () => "nobody", _: (failure) => failure.message },
 * });
 */
export function match<
  In extends ResultOrPromise,
  Out,
  OnError extends
    | ((failure: FailureOf<In>) => unknown)
    | (ByCode<In, unknown> & { _?: (failure: OtherFailures<In, Named>) => unknown }),
  Named extends PropertyKey = never,
>(
  result: In,
  handlers: {
    success: (data: DataOf<In>) => Out;
    // The first record only infers `Named`, which tells `_` the codes that have their own handler.
    error: { [Code in Named]: unknown } & OnError & Exhaustive<OnError, ErrorCodeOf<In>>;
  },
): SyncOrAsync<Out | HandlerReturn<OnError>, In>;
export function match(
  pending: MaybePromise<Result>,
  handlers: { success: (data: unknown) => unknown; error: FailureHandlers },
): unknown {
  if (typeof handlers?.success !== "function" || !handlers.error) {
    throw usageError("match", "{ success, error } as its second argument", handlers);
  }
  const { success, error } = handlers;
  assertFailureHandlers("match", error);
  return whenReady(pending, (result) => {
    assertResult("match", result);
    if (result.status === "success") return success(result.data);
    const handler = handlerFor(result.code, error) ?? handlerFor("_", error);
    if (!handler)
      throw usageError("match", `a handler for ${result.code}`, error, `add one, or add _`);
    return handler(result);
  });
}

type OtherFailures<In, Named extends PropertyKey> = WithCode<
  FailureOf<In>,
  Exclude<ErrorCodeOf<In>, Exclude<StringKeys<Record<Named, unknown>>, "_">>
>;

// Requires a property for each code that lacks a handler, so the compile error names that code.
type Exhaustive<OnError, Codes extends string> = OnError extends (...args: never) => unknown
  ? unknown
  : NoOtherCode<OnError, Codes | "_"> &
      (OnError extends { _: unknown }
        ? unknown
        : { [Code in Exclude<Codes, HandledCodes<OnError>>]: "needs a handler, or add _" });
