import * as z from "zod";
import { $ZodAsyncError } from "zod/v4/core";
import type { Context } from "./context";

// Besides schema.ts, only this file reads Zod's private fields. Each function says why it must.

/** Any schema of `zod` or `zod/mini`. */
export type Schema = z.core.SomeType;

/** Asks for a schema's `input` or `output` type, which the compiler finds only under `_zod`. */
export type WithTypes<Types = unknown> = { _zod: Types };

/** Zod's per-call error map. */
export type ErrorMap = z.core.$ZodErrorMap;

/** A value on its way through a schema, with the issues so far. They have no messages yet. */
export type Payload = z.core.ParsePayload;

/** How one part of a schema runs. */
export type Run = (payload: Payload, context: Context) => Payload | Promise<Payload>;

/** A function of the user's that Zod calls, and waits for if it gives a promise. */
export type Callback = (...args: never[]) => unknown;

/** The fields of a definition that this library reads. Which of them exist depends on `type`. */
export type Def = { [Field in (typeof childFields)[number]]?: Schema } & {
  type: z.core.$ZodTypeDef["type"];
  shape?: Record<string, Schema>;
  items?: Schema[];
  options?: Schema[];
  checks?: Schema[];
  /** Set on a check, and on a schema that is its own check, as `z.email()` is. */
  check?: string;
  when?: unknown;
  coerce?: boolean;
  discriminator?: string;
  mime?: string[];
  /** The function of a custom check or format, which Zod makes from `pattern` if there is one. */
  fn?: unknown;
  pattern?: RegExp;
  /** Set on a record that need not have each of its keys. */
  partial?: boolean;
  error?: ErrorMap;
  defaultValue?: unknown;
  mode?: "loose" | "strict";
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
  return bag.Class ?? (parent && classOf(parent));
}

/** The schemas directly inside one. */
export function childrenOf(schema: Schema): Schema[] {
  const def = defOf(schema);
  if (def.type === "lazy") return [innerOfLazy(schema)];
  return [
    ...childFields.map((field) => def[field]),
    ...(def.items ?? def.options ?? []),
    ...fieldsOf(def.shape ?? {}).map(([, field]) => field),
  ].filter(isSchema);
}

// The getter may make a new schema at each call, so Zod keeps the first in `_cachedInner`. Filling
// that here is safer than reading `innerType`, which stays broken if the getter throws.
function innerOfLazy(schema: Schema): Schema {
  const def: { getter(): Schema; _cachedInner?: Schema } = (schema as z.ZodLazy)._zod.def;
  def._cachedInner ??= def.getter();
  return def._cachedInner;
}

/** The schema with other children, or the same schema if `change` changes none. */
export function mapChildren(schema: Schema, change: (child: Schema) => Schema): Schema {
  const changed = new Map(childrenOf(schema).map((child) => [child, change(child)]));
  if ([...changed].every(([before, after]) => before === after)) return schema;

  const def = defOf(schema);
  const swap = (child: Schema) => changed.get(child) ?? child;
  if (def.type === "lazy") {
    const [inner] = changed.values();
    return copyWith(schema, { getter: () => inner, _cachedInner: inner });
  }
  const changes: Record<string, unknown> = {};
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
function fieldsOf(shape: Record<PropertyKey, Schema>): [PropertyKey, Schema][] {
  return Reflect.ownKeys(shape).map((key) => [key, shape[key] as Schema]);
}

/** A copy with a changed definition. A spread would call the getter behind `.default(fn)`. */
export function copyWith(schema: Schema, changes: object): Schema {
  return z.clone(schema as z.ZodType, z.util.mergeDefs(defOf(schema), changes), { parent: true });
}

/** Tells whether a part calls the user's code itself, in a place where Zod takes a promise. */
export function hasCallback(part: Schema): boolean {
  const { transform, checks = [] } = defOf(part);
  return Boolean(transform) || [part, ...checks].some(isCallbackCheck);
}

// The last two run a schema of the user's on a property.
const callbackChecks = ["custom", "property", "properties"];

function isCallbackCheck(check: Schema): boolean {
  return callbackChecks.includes(defOf(check).check ?? "");
}

/** A copy whose callbacks are wrapped. A check holds its function in `_zod.check` alone. */
export function wrapCallbacks(part: Schema, wrap: (callback: Callback) => Callback): Schema {
  const { transform, reverseTransform, checks } = defOf(part);
  const checkOf = (check: Schema) => (check as z.ZodCustom)._zod.check;
  const copy = copyWith(part, {
    transform: transform && wrap(transform),
    reverseTransform: reverseTransform && wrap(reverseTransform),
    checks: checks?.map((check) =>
      isCallbackCheck(check) ? overlay(check, "check", wrap(checkOf(check))) : check,
    ),
  });
  // `z.custom` is its own check.
  if (isCallbackCheck(part)) Object.assign(copy._zod, { check: wrap(checkOf(part)) });
  return copy;
}

/** A stand-in that runs `run` in a part's place. Zod reaches every part through `_zod.run`. */
export function intercept(part: Schema, run: Run): Schema {
  return overlay(part, "run", run);
}

/** A copy in which `parse` takes the place of all but its checks. Without any, `run` is `parse`. */
export function withParse(part: Schema, parse: Run): Schema {
  const copy = copyWith(part, {});
  Object.assign(copy._zod, defOf(part).checks?.length ? { parse } : { parse, run: parse });
  return copy;
}

/** Runs a part without its own checks, and past any compiled code, which would skip a stand-in. */
export function parsePart(part: Schema, payload: Payload, context: Context): ReturnType<Run> {
  return (part as z.ZodType)._zod.parse(payload, context as z.core.ParseContextInternal);
}

function overlay(part: Schema, field: "run" | "check", value: unknown): Schema {
  return Object.create(part, { _zod: { value: Object.create(part._zod, { [field]: { value } }) } });
}

/** Runs a part. `safeParse` cannot stop early, and writes a message for each of a million issues. */
export function runPart(part: Schema, payload: Payload, context: Context): ReturnType<Run> {
  return (part as z.ZodType)._zod.run(payload, context as z.core.ParseContextInternal);
}

/** Gives an issue its message, as `safeParse` would. */
export function finalize(
  issue: z.core.$ZodRawIssue,
  error: ErrorMap | undefined,
): z.core.$ZodIssue {
  return z.util.finalizeIssue(issue, error ? { error } : {}, z.config());
}

/**
 * Tells whether `z.compile` or `z.withParser` made this schema, so that a copy would be slow again.
 * After `import "zod/compile"` any schema looks like that once it has run, but a copy is compiled too.
 */
export function isCompiled(schema: Schema): boolean {
  return Boolean((schema as z.ZodType)._zod.bag.validator) && !z.config().postProcessor;
}

/** Tells whether this is `.catch(fn)`, which sees the issues. Zod marks a `.catch(value)`. */
export function isCatchFunction(part: Schema): boolean {
  const { type, catchValue } = (part as z.ZodCatch)._zod.def;
  return type === "catch" && !("~constantCatch" in catchValue);
}

/** What Zod throws when a sync run meets a promise. */
export const AsyncError: new () => Error = $ZodAsyncError;
