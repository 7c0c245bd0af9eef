import { type Field, fieldsAt } from "../inspect/field";
import { kindOf } from "../internal/values";
import type { Path } from "../validate/issues";

export type Written =
  | {
      kind: "written";
      text: string;
      /** Where a value wrote something else in its place, as a `Date` writes a string. */
      replaced: Path[];
      /** Whether a key was left out because it held `undefined`. */
      droppedKeys: boolean;
    }
  | { kind: "refused"; path: Path; cause: Error };

const carriedKinds = ["Object", "Array", "String", "Boolean", "Null"];

/**
 * Writes JSON, but refuses what `JSON.stringify` would silently ruin: `NaN`, a `Map`, a hole. A
 * bigint becomes its digits where `root` reads those back as one.
 */
export function writeJson(value: unknown, root: Field): Written {
  const replaced: Path[] = [];
  let droppedKeys = false;
  // From the root to the value that is being written.
  const trail: { key: string | number; item: unknown }[] = [];
  const path = (): Path => trail.slice(1).map(({ key }) => key);

  function inspect(this: Record<string, unknown>, key: string, item: unknown): unknown {
    while (trail.length && trail.at(-1)?.item !== this) trail.pop();
    trail.push({ key: Array.isArray(this) ? Number(key) : key, item });

    const given = this[key];
    if (typeof given === "bigint" && fieldsAt(root, path()).some(readsDigits)) return String(given);
    // The `toJSON` of a `Buffer` and of an invalid date write something that is not read back.
    const isRuined = ArrayBuffer.isView(given) || (item === null && kindOf(given) === "Date");
    if (item === undefined && !Array.isArray(this)) droppedKeys = true;
    else if (isRuined || !(Number.isFinite(item) || carriedKinds.includes(kindOf(item)))) {
      throw new TypeError(whyNot(kindOf(isRuined ? given : item), key));
    } else if (item !== given) replaced.push(path());
    return item;
  }

  try {
    const text = JSON.stringify(value, inspect);
    return { kind: "written", text, replaced, droppedKeys };
  } catch (cause) {
    const error = cause instanceof Error ? cause : new Error("A toJSON method threw", { cause });
    return { kind: "refused", path: path(), cause: error };
  }
}

function whyNot(kind: string, key: string): string {
  if (kind === "Date") return "Invalid date";
  const advice = kind === "File" || kind === "Blob" ? 'upload it with body: "form"' : "use z.codec";
  return `JSON cannot carry the ${kind} at "${key}": ${advice}`;
}

export function readsDigits({ defs, takesText }: Field): boolean {
  return defs.some(({ type }) => type === "bigint") && !takesText;
}
