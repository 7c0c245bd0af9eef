import * as z from "zod";
import { childrenOf, defOf, hasCallback, mapChildren, type Schema } from "./definition";

// Walks through a schema and all the schemas inside it, to list them or to copy them with changes.

/** `complete` is false if the schema has no end, or has a lazy part that cannot be read yet. */
type SchemaParts = { all: Schema[]; complete: boolean };

// A factory function that calls itself makes new schemas for ever.
const maxSchemaDepth = 200;
const maxSchemaParts = 10_000;

/** Lists a schema and those inside it, breadth first. `next` says which children to follow. */
export function partsOf(
  schema: Schema,
  next: (part: Schema) => Schema[] = childrenOf,
): SchemaParts {
  const parts: SchemaParts = { all: [], complete: true };
  // The loop also visits the entries that it adds.
  const depths = new Map([[schema, 0]]);
  for (const [part, depth] of depths) {
    if (depth > maxSchemaDepth || depths.size > maxSchemaParts)
      return { ...parts, complete: false };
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

/** Tells whether this schema itself, not counting its children, may start a promise. */
export function mayStartPromise(part: Schema): boolean {
  return hasCallback(part) || defOf(part).type === "promise";
}

/** Like `childrenOf`, but of a codec or a pipe it gives only the side that checks the raw input. */
export function inputChildrenOf(part: Schema): Schema[] {
  const def = defOf(part);
  if (!def.in || !def.out) return childrenOf(part);
  if (def.transform) return [def.in];
  const { type } = defOf(def.in);
  if (type === "unknown" || type === "any") return [def.out];
  // A `z.preprocess` may pass its input on unchanged, so both sides count.
  return type === "transform" ? [def.in, def.out] : [def.in];
}

const containerTypes = ["object", "array", "tuple", "record", "map", "set"];

/**
 * Lists the schemas that check the input as a whole. It looks through wrappers and unions, but not
 * into objects or arrays. For `z.string().optional()` that is the optional and the string.
 */
export function unwrapSchema(schema: Schema): Schema[] {
  return partsOf(schema, wrappedSchemasOf).all;
}

/** Like `unwrapSchema`, but of each union it follows only the first option that `isChosen`. */
export function unwrapChosen(schema: Schema, isChosen: (option: Schema) => boolean): Schema[] {
  return partsOf(
    schema,
    (part) => defOf(part).options?.filter(isChosen).slice(0, 1) ?? wrappedSchemasOf(part),
  ).all;
}

function wrappedSchemasOf(part: Schema): Schema[] {
  const { type } = defOf(part);
  if (containerTypes.includes(type)) return [];
  return type === "pipe" ? inputChildrenOf(part).slice(0, 1) : childrenOf(part);
}

/** The schemas of `data` in a result schema. There is one, unless the user has joined several results. */
export function dataSchemasOf(result: Schema): Schema[] {
  return unwrapSchema(result).flatMap((part) => defOf(part).shape?.data ?? []);
}

/** Throws if the schema has a `.transform()`, which cannot run backwards to encode a result. */
export function assertEncodable(caller: string, schema: Schema): void {
  const hasTransform = partsOf(schema).all.some((part) => defOf(part).type === "transform");
  if (hasTransform) throw oneWayTransformError(caller);
}

export function oneWayTransformError(caller: string): TypeError {
  return new TypeError(
    `${caller}: Expected z.codec in a result schema, but got a one-way transform: replace .transform() or z.preprocess() with z.codec(), which runs both ways`,
  );
}

/** Copies a schema from the leaves up, applying `change` to each part that `shouldCopy` accepts. */
export function mapSchema(
  schema: Schema,
  shouldCopy: (part: Schema) => boolean,
  change: (copy: Schema, original: Schema) => Schema,
): Schema {
  const started = new Set<Schema>();
  const copies = new Map<Schema, Schema>();
  const copyOf = (part: Schema): Schema => {
    if (!shouldCopy(part)) return part;
    // A recursive schema is met again before its copy is finished.
    if (started.has(part)) return copies.get(part) ?? z.lazy(() => copyOf(part));
    started.add(part);
    const copy = change(mapChildren(part, copyOf), part);
    copies.set(part, copy);
    return copy;
  };
  return copyOf(schema);
}
