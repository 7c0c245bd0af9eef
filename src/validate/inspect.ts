import * as z from "zod";

/** Any schema of `zod` or `zod/mini`. */
export type Schema = z.core.SomeType;

type Def = {
  type: string;
  check?: string;
  transform?: unknown;
  shape?: object;
  innerType?: unknown;
  checks?: unknown;
};

/** Tells whether a schema, or any schema or check inside it, passes the test. */
function contains(schema: Schema, test: (def: Def) => unknown): boolean {
  const nodes = new Set([schema]);
  for (const node of nodes) {
    const def: Def = node._zod.def;
    if (test(def)) return true;
    // A factory that calls itself makes new schemas for ever.
    if (nodes.size > 2000) break;
    const children = [
      // A wrapper's other fields are left alone: reading a default would call the user's function.
      def.innerType ?? Object.values(def),
      def.checks,
      Object.values(def.shape ?? {}),
      (node._zod as { innerType?: unknown }).innerType,
    ];
    for (const child of children.flat(2) as Schema[]) if (child?._zod) nodes.add(child);
  }
  return false;
}

/** The schema of the values that `schema` parses to, which checks them and transforms nothing. */
export function decodedSide(schema: Schema): Schema {
  const decoded = z.output(schema as z.ZodType);
  if (contains(decoded, (def) => def.type === "transform")) {
    throw new TypeError("Expected z.codec, not a one-way transform");
  }
  return decoded;
}

const waiting = new WeakMap<object, boolean>();

/**
 * Tells whether parsing may have to wait. Any callback can return a promise, and finding out by
 * trying would run it twice and drop its first promise.
 */
export function mayWait(schema: Schema): boolean {
  const answer =
    waiting.get(schema) ?? contains(schema, (def) => def.transform || def.check === "custom");
  waiting.set(schema, answer);
  return answer;
}

/** Tells whether a value holds more than 1,000 others, without looking at the rest. */
export function isLarge(value: unknown): boolean {
  const seen = [value];
  for (const node of seen) {
    if (typeof node !== "object" || !node || ArrayBuffer.isView(node)) continue;
    for (const child of Array.isArray(node) ? node : Object.values(node)) {
      if (seen.push(child) > 1000) return true;
    }
  }
  return false;
}
