const tagStart = `[object `.length;

// Small helpers for looking at values of an unknown type. None uses `instanceof`, which fails for a
// value from another realm, such as an iframe or Jest's sandbox.

/** Tells whether a value is an object or an array. `Key` names the fields that you then read. */
export function isObject<Key extends PropertyKey>(value: unknown): value is Record<Key, unknown> {
  return typeof value === "object" && value !== null;
}

/** `Array.isArray`, but it narrows to items of `unknown` and not of `any`. */
export const isArray: (value: unknown) => value is readonly unknown[] = Array.isArray;

/** The built-in class of a value, such as "Date", "Response" or, for a plain object, "Object". */
export function typeTagOf(value: unknown): string {
  return String(Object.prototype.toString.call(value)).slice(tagStart, -1);
}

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
