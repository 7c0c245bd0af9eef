import type { Entry } from "../../form/entries";
import { readMissing } from "../../form/missing";
import { readEntries } from "../../form/read-entries";
import type { Schema } from "../../inspect/definition";
import { type Field, fieldOf } from "../../inspect/field";
import type { MaybePromise } from "../../internal/promises";
import { isObject, typeTagOf } from "../../internal/values";
import { BadRequest } from "./bad-request";
import {
  belongsTo,
  exactEntryName,
  exactTypeParameter,
  isReservedName,
  type Layout,
  splitFields,
} from "./layout";
import { parseFormBody, parseJsonBody, readBodyOfType } from "./read-body";
import { readPath, readQuery, type UrlParts } from "./read-url";

// Puts a handler's input together from the path, the query and the body of a request.

/** An input that its schema has not checked yet, with the bytes of the body if that was read for it. */
export type RawInput = { value: unknown; body?: Uint8Array };

/** Throws a `BadRequest` if the request cannot be read. */
export function readRequest(
  request: Request,
  url: UrlParts,
  input: Schema,
  layout: Layout,
  maxBytes: number,
): MaybePromise<RawInput> {
  const root = fieldOf(input);
  const { rest, inQuery } = layout;
  const fromPath = readPath(url.path, layout.segments, root);
  if (rest === "nowhere") return { value: entriesToObject(fromPath, root, "program") };
  if (rest === "query")
    return { value: readWithPath(fromPath, readQuery(url.query), root, layout, true) };

  const fromQuery = inQuery.length
    ? readQuery(url.query).filter(([name]) => belongsTo(inQuery, name))
    : [];
  return readBodyOfType(request, rest, maxBytes).then((body) => {
    const isExact = () => request.headers.get("content-type")?.includes(exactTypeParameter);
    const fromBody =
      rest === "json"
        ? parseJsonBody(request, body)
        : readWithPath(fromPath, parseFormBody(request, body, root), root, layout, isExact());
    return { value: mergeUrlFields([...fromPath, ...fromQuery], fromBody, root, layout), body };
  });
}

// Reads a query or a form together with the path, which may hold the tag of a union. `sent` is
// `undefined` if there is no form at all. With `isExact`, nothing is filled in as for a browser.
function readWithPath(
  fromPath: Entry[],
  sent: Entry[] | undefined,
  root: Field,
  layout: Layout,
  isExact = false,
): unknown {
  const entries = sent ?? [];
  const sender =
    isExact || entries.some(([name]) => name === exactEntryName) ? "program" : "browser";
  if (root.isOptional && !fromPath.length && !entries.length)
    return sent && readMissing(root, sender).value;
  const all = [...fromPath, ...entries.filter(([name]) => !isReservedName(name, layout))];
  return entriesToObject(all, root, sender, layout.hasCommas && layout.rest === "query");
}

function entriesToObject(...args: Parameters<typeof readEntries>): object {
  const { value, issues } = readEntries(...args);
  if (issues.length) throw new BadRequest(issues);
  return value;
}

// Adds the fields that belong in the URL to those of the body, which can never set one of them.
function mergeUrlFields(fromUrl: Entry[], fromBody: unknown, root: Field, layout: Layout): unknown {
  // A form has already been read together with the path.
  const names = layout.rest === "json" ? [...layout.inPath, ...layout.inQuery] : layout.inQuery;
  // No body at all counts as an empty object, unless the schema allows it to mean something else.
  const value =
    fromBody === undefined && (fromUrl.length || takesOnlyObjects(root)) ? {} : fromBody;
  if (!names.length || (!fromUrl.length && typeTagOf(value) !== "Object")) return value;
  if (!isObject(value) || Array.isArray(value))
    throw new BadRequest("The body must be a JSON object");
  const urlFields = entriesToObject(fromUrl, root, "program", layout.hasCommas);
  return { ...splitFields(names, value).others, ...splitFields(names, urlFields).named };
}

function takesOnlyObjects({ objects, lists, takesScalar, isOptional, isNullable }: Field): boolean {
  return objects.length > 0 && !(lists.length || takesScalar || isOptional || isNullable);
}
