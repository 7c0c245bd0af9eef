import type { GivenHeaders } from "../../internal/headers";

// What a caller says of the reply that it meant to send. Cookies and CORS headers still apply.
const aboutTheBody = [
  "content-disposition",
  "content-encoding",
  "content-length",
  "content-type",
  "etag",
  "expires",
  "last-modified",
  "surrogate-control",
];

/** The headers of a reply: the caller's, and of its own those that the caller has not set. */
export function headersFor(
  own: Record<string, string>,
  given: GivenHeaders | undefined,
  isServerBug: boolean,
): GivenHeaders {
  // A plain object is the fastest form, for a `Response` and for the adapters that send one.
  const isEmpty = !given || (given instanceof Headers && given.keys().next().done);
  if (isEmpty && !isServerBug) return own;

  const headers = new Headers(given);
  if (isServerBug) {
    // Each CDN has a header of its own, such as `cdn-cache-control`, that outranks the standard one.
    const cacheHeaders = [...headers.keys()].filter((name) => name.endsWith("cache-control"));
    for (const name of [...aboutTheBody, ...cacheHeaders]) headers.delete(name);
    headers.set("cache-control", "no-store");
  }
  for (const [name, value] of Object.entries(own)) if (!headers.has(name)) headers.set(name, value);
  // Without it, compression would hold a stream's events back.
  if (own["cache-control"] && !/no-transform/i.test(headers.get("cache-control") ?? "")) {
    headers.append("cache-control", "no-transform");
  }
  return headers;
}

export function withHeaders(redirect: Response, given: Headers): Response {
  const headers = new Headers(given);
  for (const [name, value] of redirect.headers) {
    if (name === "set-cookie") headers.append(name, value);
    else headers.set(name, value);
  }
  return new Response(redirect.body, { status: redirect.status, headers });
}
