const tagStart = `[object `.length;

// This file has helpers for looking at a value of an unknown type.
// None uses `instanceof`, which fails for a value from another realm, such as Jest's sandbox.

/** Tells whether a value is an object or an array. `Key` names the fields that you then read. */
export function isObject<Key extends PropertyKey>(value: unknown): value is Record<Key, unknown> {
  return typeof value === "object" && value !== null;
}

/** `Array.isArray`, but it narrows to items of `unknown` and not of `any`. */
export const isArray: (value: unknown) => value is readonly unknown[] = Array.isArray;

/** Zod documents `_zod` as the way to tell a schema of version 4, also from another copy of Zod. */
export function isZodSchema(value: unknown): boolean {
  return isObject<"_zod">(value) && Boolean(value._zod);
}

/** The built-in class of a value, such as "Date", "Response" or, for a plain object, "Object". */
export function typeTagOf(value: unknown): string {
  return String(Object.prototype.toString.call(value)).slice(tagStart, -1);
}

/** `Object.hasOwn`, which ES2020 lacks. */
export function hasOwn(object: object, key: string): boolean {
  // biome-ignore lint/suspicious/noPrototypeBuiltins: a project that copies this may target ES2020
  return Boolean(Object.prototype.hasOwnProperty.call(object, key));
}

/** The type of `Error` or `TypeError` with the `cause` option, which the types of ES2020 lack. */
export type TakesCause = new (message: string, options: { cause: unknown }) => Error;

/** The `name` of whatever was thrown, such as "TypeError". */
export function errorNameOf(thrown: unknown): unknown {
  return isObject<"name">(thrown) ? thrown.name : undefined;
}

/** The value at a path of keys, or `undefined` if the path leads nowhere. */
export function valueAt(value: unknown, path: PropertyKey[]): unknown {
  return path.reduce<unknown>((parent, key) => (isObject(parent) ? parent[key] : undefined), value);
}

/** The prototypes of an object's class and its base classes. A plain object has none. */
export function classPrototypesOf(object: object): object[] {
  const prototype = Reflect.getPrototypeOf(object);
  return prototype && Reflect.getPrototypeOf(prototype)
    ? [prototype, ...classPrototypesOf(prototype)]
    : [];
}

/** A copy without the fields that hold `undefined`, and without those that `omitted` names. */
export function withoutUndefined<Fields extends object>(
  fields: Fields,
  omitted: string[] = [],
): Fields {
  const copy = {} as Fields;
  for (const name of Object.keys(fields) as (keyof Fields & string)[]) {
    if (fields[name] !== undefined && !omitted.includes(name)) copy[name] = fields[name];
  }
  return copy;
}

/** Joins the chunks of a body, whose total length is `size`. */
export function joinBytes(chunks: Uint8Array[], size: number): Uint8Array {
  if (chunks.length === 1 && chunks[0]) return chunks[0];
  const bytes = new Uint8Array(size);
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}
