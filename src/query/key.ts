import { oncePer } from "../internal/memoize";
import { isList, isObject, kindOf } from "../internal/values";

/**
 * Makes an input into JSON for a query key, in which inputs that differ still do. As it is, TanStack
 * Query would throw on a bigint, and take any two files, sets or patterns for one.
 */
export function toKey(input: unknown): unknown {
  if (Object.is(input, -0)) return { $number: "-0" };
  const kind = kindOf(input);
  const isJson = ["String", "Boolean", "Null"].includes(kind) || Number.isFinite(input);
  if (isJson) return input;
  if (isList(input)) return Array.from(input, toKey);
  const tagged = (value: unknown) => ({ [`$${kind}`]: value });
  if (["Number", "BigInt", "RegExp", "Symbol", "Undefined"].includes(kind))
    return tagged(String(input));
  if (!isObject(input) || kind === "File" || kind === "Blob") return tagged(idOf(input as object));

  const json = (input as { toJSON?: unknown }).toJSON;
  if (typeof json === "function") {
    const value: unknown = Reflect.apply(json, input, []);
    return isObject(value) ? toKey(value) : tagged(value);
  }
  // A `Map`, a `Set`, a `FormData` or a typed array.
  if (Symbol.iterator in input) return tagged(Array.from(input as never, toKey));
  if ("byteLength" in input && kind !== "Object") {
    const { buffer = input, byteOffset, byteLength } = input as Partial<DataView>;
    return tagged(new Uint8Array(buffer as ArrayBuffer, byteOffset, byteLength).join());
  }
  const fields = Object.entries(input);
  if (!fields.length && prototypesOf(input).length) return tagged(idOf(input));
  // No field may pass for a tag, and TanStack Query would drop `__proto__`.
  const named = ([name, value]: [string, unknown]) => [
    name.replace(/^(?=\$|__proto__$)/, "$$"),
    toKey(value),
  ];
  return Object.fromEntries(fields.filter(([, value]) => value !== undefined).map(named));
}

export function prototypesOf(object: object): object[] {
  const prototype = Reflect.getPrototypeOf(object);
  return prototype && Reflect.getPrototypeOf(prototype)
    ? [prototype, ...prototypesOf(prototype)]
    : [];
}

// For what cannot be read at once, such as a file's bytes or the private fields of a class.
const idOf = /* @__PURE__ */ oncePer(() => Math.random().toString(36).slice(2));
