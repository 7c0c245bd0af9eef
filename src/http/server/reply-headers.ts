import type { HeadersOption } from "../../internal/headers";

// Merges the headers that the user has set with those that the library needs for a response.

// These describe the body that the user meant to send, so they are wrong for an error in its place.
// Cookies and CORS headers still apply.
const headersAboutBody = [
  "content-disposition",
  "content-encoding",
  "content-length",
  "content-type",
  "etag",
  "expires",
  "last-modified",
  "surrogate-control",
];

/** The user's headers win. But the response for a server's bug is never cached, whatever they say. */
export function mergeResponseHeaders(
  defaults: Record<string, string>,
  userHeaders: HeadersOption | undefined,
  isServerBug: boolean,
): HeadersOption {
  // A plain object is the fastest form, for a `Response` and for the adapters that send one.
  const hasNone =
    !userHeaders || (userHeaders instanceof Headers && userHeaders.keys().next().done);
  if (hasNone && !isServerBug) return defaults;

  const headers = new Headers(userHeaders);
  if (isServerBug) removeBodyAndCacheHeaders(headers);
  for (const [name, value] of Object.entries(defaults))
    if (!headers.has(name)) headers.set(name, value);
  // A stream and a part of a file must not be compressed, even if the user has set `Cache-Control`.
  // They are the only responses that have a default for it.
  if (defaults["cache-control"] && !/no-transform/i.test(headers.get("cache-control") ?? "")) {
    headers.append("cache-control", "no-transform");
  }
  return headers;
}

/** Prepares the user's headers for an error that is sent in place of their body, and is not to be cached. */
export function removeBodyAndCacheHeaders(headers: Headers): void {
  // Each CDN has a header of its own, such as `cdn-cache-control`, that outranks the standard one.
  const cacheHeaders = [...headers.keys()].filter((name) => name.endsWith("cache-control"));
  for (const name of [...headersAboutBody, ...cacheHeaders]) headers.delete(name);
  headers.set("cache-control", "no-store");
}

/** The redirect's own headers win, except that the cookies of both are kept. */
export function addHeadersToRedirect(redirect: Response, userHeaders: Headers): Response {
  const headers = new Headers(userHeaders);
  for (const [name, value] of redirect.headers) {
    if (name === "set-cookie") headers.append(name, value);
    else headers.set(name, value);
  }
  return new Response(redirect.body, { status: redirect.status, headers });
}
