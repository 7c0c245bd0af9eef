type HeadersInit = NonNullable<ResponseInit["headers"]>;

const serverBugs = ["INVALID_RESULT", "UNEXPECTED_ERROR"];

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

/** The headers of a JSON reply with this code: the caller's, and what it must have besides. */
export function headersFor(code: string, given: HeadersInit | undefined): HeadersInit {
  const isBug = serverBugs.includes(code);
  // A plain object is the fastest form, for a `Response` and for the adapters that send one.
  const isEmpty = !given || (given instanceof Headers && given.keys().next().done);
  if (isEmpty && !isBug) return { "content-type": "application/json" };

  const headers = new Headers(given);
  if (isBug) {
    // Each CDN has a header of its own, such as `cdn-cache-control`, that outranks the standard one.
    const cacheHeaders = [...headers.keys()].filter((name) => name.endsWith("cache-control"));
    for (const name of [...aboutTheBody, ...cacheHeaders]) headers.delete(name);
    headers.set("cache-control", "no-store");
  }
  if (!headers.has("content-type")) headers.set("content-type", "application/json");
  return headers;
}
