import * as z from "zod";
import { oncePer } from "../internal/memoize";
import { misuse } from "../internal/usage-error";
import {
  childrenOf,
  defOf,
  hasCallback,
  isCompiled,
  isSchema,
  mapChildren,
  type Schema,
} from "./definition";

/** Refuses anything but a Zod 4 schema, which would otherwise look like bad data. */
export function assertSchema(
  caller: string,
  value: unknown,
  role?: string,
): asserts value is Schema {
  if (isSchema(value)) return;
  const expected = role ? `a Zod 4 schema for ${role}` : "a Zod 4 schema";
  throw misuse(caller, expected, value, "pass one such as z.object({ ... })");
}

/** A schema and those inside it. They are not `complete` if it has no end, or cannot be read yet. */
export type Parts = { all: Schema[]; complete: boolean };

// A factory that calls itself makes new schemas for ever.
const maxDepth = 200;
const maxParts = 10_000;

/** Lists a schema's parts, level by level. `next` says which children to follow. */
export function partsOf(schema: Schema, next: (part: Schema) => Schema[] = childrenOf): Parts {
  const parts: Parts = { all: [], complete: true };
  const depths = new Map([[schema, 0]]);
  for (const [part, depth] of depths) {
    if (depth > maxDepth || depths.size > maxParts) return { ...parts, complete: false };
    try {
      for (const child of next(part)) if (!depths.has(child)) depths.set(child, depth + 1);
      parts.all.push(part);
    } catch {
      // A lazy schema names one that does not exist yet. If a value gets there, Zod will say so.
      parts.complete = false;
    }
  }
  return parts;
}

export function mayGivePromise(part: Schema): boolean {
  return hasCallback(part) || defOf(part).type === "promise";
}

/** Tells whether a promise may start anywhere in a schema. To try would run a callback twice. */
export const mayWait: (schema: Schema) => boolean = /* @__PURE__ */ oncePer((schema) => {
  const { all, complete } = partsOf(schema);
  return !isCompiled(schema) && (!complete || all.some(mayGivePromise));
});

/** The types of schema that give `undefined`, for which JSON writes no key. */
export const absentTypes: string[] = ["optional", "void", "undefined"];

const containers = ["object", "array", "tuple", "record", "map", "set"];

/** The children that meet what is sent. Of a codec or a pipe, that is one side. */
export function wireChildrenOf(part: Schema): Schema[] {
  const def = defOf(part);
  if (!def.in || !def.out) return childrenOf(part);
  if (def.transform) return [def.in];
  const { type } = defOf(def.in);
  if (type === "unknown" || type === "any") return [def.out];
  // A `z.preprocess` may well hand on what it gets.
  return type === "transform" ? [def.in, def.out] : [def.in];
}

/** The parts that meet a schema's whole input: its wrappers, its options and what they come to. */
export function surfaceOf(schema: Schema): Schema[] {
  return partsOf(schema, (part) => {
    const { type } = defOf(part);
    if (containers.includes(type)) return [];
    return type === "pipe" ? wireChildrenOf(part).slice(0, 1) : childrenOf(part);
  }).all;
}

export function assertTwoWay(caller: string, schema: Schema): void {
  if (partsOf(schema).all.some((part) => defOf(part).type === "transform")) throw oneWay(caller);
}

export function oneWay(caller: string): TypeError {
  return new TypeError(
    `${caller}: Expected z.codec in a result schema, but got a one-way transform: replace .transform() or z.preprocess() with z.codec(), which runs both ways`,
  );
}

/** Copies a schema from the leaves up, with `change` applied to each part that `enters` allows. */
export function rebuild(
  schema: Schema,
  enters: (part: Schema) => boolean,
  change: (copy: Schema, original: Schema) => Schema,
): Schema {
  const started = new Set<Schema>();
  const copies = new Map<Schema, Schema>();
  const copyOf = (part: Schema): Schema => {
    if (!enters(part)) return part;
    // A part that holds itself is met again before its copy is finished.
    if (started.has(part)) return copies.get(part) ?? z.lazy(() => copyOf(part));
    started.add(part);
    const copy = change(mapChildren(part, copyOf), part);
    copies.set(part, copy);
    return copy;
  };
  return copyOf(schema);
}
