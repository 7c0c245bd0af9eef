import { perSchema, surfaceOf } from "./inspect";
import { type Def, defOf, isSchema, type Schema, valuesOf } from "./zod";

/** What a schema takes as its input, seen through its wrappers, unions and codecs. */
export type Field = {
  /** The definitions that meet the input. There are none for a field that no schema declares. */
  defs: Def[];
  /** Their types, and the `typeof` of their literals. */
  types: Set<string>;
  /** The values of its literals and enums. */
  literals: unknown[];
  /** Whether it takes any text, and not only some literals. */
  takesText: boolean;
  /** Whether it takes a value of any shape, so that only the names say what is meant. */
  takesAnything: boolean;
  /** Whether it takes something other than a list or an object. */
  takesScalar: boolean;
  isOptional: boolean;
  isNullable: boolean;
  /** Its objects and records. */
  objects: Def[];
  /** Its arrays and tuples. */
  lists: Def[];
};

// A transform here is a `z.preprocess`, which does its own converting.
const anythingTypes = ["any", "unknown", "transform"];
const textTypes = ["string", "template_literal", "custom"];
const scalarTypes = ["number", "bigint", "boolean", "date", "file", "literal", "enum"];
const optionalTypes = ["optional", "default", "prefault", "undefined", "void"];

/** Describes a schema as a field. */
export const fieldOf: (schema: Schema) => Field = /* @__PURE__ */ perSchema((schema) =>
  describe(surfaceOf(schema)),
);

/** The field under a key of these objects, or at an index of these lists. */
export function fieldIn(parents: Def[], key: string | number): Field {
  const schemas = parents.map((parent) => schemaIn(parent, key)).filter(isSchema);
  return schemas.length === 1 && schemas[0]
    ? fieldOf(schemas[0])
    : describe(schemas.flatMap(surfaceOf));
}

/** The keys that these objects declare. */
export function keysOf(objects: Def[]): string[] {
  const [first = [], ...others] = objects.map(({ shape = {} }) => Object.keys(shape));
  return others.length ? [...new Set([first, ...others].flat())] : first;
}

function schemaIn(parent: Def, key: string | number): Schema | undefined {
  if (typeof key === "number") return parent.items?.[key] ?? parent.rest ?? parent.element;
  const isDeclared = parent.shape && Object.hasOwn(parent.shape, key);
  return isDeclared ? parent.shape?.[key] : (parent.catchall ?? parent.valueType);
}

function describe(parts: Schema[]): Field {
  const defs = parts.map(defOf);
  const has = (...types: string[]) => defs.some(({ type }) => types.includes(type));
  const literals = parts
    .filter((part) => ["literal", "enum"].includes(defOf(part).type))
    .flatMap(valuesOf);
  const takesAnything = !defs.length || has(...anythingTypes);
  const takesText = takesAnything || has(...textTypes);
  // `.required()` overrules an `.optional()` inside it.
  const outermost = defs.find(({ type }) => type === "nonoptional" || optionalTypes.includes(type));
  return {
    defs,
    types: new Set([...defs.map(({ type }) => type), ...literals.map((value) => typeof value)]),
    literals,
    takesText,
    takesAnything,
    takesScalar: takesText || has(...scalarTypes),
    isOptional: outermost !== undefined && outermost.type !== "nonoptional",
    isNullable: has("nullable", "null"),
    objects: defs.filter(({ type }) => type === "object" || type === "record"),
    lists: defs.filter(({ type }) => type === "array" || type === "tuple"),
  };
}
