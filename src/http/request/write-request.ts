import { findChangedPath } from "../../form/compare";
import { convertText } from "../../form/text";
import type { RequestBody } from "../../form/write-body";
import { childField, type Field, fieldOf, fieldsAt } from "../../inspect/field";
import { jsonType } from "../../internal/media-type";
import { isObject } from "../../internal/values";
import { writeJsonFor } from "../../json/write-by-schema";
import { isWellFormed, scalarToText } from "../../json/write-text";
import type { PlainIssue } from "../../validate/issues";
import { type Layout, type RequestFormat, splitFields } from "./layout";
import { fillPath, isListInPath, matchSegment, type Segment } from "./path";
import { stripUndeclared } from "./strip";
import { addEntries } from "./write-entries";

// Writes an endpoint's input as a request, for `createClient`. It does not run the input's schema: the
// server does that. But it does refuse any value that would reach the handler changed.

/** The parts of a request that hold the input. */
type RequestParts = { path: string; query?: string; body?: RequestBody };

/** Returns the parts, or an issue for the first value that cannot be sent as it is. */
export function writeRequest(
  format: RequestFormat,
  layout: Layout,
  input: unknown,
): RequestParts | PlainIssue {
  const { segments, inPath, inQuery, rest } = layout;
  if (!format.input) return { path: format.path };
  const root = fieldOf(format.input);
  const isLeftOut = input === undefined && root.isOptional && !inPath.length;
  if (isLeftOut) return { path: format.path };
  const isAllJson = rest === "json" && !inPath.length && !inQuery.length;
  if (isAllJson) {
    const json = input === undefined && root.objects.length ? {} : input;
    return addJsonBody({ path: format.path }, stripUndeclared(json, root), root);
  }

  const fields = input ?? {};
  if (!isObject(fields)) return { path: [], message: "Expected an object" };
  const withPath = writePath(segments, fields, root);
  if ("message" in withPath || rest === "nowhere") return withPath;

  const source = { fields, root, layout, anyServer: format.envelope === false };
  const withQuery =
    rest === "query" || inQuery.length ? addEntries(withPath, "query", source) : withPath;
  if ("message" in withQuery || rest === "query") return withQuery;

  if (rest === "form") return addEntries(withQuery, "form", source);
  const json = stripUndeclared({ ...fields }, root) as object;
  return addJsonBody(withQuery, splitFields([...inPath, ...inQuery], json).others, root);
}

function writePath(
  segments: Segment[],
  fields: Record<string, unknown>,
  root: Field,
): RequestParts | PlainIssue {
  const textFor = (name: string) => toPathText(fields[name], childField(root.objects, name)) ?? "";
  for (const segment of segments) {
    const unwritable = segment.fields.find((name) => !textFor(name));
    if (unwritable) {
      return {
        path: [unwritable],
        message: 'A path needs text or a number here, other than "", "." and ".."',
      };
    }
    // In "{name}.{ext}", a dot in `ext` would make the server split the segment somewhere else.
    const sent = fillPath([{ ...segment, texts: segment.texts.map(encodeURI) }], textFor);
    const readBack = matchSegment(segment, sent.slice(1));
    const misread = segment.fields
      .filter((name, index) => readBack?.[index] !== textFor(name))
      .at(-1);
    if (misread)
      return { path: [misread], message: `This holds the text that stands before it in the path` };
  }
  return { path: fillPath(segments, textFor) };
}

// A URL drops these segments, so the request would go to another endpoint.
const vanishingSegments = ["", ".", ".."];

/** The percent-encoded text for a field of the path, or `undefined` if it would not be read back. */
function toPathText(value: unknown, field: Field): string | undefined {
  if (Array.isArray(value) && isListInPath(field)) {
    const items = value.map((item, index) => toPathText(item, childField(field.lists, index)));
    return items.length && !items.includes(undefined) ? items.join(",") : undefined;
  }
  const text = scalarToText(value);
  if (text === undefined || vanishingSegments.includes(text) || !isWellFormed(text))
    return undefined;
  // A number in a path is an id, and may arrive as a string on any server, ours included.
  const isChanged = findChangedPath(value, convertText(text, field), field, {
    isForm: false,
    anyServer: true,
  });
  return isChanged ? undefined : encodeURIComponent(text);
}

function addJsonBody(parts: RequestParts, value: unknown, root: Field): RequestParts | PlainIssue {
  if (value === undefined) return parts;
  const written = writeJsonFor(root, value);
  if (written.kind === "unwritable") return { path: written.path, message: written.cause.message };
  // Where the schema accepts any value, the server could not tell that a string had been a `Date`.
  const isUntyped = ({ types }: Field) => types.has("unknown") || types.has("any");
  const changed = written.replaced.find(({ path }) => fieldsAt(root, path).some(isUntyped));
  if (changed) return { path: changed.path, message: "JSON would change this value: use z.codec" };
  return { ...parts, body: { type: jsonType, content: written.text } };
}
