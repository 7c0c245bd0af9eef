import { after, type Settled, succeeded } from "./settle";
import { type Handlers, handlerFor } from "./transform";
import type {
  ByCode,
  CodeOf,
  DataOf,
  FailureOf,
  Handled,
  Keys,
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
  result: ResultOrPromise,
  { success, error }: { success: (data: unknown) => unknown; error: Handlers },
): unknown {
  return after(result, (now) => {
    if (succeeded(now)) return success(now.data);
    const handler = handlerFor(now.code, error) ?? handlerFor("_", error);
    if (!handler) throw new TypeError(`Expected a handler for ${now.code}`);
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
