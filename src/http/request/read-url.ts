import type { Entry } from "../../form/entries";
import { childField, type Field } from "../../inspect/field";
import { percentDecode, percentDecodeLeniently } from "../../internal/percent-encoding";
import type { PlainIssue } from "../../validate/issues";
import { BadRequest } from "./bad-request";
import { fillPath, isListInPath, matchSegment, type Segment } from "./path";

// Reads the path and the query of a request's URL into entries. A fault throws a `BadRequest`.

/** The segments of a URL's path, and its query. Both are still percent-encoded. */
export type UrlParts = { path: string[]; query: string };

/** The URL is known to be valid. `new URL` or `split` would noticeably slow down a small request. */
export function splitUrl(url: string): UrlParts {
  const [, pathname = "", query = ""] =
    /^(?:[^:/?#]+:\/\/[^/?#]*)?([^?#]*)\??([^#]*)/.exec(url) ?? [];
  const path: string[] = [];
  // A trailing slash adds no segment, because frameworks differ on whether they keep one.
  for (let start = 1, end = 0; start < pathname.length; start = end + 1) {
    end = pathname.includes("/", start) ? pathname.indexOf("/", start) : pathname.length;
    path.push(pathname.slice(start, end));
  }
  return { path, query };
}

/** An endpoint's segments without the empty one of a trailing slash, to match those of `splitUrl`. */
export function withoutTrailingSlash(segments: Segment[]): Segment[] {
  const last = segments.at(-1);
  return last?.fields.length || last?.texts[0] ? segments : segments.slice(0, -1);
}

/** Matches an endpoint's path against the end of a URL's, so that any prefix may come before it. */
export function readPath(urlPath: string[], segments: Segment[], root: Field): Entry[] {
  const expected = withoutTrailingSlash(segments);
  const start = urlPath.length - expected.length;

  const entries: Entry[] = [];
  for (const [index, segment] of expected.entries()) {
    const raw = urlPath[start + index] ?? "";
    const { texts, fields } = segment;
    if (!fields.length && (raw === texts[0] || percentDecode(raw) === texts[0])) continue;
    const values = fields.length ? matchSegment(segment, raw) : undefined;
    if (!values)
      throw new BadRequest(`The path does not end in ${fillPath(expected, (name) => `:${name}`)}`);
    for (const [position, name] of fields.entries()) {
      const value = values[position] ?? "";
      // A comma inside an item is percent-encoded, so a list is split before it is decoded.
      const items = isListInPath(childField(root.objects, name)) ? value.split(",") : [value];
      for (const item of items) entries.push([name, decodePathValue(name, item)]);
    }
  }
  return entries;
}

function decodePathValue(name: string, raw: string): string {
  const decoded = percentDecode(raw);
  if (decoded !== undefined) return decoded;
  throw new BadRequest([{ path: [name], message: "The path is not percent-encoded UTF-8" }]);
}

export function readQuery(query: string): Entry[] {
  const entries = parseUrlEncoded(query);
  if (Array.isArray(entries)) return entries;
  throw new BadRequest([entries]);
}

/** Splits a query or a form. Unlike `URLSearchParams`, it gives an issue for bytes that are not UTF-8. */
function parseUrlEncoded(query: string): Entry[] | PlainIssue {
  const entries: Entry[] = [];
  for (const pair of query.replaceAll("+", ` `).split("&")) {
    if (!pair) continue;
    const equals = pair.includes("=") ? pair.indexOf("=") : pair.length;
    const name = percentDecodeLeniently(pair.slice(0, equals));
    const value = percentDecodeLeniently(pair.slice(equals + 1));
    if (name === undefined || value === undefined) {
      return { path: name ? [name] : [], message: "The text is not percent-encoded UTF-8" };
    }
    entries.push([name, value]);
  }
  return entries;
}
