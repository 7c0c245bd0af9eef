import { childField, type Field } from "../inspect/field";
import { isObject, typeTagOf } from "../internal/values";
import { isWellFormed, scalarToText } from "../json/write";
import type { Entry } from "./entries";

// Flattens an object into the entries of a query or a form. read.ts does the opposite.

export type EntryOptions = {
  /** Whether the entries are for a form, which can hold files, and not for a query. */
  isForm: boolean;
  /** Whether the server may be someone else's. More of those read `address[city]` than `address.city`. */
  anyServer: boolean;
  /** Whether a list is one entry, with commas between its items. */
  hasCommas: boolean;
};

// Deeper than any name may be. It only ends the recursion for a cyclic value.
const maxFlattenDepth = 40;

/** A value that cannot be an entry is left out. `findChangedPath` then reports it. */
export function toEntries(object: object, root: Field, options: EntryOptions): Entry[] {
  const { isForm, anyServer, hasCommas } = options;
  const entries: Entry[] = [];

  function add(name: string, value: unknown, field: Field, depth: number): void {
    const text = scalarToText(value);
    if (text !== undefined) {
      if (isWellFormed(name) && isWellFormed(text)) entries.push([name, text]);
    } else if (isFileValue(value, field)) {
      if (isForm) entries.push([name, value]);
    } else if (Array.isArray(value) && value.every((item) => fitsInOneEntry(item, field))) {
      const items = hasCommas && value.length ? [value.map(scalarToText).join()] : value;
      for (const [, item, inner] of declaredMembers(items, field))
        add(name, item, inner, depth + 1);
    } else if (isContainer(value) && depth < maxFlattenDepth && mayBeFlattened(field)) {
      for (const [key, item, inner] of declaredMembers(value, field)) {
        const usesDot = isForm && !anyServer && typeof key === "string" && !key.includes(".");
        add(usesDot ? `${name}.${key}` : `${name}[${key}]`, item, inner, depth + 1);
      }
    }
  }

  for (const [key, value, field] of declaredMembers(object, root)) add(`${key}`, value, field, 0);
  return entries;
}

/** The members of a list or an object, each with its field, without the keys that the schema strips. */
export function declaredMembers(
  value: object,
  field: Field,
): [key: string | number, item: unknown, field: Field][] {
  if (Array.isArray(value)) {
    return Array.from(value, (item, index) => [index, item, childField(field.lists, index)]);
  }
  return Object.entries(value)
    .map(([key, item]): [string, unknown, Field] => [key, item, childField(field.objects, key)])
    .filter(([, , inner]) => inner.defs.length || !field.objects.length);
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
