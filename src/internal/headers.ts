import { isPromise } from "./promises";
import { usageError } from "./usage-errors";
import { isObject } from "./values";

// Checks the HTTP headers that a user passes in options.

export type HeadersOption = NonNullable<RequestInit["headers"]>;

// An iterator gives its items only once, but the options that hold it may be used again.
const iteratedPairs = new WeakMap<object, [string, string][]>();

/**
 * Returns the headers in a form that can be read more than once. It throws for headers that HTTP
 * cannot carry, because the runtime's own error would quote them, secrets included.
 */
export function toValidHeaders(caller: string, given: unknown): HeadersOption | undefined {
  if (!given) return undefined;
  // `new Headers()` would take a function or a promise for an empty object.
  if (!isObject(given) || isPromise(given)) {
    const advice = "pass the headers themselves; only createClient's own may come from a function";
    throw usageError(caller, "valid HTTP headers", given, advice);
  }
  try {
    const headers = toReusable(given);
    if (typeof Headers === "function") new Headers(headers);
    return headers;
  } catch {
    const advice = `look for a space in a name, or a line break or a non-Latin letter in a value`;
    throw usageError(caller, "valid HTTP headers", given, advice);
  }
}

// An array is the only iterable that every polyfill of `fetch` reads.
function toReusable(given: object): HeadersOption {
  const isOtherIterable = Symbol.iterator in given && !Array.isArray(given) && !("append" in given);
  if (!isOtherIterable) return given as HeadersOption;
  const pairs = iteratedPairs.get(given) ?? [...(given as Iterable<[string, string]>)];
  if ("next" in given) iteratedPairs.set(given, pairs);
  return pairs;
}
