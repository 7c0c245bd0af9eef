import { childField, type Field } from "../inspect/field";
import { isObject, typeTagOf } from "../internal/values";
import { isWellFormed, scalarToText } from "../json/write-text";
import type { Entry } from "./entries";

// Flattens an object into the entries of a query or a form. read-entries.ts does the opposite.

/** How values are written. Each choice stands alone. */
type EntryStyle = {
  /** Whether a file is an entry, as in a form. A query has none. */
  allowsFiles: boolean;
  /** Whether a nested field is named `address.city` or `address[city]`. */
  nesting: "dots" | "brackets";
  /** Whether a list is `tag=a&tag=b` or `tag=a,b`. */
  lists: "repeated" | "commas";
};

// Deeper than any name may be.
const maxFlattenDepth = 40;

/** A value that cannot be an entry is left out. `findChangedPath` then reports it. */
export function toEntries(object: object, root: Field, style: EntryStyle): Entry[] {
  function entriesOf(name: string, value: unknown, field: Field, ancestors: unknown[]): Entry[] {
    const entriesOfMembers = (container: object, nameFor: (key: string | number) => string) =>
      declaredMembers(container, field).flatMap(([key, member, inner]) =>
        entriesOf(nameFor(key), member, inner, [...ancestors, value]),
      );

    const text = scalarToText(value);
    if (text !== undefined) return isWellFormed(name) && isWellFormed(text) ? [[name, text]] : [];
    if (isFileValue(value, field)) return style.allowsFiles ? [[name, value]] : [];

    // The items of a flat list share its name. Those of any other container each get their own.
    if (Array.isArray(value) && value.every((item) => fitsInOneEntry(item, field))) {
      const isJoined = style.lists === "commas" && value.length > 0;
      if (!isJoined) return entriesOfMembers(value, () => name);
      return entriesOf(name, value.map(scalarToText).join(), field, ancestors);
    }
    const isEndless = ancestors.length >= maxFlattenDepth || ancestors.includes(value);
    if (!isContainer(value) || isEndless || !mayBeFlattened(field)) return [];
    return entriesOfMembers(value, (key) => {
      const usesDot = style.nesting === "dots" && typeof key === "string" && !key.includes(".");
      return usesDot ? `${name}.${key}` : `${name}[${key}]`;
    });
  }
  return declaredMembers(object, root).flatMap(([key, value, field]) =>
    entriesOf(`${key}`, value, field, []),
  );
}

/** The members of a list or an object, each with its field, without the keys that the schema strips. */
export function declaredMembers(
  value: object,
  field: Field,
): [key: string | number, item: unknown, field: Field][] {
  if (Array.isArray(value)) {
    return Array.from(value, (item, index) => [index, item, childField(field.lists, index)]);
  }
  const isKeptBySchema = (inner: Field) => inner.defs.length || !field.objects.length;
  return Object.entries(value)
    .map(([key, item]): [string, unknown, Field] => [key, item, childField(field.objects, key)])
    .filter(([, , inner]) => isKeptBySchema(inner));
}

/** Tells whether a value is an array or a plain object, as opposed to a `Date` or a `File`. */
export function isContainer(value: unknown): value is object {
  return Array.isArray(value) || typeTagOf(value) === "Object";
}

/** Tells whether this is React Native's `{ uri, name, type }`, and the runtime's `FormData` takes it. */
export function isReactNativeFile(value: unknown): boolean {
  if (!isObject<"uri">(value) || typeof value.uri !== "string" || typeTagOf(value) !== "Object")
    return false;
  try {
    const form = new FormData();
    form.append("file", value as never);
    // The web's own class turns it into a string, or throws.
    return typeof form.getAll?.("file")[0] !== "string";
  } catch {
    return false;
  }
}

function fitsInOneEntry(item: unknown, { lists }: Field): boolean {
  return !isContainer(item) || isFileValue(item, childField(lists, 0));
}

// An object that was given where only a file belongs must not be sent as some text fields.
function mayBeFlattened({ types, objects, lists }: Field): boolean {
  return !types.has("file") || objects.length > 0 || lists.length > 0;
}

function isFileValue(value: unknown, { objects }: Field): value is Blob {
  return (
    ["File", "Blob"].includes(typeTagOf(value)) || (!objects.length && isReactNativeFile(value))
  );
}
