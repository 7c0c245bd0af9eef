import { type Field, fieldIn } from "../inspect/field";
import { isList, isObject, kindOf } from "../internal/values";
import type { Path } from "../validate/issues";
import { isNativeFile } from "./body";
import type { Entry } from "./entries";
import { toText } from "./text";

// Deeper than any name may be, so that a cycle ends.
const maxDepth = 40;

export type Place = {
  /** Only a form can hold files. */
  isForm: boolean;
  /** Whether the server may be anyone's. More of those read `address[city]` than `address.city`. */
  isForeign: boolean;
  /** Whether the items of a list are one entry, between commas. */
  hasCommas: boolean;
};

/** Flattens an object into entries. What cannot be one is left out, for `differenceIn` to find. */
export function toEntries(object: object, root: Field, place: Place): Entry[] {
  const { isForm, isForeign, hasCommas } = place;
  const entries: Entry[] = [];

  function add(name: string, value: unknown, field: Field, depth: number): void {
    const text = toText(value);
    if (text !== undefined) {
      if (isWellFormed(name) && isWellFormed(text)) entries.push([name, text]);
    } else if (isFile(value, field)) {
      if (isForm) entries.push([name, value]);
    } else if (Array.isArray(value) && value.every((item) => isFlat(item, field))) {
      const items = hasCommas && value.length ? [value.map(toText).join()] : value;
      for (const [, item, inner] of membersOf(items, field)) add(name, item, inner, depth + 1);
    } else if (isNested(value) && depth < maxDepth && takesNested(field)) {
      for (const [key, item, inner] of membersOf(value, field)) {
        const isBare = isForm && !isForeign && typeof key === "string" && !key.includes(".");
        add(isBare ? `${name}.${key}` : `${name}[${key}]`, item, inner, depth + 1);
      }
    }
  }

  for (const [key, value, field] of membersOf(object, root)) add(`${key}`, value, field, 0);
  return entries;
}

/** The path of the first value that was not read back as it was sent, if there is one. */
export function differenceIn(
  sent: unknown,
  given: unknown,
  field: Field,
  place: Pick<Place, "isForm" | "isForeign">,
): Path | undefined {
  // In a query, `null` and an object with nothing in it say "not given". In a form, which changes
  // things, they may say "clear it".
  const isLeftOut = given === undefined && field.isOptional && !place.isForm;
  if (isLeftOut && sent === null && field.isNullable && !field.hasDefault) return undefined;
  if (!isNested(sent)) return isSame(sent, given, field, place.isForeign) ? undefined : [];
  const isEmptied = isLeftOut && !field.hasDefault && !Array.isArray(sent);
  const read = isEmptied ? {} : given === undefined ? emptyDefaultOf(field) : given;
  const lengthOf = (value: unknown) => isList(value) && value.length;
  if (!isObject(read) || lengthOf(sent) !== lengthOf(read)) return [];

  // A key that only the reader made up is a difference too.
  const madeUp = Object.keys(read).map((key) => [key, undefined] as const);
  const both = Array.isArray(sent) ? sent : { ...Object.fromEntries(madeUp), ...sent };
  for (const [key, item, inner] of membersOf(both, field)) {
    const path = differenceIn(item, Object.hasOwn(read, key) ? read[key] : undefined, inner, place);
    if (path) return [key, ...path];
  }
  return undefined;
}

/** Tells whether text has no half of a surrogate pair, which UTF-8 cannot carry. */
export function isWellFormed(text: string): boolean {
  return !/[\uD800-\uDFFF]/u.test(text);
}

/** The members of a list or an object, without the keys that the schema would strip. */
export function membersOf(value: object, field: Field): [string | number, unknown, Field][] {
  if (Array.isArray(value))
    return Array.from(value, (item, at) => [at, item, fieldIn(field.lists, at)]);
  return Object.entries(value)
    .map(([key, item]): [string, unknown, Field] => [key, item, fieldIn(field.objects, key)])
    .filter(([, , inner]) => inner.defs.length || !field.objects.length);
}

function isSame(sent: unknown, read: unknown, { types }: Field, isForeign: boolean): boolean {
  // An id may be a number or text. Only a handler of ours would know that it has become the other.
  const mayBeId = types.has("bigint") || (isForeign && types.has("number"));
  if (mayBeId && Number.isSafeInteger(sent) && toText(read) === toText(sent)) return true;
  if (sent instanceof Date && read instanceof Date) return sent.getTime() === read.getTime();
  // Text is converted only for a field that takes none as it is, such as `z.coerce.number()`.
  const wasConverted = typeof sent === "string" && typeof read !== "string" && toText(read);
  return Object.is(sent, read) || Boolean(wasConverted);
}

// An empty list or object sends nothing, which is right where the default is empty as well.
function emptyDefaultOf({ defs }: Field): unknown {
  const defaults = defs.map(({ defaultValue }) => defaultValue);
  return defaults.find((value) => isNested(value) && !Object.keys(value).length);
}

function isNested(value: unknown): value is object {
  return Array.isArray(value) || kindOf(value) === "Object";
}

function isFlat(item: unknown, { lists }: Field): boolean {
  return !isNested(item) || isFile(item, fieldIn(lists, 0));
}

// An object where a file belongs must not pass as some fields of text.
function takesNested({ types, objects, lists }: Field): boolean {
  return !types.has("file") || objects.length > 0 || lists.length > 0;
}

function isFile(value: unknown, { objects }: Field): value is Blob {
  return ["File", "Blob"].includes(kindOf(value)) || (!objects.length && isNativeFile(value));
}
