import { isObject, kindOf } from "../internal/kind";

/**
 * Makes an input into JSON for a query key. As it is, TanStack Query would throw on a bigint, take
 * any two files or sets for one, and invalidate the queries of every date for that of one.
 */
export function toKey(input: unknown): unknown {
  if (typeof input === "bigint") return { $bigint: `${input}` };
  if (typeof input === "number" && !Number.isFinite(input)) return { $number: `${input}` };
  if (!isObject(input)) return input;
  if (Array.isArray(input)) return input.map(toKey);
  if (typeof input.toJSON === "function") return toKey(input.toJSON());
  const kind = kindOf(input);
  if (kind === "File" || kind === "Blob") return { $file: idOf(input) };
  // A `Map`, a `Set`, a `FormData` or bytes.
  if (Symbol.iterator in input)
    return { [`$${kind}`]: Array.from(input as object as Iterable<unknown>, toKey) };
  const given = Object.entries(input).filter(([, value]) => value !== undefined);
  return Object.fromEntries(given.map(([name, value]) => [name, toKey(value)]));
}

const ids = /* @__PURE__ */ new WeakMap<object, string>();

// A file's bytes cannot be read at once, and its name and size would not tell it from another.
function idOf(file: object): string {
  const id = ids.get(file) ?? Math.random().toString(36).slice(2);
  ids.set(file, id);
  return id;
}
