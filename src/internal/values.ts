const startOfKind = `[object `.length;

/** Tells whether a value is an object or an array. `Key` names the fields that are then read. */
export function isObject<Key extends PropertyKey>(value: unknown): value is Record<Key, unknown> {
  return typeof value === "object" && value !== null;
}

/** `Array.isArray`, whose items are not `any`. */
export const isList: (value: unknown) => value is readonly unknown[] = Array.isArray;

/** The built-in class of a value, such as "Date". Unlike `instanceof`, it holds across realms. */
export function kindOf(value: unknown): string {
  return String(Object.prototype.toString.call(value)).slice(startOfKind, -1);
}

/** The name of an error. Unlike `instanceof`, it holds across realms, as under Jest. */
export function nameOfError(cause: unknown): unknown {
  return isObject<"name">(cause) ? cause.name : undefined;
}

export function valueAt(value: unknown, path: PropertyKey[]): unknown {
  return path.reduce<unknown>((parent, key) => (isObject(parent) ? parent[key] : undefined), value);
}
