import { after, type Eventual, type Settled } from "../internal/promises";
import type { Keys } from "../internal/types";
import { misuse } from "../internal/usage-error";
import { assertResult, type Result } from "../result";
import { assertHandlers, type Handlers, handlerFor } from "./handlers";
import type {
  ByCode,
  CodeOf,
  DataOf,
  FailureOf,
  Handled,
  NoOtherCode,
  ResultOrPromise,
  Returned,
  WithCode,
} from "./types";

/**
 * Turns a result into one value; a map by code must cover every code unless it has `_`.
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
    | (ByCode<In, unknown> & { _?: (failure: Rest<In, Named>) => unknown }),
  Named extends PropertyKey = never,
>(
  result: In,
  handlers: {
    success: (data: DataOf<In>) => Out;
    // The first record only tells `_` which codes have a handler of their own.
    error: { [Code in Named]: unknown } & OnError & Exhaustive<OnError, CodeOf<In>>;
  },
): Settled<Out | Returned<OnError>, In>;
export function match(
  result: Eventual<Result>,
  handlers: { success: (data: unknown) => unknown; error: Handlers },
): unknown {
  if (typeof handlers?.success !== "function" || !handlers.error) {
    throw misuse("match", "{ success, error } as its second argument", handlers);
  }
  const { success, error } = handlers;
  assertHandlers("match", error);
  return after(result, (now) => {
    assertResult("match", now);
    if (now.status === "success") return success(now.data);
    const handler = handlerFor(now.code, error) ?? handlerFor("_", error);
    if (!handler) throw misuse("match", `a handler for ${now.code}`, error, `add one, or add _`);
    return handler(now);
  });
}

type Rest<In, Named extends PropertyKey> = WithCode<
  FailureOf<In>,
  Exclude<CodeOf<In>, Exclude<Keys<Record<Named, unknown>>, "_">>
>;

type Exhaustive<OnError, Codes extends string> = OnError extends (...args: never) => unknown
  ? unknown
  : NoOtherCode<OnError, Codes | "_"> &
      (OnError extends { _: unknown }
        ? unknown
        : { [Code in Exclude<Codes, Handled<OnError>>]: "needs a handler, or add _" });
