import type { Entry } from "../../form/names";
import { percentDecode } from "../../form/urlencoded";
import { type Field, fieldIn } from "../../validate/field";
import { isListInPath, type Segment } from "../layout";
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
  const last = segments.at(-1);
  return last?.field || last?.text ? segments : segments.slice(0, -1);
}

/** What stands for a field before the fixed text of its segment, if anything does. */
export function fieldBefore(text: string, raw: string): string | undefined {
  // An encoded colon is part of the value, so the segment is not decoded first.
  const ending = raw.endsWith(text) ? text : encodeURI(text);
  return (raw.endsWith(ending) && raw.slice(0, raw.length - ending.length)) || undefined;
}

/** Reads the fields of a path from the end of a URL's, so that any prefix may come before it. */
export function matchPath(pathname: string, segments: Segment[], root: Field): Read<Entry[]> {
  const wanted = wantedOf(segments);
  const given = splitPath(pathname);
  const start = given.length - wanted.length;

  const fields: Entry[] = [];
  for (const [at, { text, field }] of wanted.entries()) {
    const raw = given[start + at] ?? "";
    if (!field && (raw === text || percentDecode(raw) === text)) continue;
    const value = field && fieldBefore(text, raw);
    if (!field || !value) {
      const names = wanted.map(({ field, text }) => (field ? `:${field}${text}` : text));
      return refuse(`The path does not end in /${names.join("/")}`);
    }
    // A comma that is part of an item is encoded, so the items are told apart first.
    for (const item of isListInPath(fieldIn(root.objects, field)) ? value.split(",") : [value]) {
      const decoded = percentDecode(item);
      if (decoded === undefined) {
        return refuse("The path is not percent-encoded UTF-8", { path: [field] });
      }
      fields.push([field, decoded]);
    }
  }
  return { kind: "read", value: fields };
}
