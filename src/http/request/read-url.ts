import type { Entry } from "../../form/entries";
import { fromQuery, percentDecode } from "../../form/urlencoded";
import { type Field, fieldIn } from "../../inspect/field";
import { BadRequest } from "./bad-request";
import { fill, isListInPath, type Segment, valuesIn } from "./path";

/** A request's URL: the segments of its path, and its query, both as they came. */
export type Url = { path: string[]; query: string };

/** Takes a URL apart. It is valid already, and `new URL` or `split` would slow a small request. */
export function splitUrl(url: string): Url {
  const [, pathname = "", query = ""] =
    /^(?:[^:/?#]+:\/\/[^/?#]*)?([^?#]*)\??([^#]*)/.exec(url) ?? [];
  const path: string[] = [];
  // Routers differ on a trailing slash, so it does not count.
  for (let start = 1, end = 0; start < pathname.length; start = end + 1) {
    end = pathname.includes("/", start) ? pathname.indexOf("/", start) : pathname.length;
    path.push(pathname.slice(start, end));
  }
  return { path, query };
}

/** The segments that an endpoint asks for, without a trailing slash either. */
export function wantedOf(segments: Segment[]): Segment[] {
  const last = segments.at(-1);
  return last?.fields.length || last?.texts[0] ? segments : segments.slice(0, -1);
}

/** Reads the fields of a path from the end of a URL's, so that any prefix may come before it. */
export function matchPath(given: string[], segments: Segment[], root: Field): Entry[] {
  const wanted = wantedOf(segments);
  const start = given.length - wanted.length;

  const entries: Entry[] = [];
  for (const [at, segment] of wanted.entries()) {
    const [raw, { texts, fields }] = [given[start + at] ?? "", segment];
    if (!fields.length && (raw === texts[0] || percentDecode(raw) === texts[0])) continue;
    const values = fields.length ? valuesIn(segment, raw) : undefined;
    if (!values)
      throw new BadRequest(`The path does not end in ${fill(wanted, (one) => `:${one}`)}`);
    for (const [place, field] of fields.entries()) {
      const value = values[place] ?? "";
      // A comma that is part of an item is encoded, so the items are told apart first.
      for (const item of isListInPath(fieldIn(root.objects, field)) ? value.split(",") : [value]) {
        const decoded = percentDecode(item);
        if (decoded === undefined) {
          throw new BadRequest([
            { path: [field], message: "The path is not percent-encoded UTF-8" },
          ]);
        }
        entries.push([field, decoded]);
      }
    }
  }
  return entries;
}

export function readQuery(query: string): Entry[] {
  const entries = fromQuery(query);
  if (Array.isArray(entries)) return entries;
  throw new BadRequest([entries]);
}
