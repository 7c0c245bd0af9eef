import type { Outgoing } from "../../response/formats";
import type { About } from "./route";

/** Gives the one range of a file that a request asks for, by RFC 9110, or else the whole reply. */
export function toRange(whole: Outgoing, file: Blob, { request, headers }: About): Outgoing {
  const isRead = request.method === "GET" || request.method === "HEAD";
  if (!isRead || whole.status !== 200 || headers.get("accept-ranges") === "none") return whole;
  headers.set("accept-ranges", "bytes");
  const [, from, to] = /^bytes=(\d*)-(\d*)$/i.exec(request.headers.get("range") ?? "") ?? [];
  const isValid = from ? !to || Number(from) <= Number(to) : to && (file.size || !Number(to));
  if (!isValid || request.method === "HEAD" || !isCurrent(request, headers)) return whole;

  const start = from ? Number(from) : Math.max(0, file.size - Number(to));
  const end = from && to ? Math.min(file.size, Number(to) + 1) : file.size;
  // Set here, they replace a length that the handler gave for the whole.
  headers.set("content-length", `${Math.max(0, end - start)}`);
  headers.set("content-range", `bytes ${start < end ? `${start}-${end - 1}` : "*"}/${file.size}`);
  if (start >= end) return { status: 416, headers: {}, body: null };
  return { status: 206, headers: whole.headers, body: file.slice(start, end, file.type) };
}

// A part of a file that has changed must not be joined to the parts that the client has.
function isCurrent(request: Request, own: Headers): boolean {
  const held = request.headers.get("if-range");
  if (held === null) return true;
  return !held.startsWith("W/") && [own.get("etag"), own.get("last-modified")].includes(held);
}
