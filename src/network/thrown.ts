import { isJsonType, mediaTypeOf } from "../internal/media-type";
import { typeErrorWithCause } from "../internal/usage-errors";
import { errorNameOf } from "../internal/values";
import { redactUrl } from "./redact";

// Makes sense of what `fetch` throws, which is not always a network error.

/**
 * `fetch` rejects with a `TypeError` both for a dead host and for a mistake, such as an invalid URL.
 * `new Request` throws only for the mistake, so it tells the two apart.
 */
export function assertSendable(caller: string, url: string, init: RequestInit): void {
  try {
    // The real body may be a stream that is used up by now.
    const body = init.body == null ? null : "";
    if (typeof Request === "function") new Request(redactUrl(url), { ...init, body, signal: null });
  } catch (cause) {
    const problem = `Expected a request that fetch can send, but got: ${(cause as Error).message}`;
    throw typeErrorWithCause(`${caller}: ${problem}`, cause);
  }
}

/**
 * Returns the response that an error holds, and throws any other error again. ky throws such an error
 * for a status that is not 2xx.
 */
export function responseFromError(error: unknown): Response {
  const { response, data } = (error ?? {}) as { response?: Response; data?: unknown };
  if (response?.bodyUsed === false) return response;
  if (!response?.bodyUsed || !("data" in (error as object))) throw error;

  // ky 2 has read the body into `data`, which is parsed if its type is JSON, and is otherwise text.
  const isText = typeof data === "string" && !isJsonType(mediaTypeOf(response.headers));
  const unread = new Response(isText ? data : JSON.stringify(data), response);
  // The constructor cannot set these two.
  return Object.defineProperties(unread, {
    url: { value: response.url },
    redirected: { value: response.redirected },
  });
}

/**
 * Next.js replaces `fetch`, and throws a bare `Error` for a wrong option such as `revalidate: "60"`. That
 * must fail the build. A network error has another class, or fields such as `code`.
 */
export function rethrowNextError(fetchFunction: object, error: unknown): void {
  const isBareError = errorNameOf(error) === "Error" && !Object.keys(error as object).length;
  if (isBareError && isNextFetch(fetchFunction)) throw error;
}

/** Next.js marks the `fetch` that it has put in place of the global one. */
export function isNextFetch(client: object): boolean {
  return "__nextPatched" in client;
}
