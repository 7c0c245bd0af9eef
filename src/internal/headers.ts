import { isPromise } from "./promises";
import { misuse } from "./usage-error";
import { isObject } from "./values";

export type GivenHeaders = NonNullable<RequestInit["headers"]>;

// An iterator gives its items only once, and the options that hold it may be used again.
const iterated = new WeakMap<object, [string, string][]>();

/**
 * Gives headers in a form that can be read twice, and refuses those that HTTP cannot carry. The
 * runtime's own error would quote them, secrets and all.
 */
export function checkedHeaders(caller: string, given: unknown): GivenHeaders | undefined {
  if (!given) return undefined;
  // `Headers` would take a function or a promise for an object without fields.
  if (!isObject(given) || isPromise(given)) {
    const advice = "pass the headers themselves; only createClient's own may come from a function";
    throw misuse(caller, "valid HTTP headers", given, advice);
  }
  try {
    const headers = toReusable(given);
    if (typeof Headers === "function") new Headers(headers);
    return headers;
  } catch {
    const advice = `look for a space in a name, or a line break or a non-Latin letter in a value`;
    throw misuse(caller, "valid HTTP headers", given, advice);
  }
}

// An array is the one list that every polyfill of `fetch` reads.
function toReusable(given: object): GivenHeaders {
  const isList = Symbol.iterator in given && !Array.isArray(given) && !("append" in given);
  if (!isList) return given as GivenHeaders;
  const pairs = iterated.get(given) ?? [...(given as Iterable<[string, string]>)];
  if ("next" in given) iterated.set(given, pairs);
  return pairs;
}
