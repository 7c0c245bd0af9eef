import * as z from "zod";
import {
  childFields,
  childrenOf,
  type Def,
  defOf,
  resolveLazy,
  type Schema,
  shapeEntries,
} from "./definition";

// Copies a schema with changes.

/** A copy of the schema with each child replaced, or the same schema if `change` replaces none. */
export function mapChildren(schema: Schema, change: (child: Schema) => Schema): Schema {
  const changed = new Map(childrenOf(schema).map((child) => [child, change(child)]));
  if ([...changed].every(([before, after]) => before === after)) return schema;

  const def = defOf(schema);
  const replace = (child: Schema) => changed.get(child) ?? child;
  if (def.getter) {
    // Zod caches the old getter's schema in the definition, so only these fields are copied.
    const { type, checks, error } = def;
    const inner = replace(resolveLazy(def.getter));
    return z.clone(schema as z.ZodLazy, { type, checks, error, getter: () => inner } as never);
  }
  const changes: Partial<Def> = {};
  for (const name of childFields) if (def[name]) changes[name] = replace(def[name]);
  if (def.items) changes.items = def.items.map(replace);
  if (def.options) changes.options = def.options.map(replace);
  if (def.shape) {
    changes.shape = Object.fromEntries(
      shapeEntries(def.shape).map(([key, field]) => [key, replace(field)]),
    );
  }
  return cloneWith(schema, changes);
}

/** A copy of the schema with changes to its definition. */
export function cloneWith(schema: Schema, changes: object): Schema {
  // A spread would call the getter behind `.default(fn)`, and so fix its value for good.
  const descriptors = {
    ...Object.getOwnPropertyDescriptors(defOf(schema)),
    ...Object.getOwnPropertyDescriptors(changes),
  };
  const def = Object.defineProperties({}, descriptors) as z.core.$ZodTypeDef;
  return z.clone(schema as z.ZodType, def, { parent: true });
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
