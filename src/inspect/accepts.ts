import * as z from "zod";
import { type Def, defOf, type Schema } from "./definition";

// Tells which values and which keys a schema accepts.

/** The types of schema that accept `undefined`, for which JSON writes no key. */
export const undefinedTypes: string[] = ["optional", "void", "undefined"];

/** Tells whether a schema keeps keys that it does not name, as a loose object or `z.unknown()` does. */
export function acceptsUndeclared({ type, catchall }: Def): boolean {
  return catchall ? defOf(catchall).type !== "never" : ["record", "unknown", "any"].includes(type);
}

/** The values that a literal or an enum accepts. */
export function literalValuesOf(schema: Schema): unknown[] {
  return [...((schema as z.ZodType)._zod.values ?? [])];
}

/** The schema under a key of an object or a record, or at an index of a list. */
export function childSchema(parent: Def, key: string | number): Schema | undefined {
  if (typeof key === "number") return parent.items?.[key] ?? parent.rest ?? parent.element;
  const { shape, keyType, mode } = parent;
  if (shape) return Object.hasOwn(shape, key) ? shape[key] : parent.catchall;
  // A loose record leaves the values of other keys unchecked. Zod also tries a key as a number.
  const isChecked =
    mode !== "loose" || acceptsKey(keyType, key) || acceptsKey(keyType, Number(key));
  return isChecked ? parent.valueType : undefined;
}

function acceptsKey(keyType: Schema | undefined, key: string | number): boolean {
  try {
    return z.safeParse(keyType as z.ZodType, key).success;
  } catch {
    // A refinement threw. That is reported when the whole value is checked.
    return false;
  }
}
