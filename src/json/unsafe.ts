import { isObject } from "../internal/values";

// Past this, JSON within the limit on its size could still overflow the stack.
const maxDepth = 500;

/**
 * Says what is dangerous in JSON from a stranger, if anything is. A schema may hand any JSON on
 * unread, and the handler's own code would then meet it.
 */
export function hazardIn(json: unknown, depth = 1): string | undefined {
  if (!isObject(json)) return undefined;
  if (depth > maxDepth) return `The JSON is nested over ${maxDepth} levels deep`;
  let hazard: string | undefined;
  if (Array.isArray(json)) {
    for (const item of json) hazard ??= hazardIn(item, depth + 1);
    return hazard;
  }
  // Five times as fast as a loop over `Object.values`.
  for (const key in json) {
    if (key === "__proto__") return "A field may not be named __proto__";
    hazard ??= hazardIn(json[key], depth + 1);
  }
  return hazard;
}
