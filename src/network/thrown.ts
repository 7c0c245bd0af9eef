import { mediaTypeOf } from "../internal/headers";
import { valueAt } from "../internal/values";
import { isJsonType } from "../json/parse-body";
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
    throw new TypeError(`${caller}: ${problem}`, { cause });
  }
}

// ky throws for a status that is not 2xx, with the response on the error. ky 2 has by then read the
// body into `data`, which is parsed if its type is JSON, and is otherwise text.
export function responseFromError(cause: unknown): Response {
  const { response, data } = (cause ?? {}) as { response?: Response; data?: unknown };
  if (response?.bodyUsed === false) return response;
  if (!response?.bodyUsed || !("data" in (cause as object))) throw cause;
  const isText = typeof data === "string" && !isJsonType(mediaTypeOf(response.headers));
  return new Response(isText ? data : JSON.stringify(data), response);
}

// Next.js throws to steer a render, also from its `fetch`, and marks such an error with a digest.
export function rethrowForNext(cause: unknown): void {
  if (valueAt(cause, ["digest"])) throw cause;
}
