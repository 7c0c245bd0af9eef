import { typeErrorWithCause } from "../internal/usage-errors";
import { typeTagOf } from "../internal/values";
import type { Path } from "../validate/issues";
import { mapMembers } from "./map-members";

// Writes a value as JSON. It refuses what `JSON.stringify` would silently change, such as `NaN`, a `Map`
// or a hole in an array. It checks the value in a pass of its own, which is several times as fast as a
// replacer function.

export type WrittenJson =
  { kind: "written"; text: string } | { kind: "unwritable"; path: Path; cause: Error };

/**
 * A bigint is written as a string of digits where `allowsBigint` says so, and refused elsewhere.
 * `onChange` is told of each value that a `toJSON` replaces, and of each that is left out as `undefined`.
 */
export function writeJson(
  value: unknown,
  allowsBigint: (path: Path) => boolean,
  onChange?: (path: Path, original: unknown, written: unknown) => void,
): WrittenJson {
  // The keys and the containers from the root down to the value that is being checked.
  const path: Path = [];
  const ancestors: unknown[] = [];

  /** Returns the value to write in place of `original`, or throws if there is none. */
  function prepare(original: unknown, key: string | number): unknown {
    if (typeof original === "bigint" && allowsBigint(path)) return String(original);
    const { toJSON } = (original ?? {}) as { toJSON?: unknown };
    const item: unknown = typeof toJSON === "function" ? toJSON.call(original, `${key}`) : original;
    if (item === undefined && typeof key === "string") {
      onChange?.(path, original, item);
      return item;
    }
    // The `toJSON` of a `Buffer` and of an invalid date give something that is not read back.
    const isLost =
      ArrayBuffer.isView(original) || (item === null && typeTagOf(original) === "Date");
    if (isLost) throw unwritableError(typeTagOf(original), key);
    if (item !== original) onChange?.(path, original, item);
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
    return { kind: "written", text };
  } catch (cause) {
    const error =
      cause instanceof Error ? cause : typeErrorWithCause("A toJSON method threw", cause);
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
