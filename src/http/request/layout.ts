import { type Def, defOf, type Schema } from "../../inspect/definition";
import { fieldOf, keysOf } from "../../inspect/field";
import { type Segment, toSegment } from "./path";

export type Layout = {
  segments: Segment[];
  /** The fields that go in the path. */
  inPath: string[];
  /** The fields that go in the query beside a body. */
  inQuery: string[];
  /** Where the other fields go. */
  rest: "query" | "json" | "form" | "nowhere";
  /** Whether the items of a list in the query stand between commas. */
  hasCommas: boolean;
};

export type Placing = {
  method: string;
  path: string;
  input?: Schema | undefined;
  body?: "json" | "form" | undefined;
  query?: readonly string[] | undefined;
  queryLists?: "comma" | undefined;
};

/** Works out where an endpoint's input travels, so that client, server and document agree. */
export function layoutOf({ method, path, input, body, query = [], queryLists }: Placing): Layout {
  const declared = input && path.includes("/:") ? keysOf(fieldOf(input).objects) : [];
  const segments = path
    .split("/")
    .slice(1)
    .map((text) => toSegment(text, declared));
  const inPath = segments.flatMap(({ fields }) => fields);
  const placed = { segments, inPath, inQuery: [], hasCommas: queryLists === "comma" };
  if (!input || isAllIn(inPath, input)) return { ...placed, rest: "nowhere" };
  const rest = body ?? (method === "GET" || method === "DELETE" ? "query" : "json");
  const hasBody =
    rest !== "query" && !(query.length && isAllIn([...inPath, ...query], input, true));
  return hasBody ? { ...placed, inQuery: [...query], rest } : { ...placed, rest: "query" };
}

/**
 * A field that says "exactly these entries". The client adds it where the handler would otherwise
 * read a form by a browser's rules, or take an object without entries for no input.
 */
export const exactMark = "$exact";

/** The same on a form's content type, for an API whose fields are fixed. */
export const exactParameter = "; exact=true";

/** Tells whether an entry, such as `address[city]`, belongs to one of these fields. */
export function isOf(fields: string[], name: string): boolean {
  return fields.includes(name) || fields.includes(name.split(/[.[]/, 1)[0] ?? name);
}

/** Tells whether the handler skips an entry of the query or form: a field's own place wins. */
export function isReserved(name: string, { inPath, inQuery }: Layout): boolean {
  return name === exactMark || isOf(inPath, name) || isOf(inQuery, name);
}

export function partBy(names: string[], object: object): Record<"named" | "others", object> {
  const having = (isNamed: boolean) =>
    Object.fromEntries(Object.entries(object).filter(([name]) => names.includes(name) === isNamed));
  return { named: having(true), others: having(false) };
}

// A strict object must get to see an extra field, in order to refuse it. A query will do for that.
function isAllIn(names: string[], input: Schema, mayBeStrict = false): boolean {
  const { objects, takesAnything } = fieldOf(input);
  const seesOthers = ({ shape, catchall }: Def) =>
    !shape || (catchall && !(mayBeStrict && defOf(catchall).type === "never"));
  const takesOtherKeys = takesAnything || objects.some(seesOthers);
  return names.length > 0 && !takesOtherKeys && keysOf(objects).every((key) => names.includes(key));
}
