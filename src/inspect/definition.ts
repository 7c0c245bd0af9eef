import * as z from "zod";
import { memoize } from "../internal/memoize";
import { isZodSchema } from "../internal/values";

// Reads and copies one Zod schema, through the definition that Zod documents for library authors.
// In all of the library, a "part" is a schema that may sit inside another, such as an object's field.

/** Any schema of `zod` or `zod/mini`. */
export type Schema = z.core.SomeType;

/** A schema with certain types. `WithTypes<{ output: string }>` is any schema that parses to a string. */
export type WithTypes<Types = unknown> = { _zod: Types };

export type ErrorMap = z.core.$ZodErrorMap;

/** A function of the user's that Zod calls, such as a refinement or a transform. It may be async. */
export type SchemaCallback = (...args: never[]) => unknown;

/** The fields of a definition that this library reads. Which of them exist depends on `type`. */
export type Def = { [Name in (typeof childFields)[number]]?: Schema } & {
  type: z.core.$ZodTypeDef["type"];
  /** An object's fields. Those that the library looks for are named here. */
  shape?: Record<string, Schema> & {
    [Name in "status" | "code" | "data" | "type" | "error"]?: Schema;
  };
  items?: Schema[];
  options?: Schema[];
  checks?: Schema[];
  /** Set on a check, and on a schema that is its own check, as `z.email()` is. */
  check?: string;
  /** The condition of a check that runs even after other issues, as in `.refine(fn, { when })`. */
  when?: unknown;
  coerce?: boolean;
  discriminator?: string;
  /** `false` on a union of which only one option may match, such as `z.xor`. */
  inclusive?: boolean;
  /** The values of a literal. */
  values?: unknown[];
  mime?: string[];
  /** Set on a record that need not have each of its keys. */
  partial?: boolean;
  error?: ErrorMap;
  defaultValue?: unknown;
  mode?: "loose" | "strict";
  getter?: () => Schema;
  transform?: SchemaCallback;
  reverseTransform?: SchemaCallback;
};

// The fields of a definition that hold a single schema.
const childFields = [
  "innerType",
  "element",
  "rest",
  "catchall",
  "keyType",
  "valueType",
  "left",
  "right",
  "in",
  "out",
] as const;

/** The types of schema that accept `undefined`, for which JSON writes no key. */
export const undefinedTypes: string[] = ["optional", "void", "undefined"];

/** `isZodSchema`, as a type guard. */
export const isSchema = isZodSchema as (value: unknown) => value is Schema;

/** The definition of a schema or a check. The public `.def` is missing on core schemas and checks. */
export function defOf(schema: Schema): Def {
  return (schema as z.ZodType)._zod.def as unknown as Def;
}

/** The type in a schema's definition, except that `z.instanceof(File)` is a "file" like `z.file()`. */
export function typeNameOf(schema: Schema): string {
  const { type } = defOf(schema);
  const isFileClass = type === "custom" && ["File", "Blob"].includes(classOf(schema)?.name ?? "");
  return isFileClass ? "file" : type;
}

// The class of a `z.instanceof`. Adding a check copies the schema, and leaves the class on the parent.
function classOf(schema: Schema): { name: string } | undefined {
  const { bag, parent } = (schema as z.ZodCustom)._zod;
  return bag?.Class ?? (parent && classOf(parent));
}

/** Tells whether a schema keeps keys that it does not name, as a loose object or `z.unknown()` does. */
export function acceptsUndeclared({ type, catchall }: Def): boolean {
  return catchall ? defOf(catchall).type !== "never" : ["record", "unknown", "any"].includes(type);
}

/** The values that a literal or an enum accepts. */
export function literalValuesOf(schema: Schema): unknown[] {
  return [...((schema as z.ZodType)._zod.values ?? [])];
}

/** The schemas directly inside this one. */
export function childrenOf(schema: Schema): Schema[] {
  const def = defOf(schema);
  if (def.getter) return [resolveLazy(def.getter)];
  return [
    ...childFields.map((name) => def[name]),
    ...(def.items ?? def.options ?? []),
    ...shapeEntries(def.shape ?? {}).map(([, field]) => field),
  ].filter(isSchema);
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

// The getter of a `z.lazy` may make a new schema at each call, so the first one is kept.
const resolveLazy = /* @__PURE__ */ memoize((getter: () => Schema) => getter());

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

/** Like `Object.entries`, but it includes the fields whose key is a symbol. */
export function shapeEntries(shape: Record<PropertyKey, Schema>): [PropertyKey, Schema][] {
  return Reflect.ownKeys(shape).flatMap((key) => (shape[key] ? [[key, shape[key]]] : []));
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

/** Tells whether this schema itself, not counting its children, calls user code that may be async. */
export function hasCallback(part: Schema): boolean {
  const { transform, checks = [] } = defOf(part);
  const callsUserCode = (check: Schema) =>
    callbackChecks.includes(defOf(check).check) || isSubclass(check);
  return Boolean(transform) || [part, ...checks].some(callsUserCode);
}

// A refinement, and the two checks that run a schema of the user's on a property.
const callbackChecks: unknown[] = ["custom", "property", "properties"];

/** Tells whether a schema or a check is of a class that the user wrote, which may do anything. */
export function isSubclass(part: Schema): boolean {
  return !/^\$?Zod/.test(part.constructor.name);
}
