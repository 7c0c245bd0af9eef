import { type Field, fieldOf, keysOf } from "../validate/field";
import type { Schema } from "../validate/zod";

/** A segment of a path: fixed text, after the place of a field if it has one. */
export type Segment = { field: string | undefined; text: string };

/** Where an endpoint's input travels. */
export type Layout = {
  segments: Segment[];
  /** The fields that go in the path. */
  inPath: string[];
  /** Where the other fields go. */
  rest: "query" | "json" | "form" | "nowhere";
};

type Placing = {
  method: string;
  path: string;
  input?: Schema | undefined;
  body?: "json" | "form" | undefined;
};

/** Works out where an endpoint's input travels, so that client, server and document agree. */
export function layoutOf({ method, path, input, body }: Placing): Layout {
  const declared = input && path.includes("/:") ? keysOf(fieldOf(input).objects) : [];
  const segments = path
    .split("/")
    .slice(1)
    .map((text) => toSegment(text, declared));
  const inPath = segments.flatMap(({ field }) => field ?? []);
  if (!input || isAllIn(inPath, input)) return { segments, inPath, rest: "nowhere" };
  const usual = method === "GET" || method === "DELETE" ? "query" : "json";
  return { segments, inPath, rest: body ?? usual };
}

/**
 * A field that says "exactly these entries". The client adds it where the handler would otherwise
 * read a form by a browser's rules, or take an object without entries for no input.
 */
export const exactMark = "$exact";

/** The same on a form's content type, for an API whose fields are fixed. */
export const exactParameter = "; exact=true";

/** Tells whether the handler skips an entry of the query or form: the path's fields win. */
export function isReserved(name: string, inPath: string[]): boolean {
  return name === exactMark || inPath.includes(name.split(/[.[]/, 1)[0] ?? name);
}

/** Tells whether a field of a path is a list, whose items stand between commas as in OpenAPI. */
export function isListInPath({ lists, takesScalar }: Field): boolean {
  return lists.length > 0 && !takesScalar;
}

// A name ends at a dot or a colon, as in ":id.json" and ":id:cancel", unless it is declared whole.
function toSegment(text: string, declared: string[]): Segment {
  if (!text.startsWith(":")) return { field: undefined, text };
  const whole = text.slice(1);
  const [field = ""] = declared.includes(whole) ? [whole] : whole.split(/[.:]/, 1);
  return { field, text: whole.slice(field.length) };
}

function isAllIn(names: string[], input: Schema): boolean {
  const { objects, takesAnything } = fieldOf(input);
  const takesOtherKeys = takesAnything || objects.some(({ shape, catchall }) => !shape || catchall);
  return names.length > 0 && !takesOtherKeys && keysOf(objects).every((key) => names.includes(key));
}
