import type { OutgoingResponse } from "../../response/formats";
import type { RequestDetails } from "./route";

// Answers a request for a part of a file, by RFC 9110, so that a download can be resumed.

/** Returns a 206 or a 416 for a request with one `Range`. Any other request gets the whole response. */
export function applyRange(
  whole: OutgoingResponse,
  file: Blob,
  { request, headers }: RequestDetails,
): OutgoingResponse {
  const isRead = request.method === "GET" || request.method === "HEAD";
  if (!isRead || whole.status !== 200 || headers.get("accept-ranges") === "none") return whole;
  headers.set("accept-ranges", "bytes");
  // "bytes=5-9" and "bytes=5-" count from the start. "bytes=-5" asks for the last five bytes.
  const [, from, to] = /^bytes=(\d*)-(\d*)$/i.exec(request.headers.get("range") ?? "") ?? [];
  const isValid = from ? !to || Number(from) <= Number(to) : to && (file.size || !Number(to));
  if (!isValid || request.method === "HEAD" || !passesIfRange(request, headers)) return whole;

  const start = from ? Number(from) : Math.max(0, file.size - Number(to));
  const end = from && to ? Math.min(file.size, Number(to) + 1) : file.size;
  // These are set on the user's headers, to replace any length that the handler gave for the whole file.
  headers.set("content-length", `${Math.max(0, end - start)}`);
  headers.set("content-range", `bytes ${start < end ? `${start}-${end - 1}` : "*"}/${file.size}`);
  if (start >= end) return { status: 416, headers: {}, body: null };
  return { status: 206, headers: whole.headers, body: file.slice(start, end, file.type) };
}

// A part of a file that has changed must not be joined to the parts that the client already has.
function passesIfRange(request: Request, responseHeaders: Headers): boolean {
  const validator = request.headers.get("if-range");
  if (validator === null) return true;
  const current = [responseHeaders.get("etag"), responseHeaders.get("last-modified")];
  return !validator.startsWith("W/") && current.includes(validator);
}
