import { isArray, typeTagOf } from "../internal/values";
import type { Path } from "../validate/issues";

// Writes values as JSON, or as the text of a URL or a form. It refuses what `JSON.stringify` would
// silently change, such as `NaN`, a `Map` or a hole in an array. It checks the value in a pass of its
// own, which is several times as fast as a replacer function.

type WrittenJson =
  | {
      kind: "written";
      text: string;
      /** The values that a `toJSON` method replaced, as that of a `Date` does. */
      replaced: { path: Path; original: unknown }[];
      /** Whether a key was left out because it held `undefined`. */
      droppedKeys: boolean;
    }
  | { kind: "unwritable"; path: Path; cause: Error };

/** A bigint is written as a string of digits where `allowsBigint` says so, and refused elsewhere. */
export function writeJson(value: unknown, allowsBigint: (path: Path) => boolean): WrittenJson {
  const replaced: { path: Path; original: unknown }[] = [];
  let droppedKeys = false;
  // The keys and the containers from the root down to the value that is being checked.
  const path: Path = [];
  const ancestors: unknown[] = [];

  /** Returns the value to write in place of `original`, or throws if there is none. */
  function prepare(original: unknown, key: string | number): unknown {
    if (typeof original === "bigint" && allowsBigint(path)) return String(original);
    const { toJSON } = (original ?? {}) as { toJSON?: unknown };
    const item: unknown = typeof toJSON === "function" ? toJSON.call(original, `${key}`) : original;
    if (item === undefined && typeof key === "string") {
      droppedKeys = true;
      return item;
    }
    // The `toJSON` of a `Buffer` and of an invalid date give something that is not read back.
    const isLost =
      ArrayBuffer.isView(original) || (item === null && typeTagOf(original) === "Date");
    if (isLost) throw unwritableError(typeTagOf(original), key);
    if (item !== original) replaced.push({ path: [...path], original });
    if (isJsonScalar(item)) return item;

    if (typeof item === "number")
      throw new TypeError(
        `JSON cannot carry the Number ${item} at "${key}": send a finite number, or null`,
      );
    const tag = typeTagOf(item);
    if (tag === "String" || tag === "Boolean") return item; // As from `new String()`.
    if (tag !== "Object" && tag !== "Array") throw unwritableError(tag, key);
    if (ancestors.includes(item)) throw unwritableError("circular value", key);
    ancestors.push(item);
    const prepared = mapMembers(item as object, prepareMember);
    ancestors.pop();
    return prepared;
  }

  function prepareMember(member: unknown, key: string | number): unknown {
    if (isJsonScalar(member)) return member;
    path.push(key);
    const item = prepare(member, key);
    path.pop();
    return item;
  }

  try {
    const text = JSON.stringify(prepare(value, ""));
    return { kind: "written", text, replaced, droppedKeys };
  } catch (cause) {
    const error = cause instanceof Error ? cause : new Error("A toJSON method threw", { cause });
    return { kind: "unwritable", path, cause: error };
  }
}

export function isJsonScalar(value: unknown): boolean {
  return (
    typeof value === "string" ||
    typeof value === "boolean" ||
    value === null ||
    Number.isFinite(value)
  );
}

function unwritableError(tag: string, key: string | number): TypeError {
  if (tag === "Date") return new TypeError("Invalid date");
  const isUpload = ["File", "Blob", "FormData"].includes(tag);
  const advice = isUpload ? "send the body as a form" : "use z.codec";
  return new TypeError(`JSON cannot carry the ${tag} at "${key}": ${advice}`);
}

type Container = Record<string | number, unknown>;

/**
 * Applies `change` to each member of an array or an object that is about to be written as JSON. Most
 * values need no change, so a copy is made only if a member does. A container that has a `toJSON` is
 * always copied, because the caller has already run that method and it must not run again.
 */
export function mapMembers(
  given: object,
  change: (member: unknown, key: string | number) => unknown,
): object {
  const container = given as Container;
  let mapped = "toJSON" in container ? shallowCopy(container) : container;
  // The loops are written out, because a function that they shared would make a walk much slower.
  if (isArray(given)) {
    for (let index = 0; index < given.length; index++) {
      const member = given[index];
      const changed = change(member, index);
      if (changed !== member) mapped = withMember(mapped, container, index, changed);
    }
    return mapped;
  }
  for (const key in container) {
    // biome-ignore lint/suspicious/noPrototypeBuiltins: in `for...in`, V8 runs only this form for free
    if (!Object.prototype.hasOwnProperty.call(container, key)) continue;
    const member = container[key];
    const changed = change(member, key);
    if (changed !== member) mapped = withMember(mapped, container, key, changed);
  }
  return mapped;
}

/** Sets a member, but never in the original. */
function withMember(
  mapped: Container,
  original: Container,
  key: string | number,
  member: unknown,
): Container {
  const copy = mapped === original ? shallowCopy(original) : mapped;
  copy[key] = member;
  return copy;
}

function shallowCopy(container: Container): Container {
  return (isArray(container) ? [...container] : { ...container }) as Container;
}

/** Writes a string, number, bigint, boolean or valid date as text. Anything else gives `undefined`. */
export function scalarToText(value: unknown): string | undefined {
  if (Object.is(value, -0)) return "-0";
  if (["string", "number", "bigint", "boolean"].includes(typeof value)) return String(value);
  // An invalid date gives `null`.
  return typeTagOf(value) === "Date" ? ((value as Date).toJSON() ?? undefined) : undefined;
}

/** Tells whether text has no lone half of a surrogate pair, which UTF-8 cannot encode. */
export function isWellFormed(text: string): boolean {
  return !/[\uD800-\uDFFF]/u.test(text);
}

/** Writes a query string, without its "?". React Native's `URLSearchParams` is too unreliable for it. */
export function toQueryString(pairs: (readonly [name: string, value: string])[]): string {
  return pairs.map((pair) => pair.map(encodeURIComponent).join("=")).join("&");
}
