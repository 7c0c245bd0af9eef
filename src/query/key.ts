import { memoize } from "../internal/memoize";
import { classPrototypesOf, isArray, isObject, typeTagOf } from "../internal/values";

// Turns a function's input into JSON for a query key. TanStack Query alone would throw on a bigint,
// and would give any two files or sets the same key. Users persist these keys, so they must not change.

/** Inputs that differ get keys that differ. What JSON lacks is tagged, as in `{ $BigInt: "1" }`. */
export function toQueryKey(input: unknown): unknown {
  if (Object.is(input, -0)) return { $number: "-0" };
  const tag = typeTagOf(input);
  const isJsonValue = ["String", "Boolean", "Null"].includes(tag) || Number.isFinite(input);
  if (isJsonValue) return input;
  if (isArray(input)) return Array.from(input, toQueryKey);

  const tagged = (value: unknown) => ({ [`$${tag}`]: value });
  if (["Number", "BigInt", "RegExp", "Symbol", "Undefined"].includes(tag))
    return tagged(String(input));
  if (!isObject(input) || tag === "File" || tag === "Blob")
    return tagged(identityOf(input as object));

  const { toJSON } = input as { toJSON?: unknown };
  if (typeof toJSON === "function") {
    const json: unknown = Reflect.apply(toJSON, input, []);
    return isObject(json) ? toQueryKey(json) : tagged(json);
  }
  // A `Map`, a `Set`, a `FormData` or a typed array.
  if (Symbol.iterator in input) return tagged(Array.from(input as never, toQueryKey));
  // An `ArrayBuffer` or a `DataView`.
  if ("byteLength" in input && tag !== "Object") {
    const { buffer = input, byteOffset, byteLength } = input as Partial<DataView>;
    return tagged(new Uint8Array(buffer as ArrayBuffer, byteOffset, byteLength).join());
  }

  const fields = Object.entries(input);
  const hasOnlyPrivateFields = !fields.length && classPrototypesOf(input).length;
  if (hasOnlyPrivateFields) return tagged(identityOf(input));
  const definedFields = fields.filter(([, value]) => value !== undefined);
  return Object.fromEntries(
    definedFields.map(([name, value]) => [escapeKeyName(name), toQueryKey(value)]),
  );
}

// An extra "$" keeps a field from looking like a tag, and TanStack Query from dropping `__proto__`.
function escapeKeyName(name: string): string {
  return name.replace(/^(?=\$|__proto__$)/, "$$");
}

// A random id for an object whose content cannot be read at once, such as a file.
const identityOf = /* @__PURE__ */ memoize(() => Math.random().toString(36).slice(2));
