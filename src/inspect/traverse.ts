import { childrenOf, defOf, type Schema } from "./definition";

// Walks through a schema and all the schemas inside it.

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

export function isContainer(part: Schema): boolean {
  return containerTypes.includes(defOf(part).type);
}

/**
 * Lists the schemas that check the input as a whole. It looks through wrappers and unions, but not
 * into objects or arrays. For `z.string().optional()` that is the optional and the string.
 */
export function unwrapSchema(schema: Schema): Schema[] {
  return partsOf(schema, wrappedSchemasOf).all;
}

/** The schemas that a wrapper, a pipe or a union passes its whole input to. */
export function wrappedSchemasOf(part: Schema): Schema[] {
  if (isContainer(part)) return [];
  return defOf(part).type === "pipe" ? inputChildrenOf(part).slice(0, 1) : childrenOf(part);
}

/** The schemas of `data` in a result schema. There is one, unless the user has joined several results. */
export function dataSchemasOf(result: Schema): Schema[] {
  return unwrapSchema(result).flatMap((part) => defOf(part).shape?.data ?? []);
}
