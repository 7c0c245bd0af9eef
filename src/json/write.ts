import { typeTagOf } from "../internal/values";
import type { Path } from "../validate/issues";

// Writes JSON, but refuses the values that `JSON.stringify` would silently ruin, such as `NaN`, a
// `Map` or a hole in an array.

type WrittenJson =
  | {
      kind: "written";
      text: string;
      /** The paths of values that a `toJSON` method replaced, as that of a `Date` does. */
      replaced: Path[];
      /** Whether a key was left out because it held `undefined`. */
      droppedKeys: boolean;
    }
  | { kind: "unwritable"; path: Path; cause: Error };

const jsonTags = ["Object", "Array", "String", "Boolean", "Null"];

/** A bigint is written as a string of digits where `allowsBigint` says so, and refused elsewhere. */
export function writeJson(value: unknown, allowsBigint: (path: Path) => boolean): WrittenJson {
  const replaced: Path[] = [];
  let droppedKeys = false;
  // The values from the root down to the one that is being written.
  const stack: { key: string | number; item: unknown }[] = [];
  const currentPath = (): Path => stack.slice(1).map(({ key }) => key);

  // `this` is the parent, and `item` is the value after its `toJSON`.
  function replacer(this: Record<string, unknown>, key: string, item: unknown): unknown {
    while (stack.length && stack.at(-1)?.item !== this) stack.pop();
    stack.push({ key: Array.isArray(this) ? Number(key) : key, item });

    const original = this[key];
    if (typeof original === "bigint" && allowsBigint(currentPath())) return String(original);
    // The `toJSON` of a `Buffer` and of an invalid date give something that is not read back.
    const isRuined =
      ArrayBuffer.isView(original) || (item === null && typeTagOf(original) === "Date");
    const isJsonValue = Number.isFinite(item) || jsonTags.includes(typeTagOf(item));
    if (item === undefined && !Array.isArray(this)) droppedKeys = true;
    else if (isRuined || !isJsonValue) {
      throw new TypeError(unwritableMessage(typeTagOf(isRuined ? original : item), key));
    } else if (item !== original) replaced.push(currentPath());
    return item;
  }

  try {
    const text = JSON.stringify(value, replacer);
    return { kind: "written", text, replaced, droppedKeys };
  } catch (cause) {
    const error = cause instanceof Error ? cause : new Error("A toJSON method threw", { cause });
    return { kind: "unwritable", path: currentPath(), cause: error };
  }
}

function unwritableMessage(tag: string, key: string): string {
  if (tag === "Date") return "Invalid date";
  const advice = tag === "File" || tag === "Blob" ? 'upload it with body: "form"' : "use z.codec";
  return `JSON cannot carry the ${tag} at "${key}": ${advice}`;
}
