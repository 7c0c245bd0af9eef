import type * as z from "zod";
import { memoize } from "../internal/memoize";
import { isZodSchema } from "../internal/values";

// Reads one Zod schema, through the definition that Zod documents for library authors.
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
export const childFields = [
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

// The getter of a `z.lazy` may make a new schema at each call, so the first one is kept.
export const resolveLazy: (getter: () => Schema) => Schema = /* @__PURE__ */ memoize(
  (getter: () => Schema) => getter(),
);

/** Like `Object.entries`, but it includes the fields whose key is a symbol. */
export function shapeEntries(shape: Record<PropertyKey, Schema>): [PropertyKey, Schema][] {
  return Reflect.ownKeys(shape).flatMap((key) => (shape[key] ? [[key, shape[key]]] : []));
}
