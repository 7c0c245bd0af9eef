import type { Entry } from "../../form/names";
import { percentDecode } from "../../form/urlencoded";
import { type Field, fieldIn } from "../../validate/field";
import { fill, isListInPath, type Segment, valuesIn } from "../path";
import { type Read, refuse } from "./refusal";

const urlParts = /^(?:[^:/?#]+:\/\/[^/?#]*)?([^?#]*)\??([^#]*)/;

/** Takes a request's URL apart. It is valid already, so this need not be as slow as `new URL`. */
export function splitUrl(url: string): { pathname: string; query: string } {
  const [, pathname = "", query = ""] = urlParts.exec(url) ?? [];
  return { pathname, query };
}

/** The segments of a path as they came. Routers differ on a trailing slash, so it does not count. */
export function splitPath(pathname: string): string[] {
  return pathname.split("/").slice(1, pathname.endsWith("/") ? -1 : undefined);
}

/** The segments that an endpoint asks for, without a trailing slash either. */
export function wantedOf(segments: Segment[]): Segment[] {
  return segments.at(-1)?.texts.join("{}") ? segments : segments.slice(0, -1);
}

/** Reads the fields of a path from the end of a URL's, so that any prefix may come before it. */
export function matchPath(pathname: string, segments: Segment[], root: Field): Read<Entry[]> {
  const wanted = wantedOf(segments);
  const given = splitPath(pathname);
  const start = given.length - wanted.length;

  const entries: Entry[] = [];
  for (const [at, segment] of wanted.entries()) {
    const [raw, { texts, fields }] = [given[start + at] ?? "", segment];
    if (!fields.length && (raw === texts[0] || percentDecode(raw) === texts[0])) continue;
    const values = fields.length ? valuesIn(segment, raw) : undefined;
    if (!values) return refuse(`The path does not end in ${fill(wanted, (field) => `:${field}`)}`);
    for (const [place, field] of fields.entries()) {
      const value = values[place] ?? "";
      // A comma that is part of an item is encoded, so the items are told apart first.
      for (const item of isListInPath(fieldIn(root.objects, field)) ? value.split(",") : [value]) {
        const decoded = percentDecode(item);
        if (decoded === undefined) {
          return refuse("The path is not percent-encoded UTF-8", { path: [field] });
        }
        entries.push([field, decoded]);
      }
    }
  }
  return { kind: "read", value: entries };
}
