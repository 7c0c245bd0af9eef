import { isObject } from "../internal/values";

// Finds JSON that is dangerous to accept from a stranger. A schema such as `z.unknown()` passes any
// JSON on unchecked, and the handler's own code would then meet it.

// Deeper than this, JSON that is within the size limit could still overflow the stack.
const maxJsonDepth = 500;

/** Says why this JSON is unsafe, or returns `undefined` if it is safe. */
export function whyJsonIsUnsafe(json: unknown, depth = 1): string | undefined {
  if (!isObject(json)) return undefined;
  if (depth > maxJsonDepth) return `The JSON is nested over ${maxJsonDepth} levels deep`;
  let reason: string | undefined;
  if (Array.isArray(json)) {
    for (const item of json) reason ??= whyJsonIsUnsafe(item, depth + 1);
    return reason;
  }
  // `for...in` is five times as fast as a loop over `Object.values`.
  for (const key in json) {
    if (key === "__proto__") return "A field may not be named __proto__";
    reason ??= whyJsonIsUnsafe(json[key], depth + 1);
  }
  return reason;
}
