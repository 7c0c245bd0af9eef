import type { Entry } from "../../form/names";
import { percentDecode } from "../../form/urlencoded";
import { type Field, fieldIn } from "../../validate/field";
import { isListInPath, type Segment } from "../endpoint";
import { type Read, refuse } from "./refusal";

const urlParts = /^(?:[^:/?#]+:\/\/[^/?#]*)?([^?#]*)\??([^#]*)/;

/** Takes a request's URL apart. It is valid already, so this need not be as slow as `new URL`. */
export function splitUrl(url: string): { pathname: string; query: string } {
  const [, pathname = "", query = ""] = urlParts.exec(url) ?? [];
  return { pathname, query };
}

/** Reads the fields of a path from the end of a URL's, so that any prefix may come before it. */
export function matchPath(pathname: string, segments: Segment[], root: Field): Read<Entry[]> {
  // Routers differ on a trailing slash, so it counts on neither side.
  const wanted = segments.at(-1)?.text ? segments : segments.slice(0, -1);
  const given = pathname.replace(/\/$/, "").split("/").slice(1);
  const start = given.length - wanted.length;

  const fields: Entry[] = [];
  for (const [at, { text, field }] of wanted.entries()) {
    const raw = given[start + at] ?? "";
    const value = percentDecode(raw);
    if (field && value === undefined) {
      return refuse("The path is not percent-encoded UTF-8", { path: [field] });
    }
    if (field ? !value : raw !== text && value !== text) {
      return refuse(`The path does not end in /${wanted.map(({ text }) => text).join("/")}`);
    }
    if (!field) continue;
    // A comma that is part of an item is encoded, so the items are told apart first.
    const items = isListInPath(fieldIn(root.objects, field)) ? raw.split(",") : [raw];
    for (const item of items) fields.push([field, percentDecode(item) ?? ""]);
  }
  return { kind: "read", value: fields };
}
