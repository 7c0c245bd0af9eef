import * as z from "zod";
import { memoize } from "../internal/memoize";
import { childSchema, literalValuesOf } from "./accepts";
import { type Def, defOf, isSchema, type Schema, typeNameOf } from "./definition";
import { unwrapSchema } from "./traverse";

// Summarises what a schema accepts, so that text from a form or a URL can be given the right type.

/** What a schema accepts as its input, seen through its wrappers, unions and codecs. */
export type Field = {
  /** The definitions of the schemas that check the input. Empty for a field that is not declared. */
  defs: Def[];
  /** Their type names, and the `typeof` of their literals. */
  types: Set<string>;
  /** The values of its literals and enums. */
  literals: unknown[];
  /** Whether it accepts any string, and not only some literals. */
  takesText: boolean;
  /** Whether it accepts a value of any shape, as `z.unknown()` does. */
  takesAnything: boolean;
  /** Whether it accepts something other than a list or an object. */
  takesScalar: boolean;
  isOptional: boolean;
  isNullable: boolean;
  hasDefault: boolean;
  /** Its codec from a string to a boolean, such as `z.stringbool()`, if it takes no other string. */
  booleanCodec: Schema | undefined;
  /** Its objects and records. */
  objects: Def[];
  /** The same objects, grouped by the option of a union. The sides of an intersection are one group. */
  options: Def[][];
  /** Its arrays and tuples. */
  lists: Def[];
};

// A transform on the input side is a `z.preprocess`, which does its own converting.
const anyValueTypes = ["any", "unknown", "transform"];
const textTypes = ["string", "template_literal", "custom"];
const scalarTypes = ["number", "bigint", "boolean", "date", "file", "literal", "enum"];
const optionalTypes = ["optional", "default", "prefault", "undefined", "void"];

export const fieldOf: (schema: Schema) => Field = /* @__PURE__ */ memoize((schema) =>
  summarize(unwrapSchema(schema)),
);

/** The field under a key of these objects, or at an index of these lists. */
export function childField(parents: Def[], key: string | number): Field {
  const schemas = parents.map((parent) => childSchema(parent, key)).filter(isSchema);
  if (!schemas.length && parents.some(({ mode }) => mode === "loose")) schemas.push(z.unknown());
  return schemas.length === 1 && schemas[0]
    ? fieldOf(schemas[0])
    : summarize(schemas.flatMap(unwrapSchema));
}

/** The fields at the end of a path: one for each option of a union that leads there. */
export function fieldsAt(root: Field, path: (string | number)[]): Field[] {
  const descend = (fields: Field[], key: string | number) =>
    fields.flatMap((field) => {
      if (field.types.has("unknown") || field.types.has("any")) return field;
      const parents = typeof key === "number" ? field.lists : field.objects;
      return parents.map((parent) => childField([parent], key));
    });
  return path.reduce((fields, key) => [...new Set(descend(fields, key))], [root]);
}

/** The keys that these objects declare, or that a record with an enum of keys must have. */
export function declaredKeys(objects: Def[]): string[] {
  const [first = [], ...others] = objects.map(({ shape = {}, keyType, partial }) =>
    keyType && !partial ? literalValuesOf(keyType).map(String) : Object.keys(shape),
  );
  return others.length ? [...new Set([first, ...others].flat())] : first;
}

/** Tells whether a field accepts only some literals, so that it can be the tag of a union's option. */
export function takesOnlyLiterals({ literals, takesText, defs }: Field): boolean {
  const takesMore = defs.some(({ type }) => ["number", "bigint", "boolean", "date"].includes(type));
  return literals.length > 0 && !takesText && !takesMore;
}

function summarize(parts: Schema[]): Field {
  const defs = parts.map(defOf);
  const types = parts.map(typeNameOf);
  const has = (...wanted: string[]) => types.some((type) => wanted.includes(type));
  const literals = parts
    .filter((part) => ["literal", "enum"].includes(defOf(part).type))
    .flatMap(literalValuesOf);
  const takesAnything = !defs.length || has(...anyValueTypes);
  const takesText = takesAnything || has(...textTypes);
  // `.required()` overrules an `.optional()` inside it, so the outermost of these decides.
  const outermost = defs.find(({ type }) => type === "nonoptional" || optionalTypes.includes(type));
  const objects = defs.filter(({ type }) => type === "object" || type === "record");
  const hasOneTextType = types.filter((type) => textTypes.includes(type)).length === 1;
  return {
    defs,
    types: new Set([...types, ...literals.map((value) => typeof value)]),
    literals,
    takesText,
    takesAnything,
    takesScalar: takesText || has(...scalarTypes),
    isOptional: outermost !== undefined && outermost.type !== "nonoptional",
    isNullable: has("nullable", "null"),
    hasDefault: has("default", "prefault"),
    booleanCodec: hasOneTextType ? parts.find(isBooleanCodec) : undefined,
    objects,
    options: defs.reduce(splitByUnion, [objects]),
    lists: defs.filter(({ type }) => type === "array" || type === "tuple"),
  };
}

function isBooleanCodec(part: Schema): boolean {
  const { in: from, out: to, reverseTransform } = defOf(part);
  return Boolean(
    reverseTransform && from && to && typeNameOf(from) === "string" && typeNameOf(to) === "boolean",
  );
}

// Splits each group of objects that spans several options of this union into one group for each
// option. An object outside the union, as from an intersection, goes into all of them.
function splitByUnion(groups: Def[][], { options = [] }: Def): Def[][] {
  const defsByOption = options.map((option) => new Set(unwrapSchema(option).map(defOf)));
  return groups.flatMap((group) => {
    const spanned = defsByOption.filter((defs) => group.some((def) => defs.has(def)));
    if (spanned.length < 2) return [group];
    const isOutside = (def: Def) => !spanned.some((defs) => defs.has(def));
    return spanned.map((defs) => group.filter((def) => defs.has(def) || isOutside(def)));
  });
}
