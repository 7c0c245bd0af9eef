import * as z from "zod";
import { oncePer } from "../internal/memoize";

// What a schema is made of, from the definitions that Zod documents for the authors of libraries.

/** Any schema of `zod` or `zod/mini`. */
export type Schema = z.core.SomeType;

/** Asks for a schema's `input` or `output` type, which the compiler finds only under `_zod`. */
export type WithTypes<Types = unknown> = { _zod: Types };

export type ErrorMap = z.core.$ZodErrorMap;

/** A function of the user's that Zod calls, and waits for if it gives a promise. */
export type Callback = (...args: never[]) => unknown;

/** The fields of a definition that this library reads. Which of them exist depends on `type`. */
export type Def = { [Field in (typeof childFields)[number]]?: Schema } & {
  type: z.core.$ZodTypeDef["type"];
  /** Some keys are named, since the library looks for those of a result. */
  shape?: Record<string, Schema> & { status?: Schema; code?: Schema; data?: Schema };
  items?: Schema[];
  options?: Schema[];
  checks?: Schema[];
  /** Set on a check, and on a schema that is its own check, as `z.email()` is. */
  check?: string;
  when?: unknown;
  coerce?: boolean;
  discriminator?: string;
  mime?: string[];
  /** Set on a record that need not have each of its keys. */
  partial?: boolean;
  error?: ErrorMap;
  defaultValue?: unknown;
  mode?: "loose" | "strict";
  getter?: () => Schema;
  transform?: Callback;
  reverseTransform?: Callback;
};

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

/** `_zod` is the mark of Zod 4, and unlike `instanceof` it holds for another copy of Zod. */
export function isSchema(value: unknown): value is Schema {
  return Boolean((value as Schema | undefined)?._zod);
}

/** The definition of a schema or a check. The public `.def` is missing on core schemas and checks. */
export function defOf(schema: Schema): Def {
  return (schema as z.ZodType)._zod.def as unknown as Def;
}

/** The values of a literal or an enum, which their definitions spell in different ways. */
export function valuesOf(schema: Schema): unknown[] {
  return [...((schema as z.ZodType)._zod.values ?? [])];
}

/** The class of a `z.instanceof`. A copy, as a check makes, leaves it with the original. */
export function classOf(schema: Schema): { name: string } | undefined {
  const { bag, parent } = (schema as z.ZodCustom)._zod;
  return bag?.Class ?? (parent && classOf(parent));
}

export function childrenOf(schema: Schema): Schema[] {
  const def = defOf(schema);
  if (def.getter) return [innerOf(def.getter)];
  return [
    ...childFields.map((field) => def[field]),
    ...(def.items ?? def.options ?? []),
    ...fieldsOf(def.shape ?? {}).map(([, field]) => field),
  ].filter(isSchema);
}

// The getter of a `z.lazy` may make a new schema at each call, so the first is kept.
const innerOf = /* @__PURE__ */ oncePer((getter: () => Schema) => getter());

/** The schema with other children, or the same schema if `change` changes none. */
export function mapChildren(schema: Schema, change: (child: Schema) => Schema): Schema {
  const changed = new Map(childrenOf(schema).map((child) => [child, change(child)]));
  if ([...changed].every(([before, after]) => before === after)) return schema;

  const def = defOf(schema);
  const swap = (child: Schema) => changed.get(child) ?? child;
  if (def.getter) {
    // Not a copy of the whole definition, in which Zod keeps what the old getter gave.
    const { type, checks, error } = def;
    const inner = swap(innerOf(def.getter));
    return z.clone(schema as z.ZodLazy, { type, checks, error, getter: () => inner } as never);
  }
  const changes: Partial<Def> = {};
  for (const field of childFields) if (def[field]) changes[field] = swap(def[field]);
  if (def.items) changes.items = def.items.map(swap);
  if (def.options) changes.options = def.options.map(swap);
  if (def.shape) {
    changes.shape = Object.fromEntries(
      fieldsOf(def.shape).map(([key, field]) => [key, swap(field)]),
    );
  }
  return copyWith(schema, changes);
}

// `Object.entries` would leave out a field whose key is a symbol.
export function fieldsOf(shape: Record<PropertyKey, Schema>): [PropertyKey, Schema][] {
  return Reflect.ownKeys(shape).flatMap((key) => (shape[key] ? [[key, shape[key]]] : []));
}

/** A copy with a changed definition. A spread would call the getter behind `.default(fn)`. */
export function copyWith(schema: Schema, changes: object): Schema {
  const [own, changed] = [defOf(schema), changes].map(Object.getOwnPropertyDescriptors);
  const def = Object.defineProperties({}, { ...own, ...changed }) as z.core.$ZodTypeDef;
  return z.clone(schema as z.ZodType, def, { parent: true });
}

/** Tells whether a part calls the user's code itself, in a place where Zod takes a promise. */
export function hasCallback(part: Schema): boolean {
  const { transform, checks = [] } = defOf(part);
  const isOwn = (check: Schema) => callbacks.includes(defOf(check).check) || isSubclass(check);
  return Boolean(transform) || [part, ...checks].some(isOwn);
}

// The last two checks run a schema of the user's on a property.
const callbacks: unknown[] = ["custom", "property", "properties"];

/** Tells whether a schema or a check has a class of the user's, which may do anything. */
export function isSubclass(part: Schema): boolean {
  return !/^\$?Zod/.test(part.constructor.name);
}

/**
 * Tells whether `z.compile` or `z.withParser` made this schema, so that a copy would be slow again.
 * After `import "zod/compile"` any schema looks like that once it has run, but a copy is compiled too.
 */
export function isCompiled(schema: Schema): boolean {
  const { validator } = (schema as z.ZodType)._zod.bag ?? {};
  return Boolean(validator) && !z.config().postProcessor;
}
