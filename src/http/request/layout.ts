import { type Def, defOf, type Schema } from "../../inspect/definition";
import { declaredKeys, fieldOf } from "../../inspect/field";
import { parseSegment, type Segment } from "./path";

// Decides where each field of an endpoint's input goes: in the path, the query or the body. Writing a
// request, reading it and describing it in OpenAPI all start from here, so the three agree.

export type Layout = {
  segments: Segment[];
  /** The fields that go in the path. */
  inPath: string[];
  /** The fields that go in the query although the request has a body. */
  inQuery: string[];
  /** Where all other fields go. */
  rest: "query" | "json" | "form" | "nowhere";
  /** Whether a list in the query is one entry, with commas between its items. */
  hasCommas: boolean;
};

/** The options of an endpoint that decide how its requests are written. */
export type RequestFormat = {
  method: string;
  path: string;
  input?: Schema | undefined;
  body?: "json" | "form" | undefined;
  query?: readonly string[] | undefined;
  queryLists?: "comma" | undefined;
  envelope?: boolean | undefined;
};

export function layoutOf({
  method,
  path,
  input,
  body,
  query = [],
  queryLists,
}: RequestFormat): Layout {
  const declared = input && path.includes("/:") ? declaredKeys(fieldOf(input).objects) : [];
  const segments = path
    .split("/")
    .slice(1)
    .map((text) => parseSegment(text, declared));
  const inPath = segments.flatMap(({ fields }) => fields);
  const common = { segments, inPath, inQuery: [], hasCommas: queryLists === "comma" };
  if (!input || coversWholeInput(inPath, input)) return { ...common, rest: "nowhere" };
  const rest = body ?? (method === "GET" || method === "DELETE" ? "query" : "json");
  const isAllInUrl =
    rest === "query" || (query.length && coversWholeInput([...inPath, ...query], input, true));
  return isAllInUrl ? { ...common, rest: "query" } : { ...common, inQuery: [...query], rest };
}

/**
 * An extra entry by which our client says "read exactly what is here". Without it, the handler would
 * fill in unchecked checkboxes as for a browser's form, and would take no entries for no input.
 */
export const exactEntryName = "$exact";

/** The same as a parameter of a form's content type, for a server that may reject an extra entry. */
export const exactTypeParameter = "; exact=true";

/** Tells whether an entry's name, such as `address[city]`, belongs to one of these fields. */
export function belongsTo(fields: string[], name: string): boolean {
  return fields.includes(name) || fields.includes(name.split(/[.[]/, 1)[0] ?? name);
}

/** Tells whether the handler ignores this entry among the rest, because its field comes from elsewhere. */
export function isReservedName(name: string, { inPath, inQuery }: Layout): boolean {
  return name === exactEntryName || belongsTo(inPath, name) || belongsTo(inQuery, name);
}

/** Splits an object into the fields with these names, and the others. */
export function splitFields(names: string[], object: object): Record<"named" | "others", object> {
  const select = (isNamed: boolean) =>
    Object.fromEntries(Object.entries(object).filter(([name]) => names.includes(name) === isNamed));
  return { named: select(true), others: select(false) };
}

// Tells whether the input has no fields but these. A strict object must get to see an extra field in
// order to reject it, so it counts as covered only if there is a query that could hold one.
function coversWholeInput(names: string[], input: Schema, hasQuery = false): boolean {
  const { objects, takesAnything } = fieldOf(input);
  const looksAtOtherKeys = ({ shape, catchall }: Def) =>
    !shape || (catchall && !(hasQuery && defOf(catchall).type === "never"));
  if (!names.length || takesAnything || objects.some(looksAtOtherKeys)) return false;
  return declaredKeys(objects).every((key) => names.includes(key));
}
