import { usageError } from "../internal/usage-error";
import { isObject } from "../internal/values";
import type { Result } from "../result";
import type { ResponseLike } from "./options";

// Remembers the `Response` behind a result. It is kept outside the result, which stays plain data.

const responses = new WeakMap<object, ResponseLike>();

/**
 * Returns the `Response` behind the result of a fetch function or a client, for its status and its
 * headers. Its body has been read. If no response came, this returns `undefined`.
 *
 * @example
 * getResponse(await fetchJson(Repos, url))?.headers.get("link");
 */
export function getResponse(result: Result): Response | undefined {
  if (!isObject(result) || !("status" in result)) {
    throw usageError("getResponse", "a result", result, "await the call that gives it");
  }
  // It is whatever the HTTP client returned, which has the members of a `Response` unless it is a mock.
  return responses.get(result) as Response | undefined;
}

export function rememberResponse(result: Result, response: ResponseLike | undefined): Result {
  if (response) responses.set(result, response);
  return result;
}
