import type { OutgoingResponse } from "../../response/formats";
import { removeBodyAndCacheHeaders } from "./reply-headers";
import type { RequestState } from "./route";

const entityTagPattern = /(W\/)?"[^"]*"/g;

// Answers a request for a part of a file, by RFC 9110, so that a download can be resumed.

/** Returns a 206, 412 or 416 for a request with a `Range`. Any other request gets the whole response. */
export function applyRange(
  whole: OutgoingResponse,
  file: Blob,
  { request, headers }: RequestState,
): OutgoingResponse {
  const isRead = request.method === "GET" || request.method === "HEAD";
  if (!isRead || whole.status !== 200 || headers.get("accept-ranges") === "none") return whole;
  headers.set("accept-ranges", "bytes");
  const range = request.headers.get("range");
  if (range === null) return whole;
  if (hasChanged(request, headers)) return withoutFile(412, headers);

  // "bytes=5-9" and "bytes=5-" count from the start. "bytes=-5" asks for the last five bytes.
  const [, from, to] = /^bytes=(\d*)-(\d*)$/i.exec(range) ?? [];
  // An empty file has no last bytes to send as a part, so it is sent whole.
  const isEndOfEmptyFile = file.size === 0 && Number(to) > 0;
  const isValid = from ? !to || Number(from) <= Number(to) : to && !isEndOfEmptyFile;
  if (!isValid || request.method === "HEAD" || !passesIfRange(request, headers)) return whole;

  const start = from ? Number(from) : Math.max(0, file.size - Number(to));
  const end = from && to ? Math.min(file.size, Number(to) + 1) : file.size;
  headers.set("content-range", `bytes ${start < end ? `${start}-${end - 1}` : "*"}/${file.size}`);
  if (start >= end) return withoutFile(416, headers);
  // This is set on the user's headers, to replace any length that the handler gave for the whole file.
  headers.set("content-length", `${end - start}`);
  return {
    status: 206,
    // A middleware that compressed this part would make its `Content-Range` wrong.
    headers: { ...whole.headers, "cache-control": "no-transform" },
    body: file.slice(start, end, file.type),
  };
}

function withoutFile(status: number, responseHeaders: Headers): OutgoingResponse {
  removeBodyAndCacheHeaders(responseHeaders);
  return { status, headers: { "content-length": "0" }, body: null };
}

// A part of a file that has changed must not be joined to the parts that the client already has. With
// `If-Match` or `If-Unmodified-Since` the client then wants an error, and with `If-Range` the whole file.

function hasChanged(request: Request, responseHeaders: Headers): boolean {
  const ifMatch = request.headers.get("if-match");
  if (ifMatch === null) {
    const since = parseHttpDate(request.headers.get("if-unmodified-since"));
    // If either date is missing or invalid, this compares with `NaN` and is false.
    return parseHttpDate(responseHeaders.get("last-modified")) > since;
  }
  if (ifMatch === "*") return false;
  const etag = responseHeaders.get("etag");
  // The whole header is a candidate too, for a handler that gives its tag no quotes.
  const candidates = [ifMatch, ...(ifMatch.match(entityTagPattern) ?? [])];
  return !etag || etag.startsWith("W/") || !candidates.includes(etag);
}

function passesIfRange(request: Request, responseHeaders: Headers): boolean {
  const ifRange = request.headers.get("if-range");
  if (ifRange === null) return true;
  const current = [responseHeaders.get("etag"), responseHeaders.get("last-modified")];
  return !ifRange.startsWith("W/") && current.includes(ifRange);
}

// All three formats of an HTTP date start with a weekday and are in GMT, which the oldest does not say.
function parseHttpDate(text: string | null): number {
  const isDate = text && /^[A-Z].*\d\d:\d\d:\d\d/.test(text);
  return isDate ? Date.parse(text.replace(/( GMT)?$/, ` GMT`)) : Number.NaN;
}
