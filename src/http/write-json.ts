import { kindOf } from "../internal/kind";
import type { Path } from "../validate/issues";

/** JSON text, or the first value that JSON cannot carry. */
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

/** Writes JSON, but refuses what `JSON.stringify` would silently ruin: `NaN`, a `Map`, a hole. */
export function writeJson(value: unknown): Written {
  const replaced: Path[] = [];
  let droppedKeys = false;
  // From the root to the value that is being written.
  const trail: { key: string | number; item: unknown }[] = [];
  const path = (): Path => trail.slice(1).map(({ key }) => key);

  function inspect(this: Record<string, unknown>, key: string, item: unknown): unknown {
    while (trail.length && trail.at(-1)?.item !== this) trail.pop();
    trail.push({ key: Array.isArray(this) ? Number(key) : key, item });

    if (item === undefined && !Array.isArray(this)) droppedKeys = true;
    else if (!Number.isFinite(item) && !carriedKinds.includes(kindOf(item))) {
      throw new TypeError(`JSON cannot carry the ${kindOf(item)} at "${key}": use z.codec`);
    } else if (item !== this[key]) replaced.push(path());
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
