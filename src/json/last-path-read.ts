import { isArray, typeTagOf, valueAt } from "../internal/values";

// Finds the field at which Zod gave up encoding a value, for an error message.

// Zod does not say where a one-way transform is, but it throws right after reading that field.
export function lastPathRead(
  root: unknown,
  readUntilThrow: (watched: unknown) => unknown,
): PropertyKey[] {
  let lastPath: PropertyKey[] = [];
  function watch(value: unknown, path: PropertyKey[]): unknown {
    lastPath = path;
    if (!isArray(value) && typeTagOf(value) !== "Object") return value;
    // A copy, because a proxy may not replace the fields of a frozen object.
    const copy = isArray(value) ? [...value] : { ...(value as object) };
    return new Proxy(copy, { get: (_, key) => watch(valueAt(value, [key]), [...path, key]) });
  }
  try {
    readUntilThrow(watch(root, []));
  } catch {
    // That is the throw that we are looking for.
  }
  return lastPath;
}
