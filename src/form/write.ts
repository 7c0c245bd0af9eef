import { isObject, kindOf } from "../internal/kind";
import { type Field, fieldIn } from "../validate/field";
import type { Path } from "../validate/issues";
import { isNativeFile } from "./body";
import type { Entry } from "./names";
import { toText } from "./text";

// Deeper than any name may be, so that a cycle ends.
const maxDepth = 40;

/** Where entries go. Only a form can hold files. */
export type Place = {
  isForm: boolean;
  /** Whether to nest as `address.city`. Otherwise it is `address[city]`, which more servers read. */
  hasDots: boolean;
};

/** Flattens an object into entries. What cannot be one is left out, for `differenceIn` to find. */
export function toEntries(object: object, root: Field, { isForm, hasDots }: Place): Entry[] {
  const entries: Entry[] = [];

  function add(name: string, value: unknown, field: Field, depth: number): void {
    const text = toText(value);
    if (text !== undefined) {
      if (isWellFormed(name) && isWellFormed(text)) entries.push([name, text]);
    } else if (isFile(value, field)) {
      if (isForm) entries.push([name, value]);
    } else if (Array.isArray(value) && value.every((item) => isFlat(item, field))) {
      for (const [, item, inner] of membersOf(value, field)) add(name, item, inner, depth + 1);
    } else if (isNested(value) && depth < maxDepth && takesNested(field)) {
      for (const [key, item, inner] of membersOf(value, field)) {
        const isBare = hasDots && typeof key === "string" && !key.includes(".");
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
  read: unknown,
  field: Field,
  isForm: boolean,
): Path | undefined {
  // In a query both say "not given". In a form, which changes things, `null` may say "clear it".
  const isNullish = field.isNullable && field.isOptional && !field.hasDefault;
  if (sent === null && read === undefined && isNullish && !isForm) return undefined;
  if (!isNested(sent)) return isSame(sent, read) ? undefined : [];
  if (read === undefined && isDefault(sent, field)) return undefined;
  if (!isObject(read) || Array.isArray(sent) !== Array.isArray(read)) return [];
  if (Array.isArray(sent) && sent.length !== read.length) return [];

  // A key that only the reader made up is a difference too.
  const madeUp = Object.keys(read).map((key) => [key, undefined]);
  const both = Array.isArray(sent) ? sent : { ...Object.fromEntries(madeUp), ...sent };
  for (const [key, item, inner] of membersOf(both, field)) {
    const path = differenceIn(
      item,
      Object.hasOwn(read, key) ? read[key] : undefined,
      inner,
      isForm,
    );
    if (path) return [key, ...path];
  }
  return undefined;
}

/** Tells whether text has no half of a surrogate pair, which UTF-8 cannot carry. */
export function isWellFormed(text: string): boolean {
  return !/[\uD800-\uDFFF]/u.test(text);
}

// Without the keys that the schema declares nowhere: it would strip them, so they need not fit.
function membersOf(value: object, field: Field): [string | number, unknown, Field][] {
  if (Array.isArray(value))
    return Array.from(value, (item, at) => [at, item, fieldIn(field.lists, at)]);
  return Object.entries(value)
    .map(([key, item]): [string, unknown, Field] => [key, item, fieldIn(field.objects, key)])
    .filter(([, , inner]) => inner.defs.length || !field.objects.length);
}

function isSame(sent: unknown, read: unknown): boolean {
  if (sent instanceof Date && read instanceof Date) return sent.getTime() === read.getTime();
  // Text is converted only for a field that takes none as it is, such as `z.coerce.number()`.
  const wasConverted = typeof sent === "string" && typeof read !== "string" && toText(read);
  return Object.is(sent, read) || Boolean(wasConverted);
}

// An empty list sends nothing, which is right where the default is an empty list as well.
function isDefault(sent: object, field: Field): boolean {
  const isEmptyList = (value: unknown) => Array.isArray(value) && !value.length;
  return isEmptyList(sent) && field.defs.some((def) => isEmptyList(def.defaultValue));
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
