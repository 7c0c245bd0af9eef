import * as z from "zod";
import { oncePer } from "../internal/memoize";
import { run } from "../validate/run";
import { classOf, type Def, defOf, isSchema, type Schema, valuesOf } from "./definition";
import { surfaceOf } from "./traverse";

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
  hasDefault: boolean;
  /** The codec of a field that takes text only for a boolean, as `z.stringbool()` does. */
  booleanCodec: Schema | undefined;
  /** Its objects and records. */
  objects: Def[];
  /** The same, by the option of a union that they belong to. An intersection is one option. */
  options: Def[][];
  /** Its arrays and tuples. */
  lists: Def[];
};

// A transform here is a `z.preprocess`, which does its own converting.
const anythingTypes = ["any", "unknown", "transform"];
const textTypes = ["string", "template_literal", "custom"];
const scalarTypes = ["number", "bigint", "boolean", "date", "file", "literal", "enum"];
const optionalTypes = ["optional", "default", "prefault", "undefined", "void"];

export const fieldOf: (schema: Schema) => Field = /* @__PURE__ */ oncePer((schema) =>
  describe(surfaceOf(schema)),
);

/** The field under a key of these objects, or at an index of these lists. */
export function fieldIn(parents: Def[], key: string | number): Field {
  const schemas = parents.map((parent) => schemaIn(parent, key)).filter(isSchema);
  if (!schemas.length && parents.some(({ mode }) => mode === "loose")) schemas.push(z.unknown());
  return schemas.length === 1 && schemas[0]
    ? fieldOf(schemas[0])
    : describe(schemas.flatMap(surfaceOf));
}

/** The fields at the end of a path, one for each option that leads there. */
export function fieldsAt(root: Field, path: (string | number)[]): Field[] {
  const step = (fields: Field[], key: string | number) =>
    fields.flatMap((field) => {
      if (field.types.has("unknown") || field.types.has("any")) return field;
      const parents = typeof key === "number" ? field.lists : field.objects;
      return parents.map((parent) => fieldIn([parent], key));
    });
  return path.reduce((fields, key) => [...new Set(step(fields, key))], [root]);
}

/** The keys that these objects declare, or that a record of an enum must have. */
export function keysOf(objects: Def[]): string[] {
  const [first = [], ...others] = objects.map(({ shape = {}, keyType, partial }) =>
    keyType && !partial ? valuesOf(keyType).map(String) : Object.keys(shape),
  );
  return others.length ? [...new Set([first, ...others].flat())] : first;
}

function schemaIn(parent: Def, key: string | number): Schema | undefined {
  if (typeof key === "number") return parent.items?.[key] ?? parent.rest ?? parent.element;
  const { shape, keyType, mode } = parent;
  if (shape) return Object.hasOwn(shape, key) ? shape[key] : parent.catchall;
  // A loose record hands on the values of other keys as they are. Zod tries a key as a number too.
  const isTheirs = (name: unknown) => keyType && run(keyType, name).kind === "valid";
  return mode !== "loose" || isTheirs(key) || isTheirs(Number(key)) ? parent.valueType : undefined;
}

function describe(parts: Schema[]): Field {
  const defs = parts.map(defOf);
  const types = parts.map(typeOf);
  const has = (...wanted: string[]) => types.some((type) => wanted.includes(type));
  const literals = parts
    .filter((part) => ["literal", "enum"].includes(defOf(part).type))
    .flatMap(valuesOf);
  const takesAnything = !defs.length || has(...anythingTypes);
  const takesText = takesAnything || has(...textTypes);
  // `.required()` overrules an `.optional()` inside it.
  const outermost = defs.find(({ type }) => type === "nonoptional" || optionalTypes.includes(type));
  const objects = defs.filter(({ type }) => type === "object" || type === "record");
  const hasOneText = types.filter((type) => textTypes.includes(type)).length === 1;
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
    booleanCodec: hasOneText ? parts.find(isBooleanCodec) : undefined,
    objects,
    options: defs.reduce(splitByUnion, [objects]),
    lists: defs.filter(({ type }) => type === "array" || type === "tuple"),
  };
}

/** The type of a part, where `z.instanceof(File)` is a file like `z.file()`. */
export function typeOf(part: Schema): string {
  const { type } = defOf(part);
  return type === "custom" && ["File", "Blob"].includes(classOf(part)?.name ?? "") ? "file" : type;
}

function isBooleanCodec(part: Schema): boolean {
  const { in: from, out: to, reverseTransform } = defOf(part);
  return Boolean(
    reverseTransform && from && to && typeOf(from) === "string" && typeOf(to) === "boolean",
  );
}

function splitByUnion(groups: Def[][], { options = [] }: Def): Def[][] {
  const branches = options.map((option) => new Set(surfaceOf(option).map(defOf)));
  return groups.flatMap((group) => {
    const rivals = branches.filter((branch) => group.some((def) => branch.has(def)));
    if (rivals.length < 2) return [group];
    const isShared = (def: Def) => !rivals.some((rival) => rival.has(def));
    return rivals.map((branch) => group.filter((def) => branch.has(def) || isShared(def)));
  });
}
