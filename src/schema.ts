import * as z from "zod";

// Builders for the Zod schema of a result, and the types inferred from one. Each builder has a precise
// signature for its callers, followed by a loosely typed implementation. All that you can import comes
// first. The private helpers after it have one section for each job. This file is also installed
// alone, so it imports no helper from the rest of the library.
//
// Some strings use backticks because the shadcn CLI can rewrite quoted ones as Tailwind classes.

/**
 * Joins a success schema and an error schema into the schema of a result.
 *
 * @example
 * const UserResult = schemaResult(
 *   schemaResultSuccess(z.object({ name: z.string() })),
 *   schemaResultError(["NOT_FOUND"]),
 * );
 */
export function schemaResult<S extends FromSchemaResultSuccess, E extends FromSchemaResultError>(
  success: S,
  error: E,
): UnionOf<[S, E], "status">;
export function schemaResult(
  success: z.ZodObject,
  error: z.ZodObject,
  ...extra: unknown[]
): Zod4Schema {
  assertNoExtra("schemaResult", extra, `one error schema, ${listExample}`);
  const usage = "schemaResult(schemaResultSuccess(...), schemaResultError(...))";
  assertStatus("schemaResult", success, "success", `its first argument as in ${usage}`);
  assertStatus("schemaResult", error, "error", `its second argument as in ${usage}`);
  return union("status", [success, error]);
}

/**
 * Describes `{ status: "success", data }`. Without a schema, `data` is `null`.
 *
 * @example
 * schemaResultSuccess(z.number()).parse({ status: "success", data: 1 });
 */
export function schemaResultSuccess(): SuccessSchema<z.ZodNull>;
export function schemaResultSuccess<Data extends Zod4Schema>(data: Data): SuccessSchema<Data>;
export function schemaResultSuccess(...args: unknown[]): Zod4Schema {
  assertNoExtra("schemaResultSuccess", args.slice(1), "one schema, such as z.union([a, b])");
  // An explicit `undefined` is usually a circular import, so it must not mean "no data".
  const data = args.length ? checkedSchema("schemaResultSuccess", args[0], "data") : z.null();
  return objectWithPayload({ status: z.literal("success") }, "data", data);
}

/**
 * Describes `{ status: "error", code, message }`. It takes a list of codes, or a map from each code
 * to the schema of its `details` (`null` for none). To merge the errors of several results, put
 * their maps in a list.
 *
 * @example
 * schemaResultError(["NOT_FOUND", "FORBIDDEN"]);
 * schemaResultError({ NOT_FOUND: null, OUT_OF_STOCK: z.object({ left: z.number() }) });
 * schemaResultError(["CLOSED", getResultData(Stock).errors, getResultData(User).errors]);
 */
export function schemaResultError<const Codes extends MixedList | CodeMap>(
  codes: Codes & CheckCodes<Codes>,
): ErrorSchema<Codes>;
export function schemaResultError(codes: MixedList | CodeMap, ...extra: unknown[]): Zod4Schema {
  assertNoExtra("schemaResultError", extra, `one argument, ${listExample}`);
  const errors = mergeErrors(codes);
  const failure = (code: z.ZodType, details?: Details) => {
    const shape = { status: z.literal("error"), code, message: z.string() };
    return details ? objectWithPayload(shape, "details", details) : z.object(shape);
  };

  if (Array.isArray(codes) && codes.every((code) => typeof code === "string")) {
    const list = [...errors.keys()];
    const code = z.enum(list);
    givenCodes.set(code, list);
    return failure(code);
  }
  const variants = [...errors].map(([code, details]) => failure(z.literal(code), details));
  // `mergeErrors` gives at least one.
  return union("code", variants as NonEmpty<(typeof variants)[number]>);
}

/**
 * Adds `{ status: "idle" }` and `{ status: "pending" }` to a result schema, for UI state.
 *
 * @example
 * schemaResultState(UserResult).parse({ status: "pending" });
 */
export function schemaResultState<S extends AnyResultSchema>(
  schema: S,
): UnionOf<[S, StateSchema<"idle">, StateSchema<"pending">], "status">;
export function schemaResultState(schema: z.ZodObject): Zod4Schema {
  assertStatus("schemaResultState", schema, "success", "schemaResult(...)");
  assertStatus("schemaResultState", schema, "error", "schemaResult(...)");
  const state = (status: string) => z.object({ status: z.literal(status) });
  return union("status", [schema, state("idle"), state("pending")]);
}

/**
 * Takes a result schema apart, so that another one can reuse its data and its errors. `errors` maps
 * each code to the schema of its details. `errorCodes` lists the codes alone, without any details.
 *
 * @example
 * const { successData, errors } = getResultData(UserResult);
 * schemaResult(schemaResultSuccess(z.array(successData)), schemaResultError(["CLOSED", errors]));
 */
export function getResultData<
  S extends FromSchemaResultSuccess,
  E extends FromSchemaResultError,
>(schema: {
  options: [S, E];
}): {
  success: S;
  successData: DataSchemaOf<S>;
  error: E;
  errorCodes: [CodeOf<E>, ...CodeOf<E>[]];
  errors: {
    [V in VariantOf<E> as CodeOf<V>]: V extends { shape: { details: infer D } } ? D : null;
  };
};
export function getResultData(schema: { options: unknown[] }): object {
  const [success, error] = (schema?.options ?? []) as [BuiltSchema, BuiltSchema]; // Checked next.
  if (!hasStatus(success, "success") || !hasStatus(error, "error")) {
    throw misuse("getResultData", "schemaResult(...)", schema);
  }
  const { data } = success.shape;
  const errors = listErrors(error);
  return {
    success,
    // Undoes the `z.optional` that `schemaResultSuccess` may have added.
    successData: data._zod.def.type === "optional" ? data.unwrap() : data,
    error,
    errorCodes: errors.map(([code]) => code),
    errors: Object.fromEntries(errors),
  };
}

// ---- The types that you import ----

/** The union of a result schema's success and errors. */
export type InferResult<S extends AnyResultSchema> = S["_zod"]["output"];
/** The success branch of a result schema. */
export type InferResultSuccess<S extends AnyResultSchema> = Extract<
  InferResult<S>,
  { status: "success" }
>;
/** The error branch of a result schema. */
export type InferResultError<S extends AnyResultSchema> = Extract<
  InferResult<S>,
  { status: "error" }
>;
/** The `data` of a result schema's success. */
export type InferResultData<S extends AnyResultSchema> = PropertyOf<InferResult<S>, "data">;
/** The error codes of a result schema. */
export type InferResultErrorCode<S extends AnyResultSchema> = CodeOf<S>;

// ---- Private from here on. Merging errors, and listing them again ----

type Details = z.ZodType | null;

/** Merges codes and maps into one map. */
function mergeErrors(codes: MixedList | CodeMap): Map<string, Details> {
  const isMap = (part: unknown) =>
    typeof part === "object" && part !== null && !Array.isArray(part) && !("~standard" in part);
  const toMap = (part: unknown) => (typeof part === "string" ? { [part]: null } : part);
  const maps = (Array.isArray(codes) ? codes.map(toMap) : [codes]) as CodeMap[]; // Checked next.
  const isValid = maps.every(isMap);
  const entries = isValid ? maps.flatMap((map) => Object.entries(map)) : [];
  if (!entries.length) {
    const mayMeanNoFailure = isValid || !Array.isArray(codes);
    const advice = mayMeanNoFailure ? ` (or, for no failure, schemaResultSuccess(...) alone)` : "";
    throw misuse(
      "schemaResultError",
      `string codes, as ["CODE"] or { CODE: null }${advice}`,
      codes,
    );
  }

  const errors = new Map<string, Details>();
  for (const [code, given] of entries) {
    const details = given === null ? null : checkedSchema("schemaResultError", given, code);
    errors.set(code, mergeDetails(code, details, errors.get(code)));
  }
  return errors;
}

/** The details of a code that two parts declare. They are optional if either part may lack them. */
function mergeDetails(code: string, details: Details, earlier = details): Details {
  if (details === earlier) return details;
  const schemas = new Set([details, earlier].flatMap((one) => (one ? withoutOptional(one) : [])));
  const [schema] = schemas;
  if (schema && schemas.size === 1) return z.optional(schema);
  throw new TypeError(
    `schemaResultError: Expected one schema for the details of ${code}, but got two: share one schema, or rename a code`,
  );
}

function withoutOptional(schema: z.ZodType): z.ZodType {
  const { type, checks, innerType } = definitionOf(schema);
  return type === "optional" && innerType && !checks?.length ? innerType : schema;
}

// What the user gave, by the schema that stands for it: `z.enum` moves a code such as "404" to the front,
// and `objectWithPayload` may make a field optional.
const givenCodes = /* @__PURE__ */ new WeakMap<object, string[]>();
const givenFields = /* @__PURE__ */ new WeakMap<object, z.ZodType>();

/** Lists each code of an error schema with its details, through unions at any depth. */
function listErrors({ options, shape }: BuiltSchema): [code: string, details: Details][] {
  if (options) return options.flatMap(listErrors);
  const codes = givenCodes.get(shape.code) ?? shape.code._zod.values;
  const details = shape.details && (givenFields.get(shape.details) ?? shape.details);
  return [...codes].map((code) => [code as string, details ?? null]);
}

// ---- Data or details that may be `undefined` ----

/**
 * An object of `shape` and its `data` or `details` field. For most fields, such as `z.string()`, that is a
 * plain `z.object`. The four steps below are for a field that accepts `undefined`: JSON drops a key that
 * holds `undefined`, as does `err`, so such a field must accept a missing key in the same way.
 */
function objectWithPayload(
  shape: z.ZodRawShape,
  key: "data" | "details",
  field: z.ZodType,
): z.ZodObject {
  const objectOf = (schema: z.ZodType): z.ZodObject => z.object({ ...shape, [key]: schema });
  const plain = objectOf(field);
  const alternatives = definitionsIn(field, alternativesOf);
  // Details that the user made optional are left to Zod.
  if (key === "details" && alternatives.some(({ type }) => type === "optional")) return plain;

  // 1. Let the key be missing.
  const mayBeMissing = alternatives.some(acceptsUndefined);
  const optional = z.optional(field);
  givenFields.set(optional, field);
  const withoutChecks = mayBeMissing ? objectOf(optional) : plain;
  let object = withoutChecks;

  // 2. Restore a missing `data` key in the output, since every success has one.
  if (mayBeMissing && key === "data") {
    object = object.overwrite((value) => ({ ...value, [key]: value[key] }));
  }

  // 3. Run the field's refinements, which Zod skips for a missing key. They are in `z.unknown().refine(f)`,
  // and also in `z.string().optional().pipe(...)`, for which Zod itself lets the key be missing.
  const inside = definitionsIn(field, reachedByUndefined);
  const refinesUndefined =
    (mayBeMissing || key === "data") &&
    inside.some(acceptsUndefined) &&
    inside.some(({ checks }) => checks?.length);
  if (refinesUndefined) {
    object = object.check((payload) => {
      const wasSkipped = mayBeMissing ? payload.value[key] === undefined : !(key in payload.value);
      return wasSkipped ? z.property(key, field)._zod.check(payload as never) : undefined;
    });
  }
  if (object === withoutChecks) return object;

  // 4. Zod refuses to reshape an object that has checks, but the user wrote none of these. The new
  // object will lack step 3, so with refinements it must keep the key required.
  const source = refinesUndefined ? plain : withoutChecks;
  return Object.assign(object, {
    pick: (keys: never) => source.pick(keys),
    omit: (keys: never) => source.omit(keys),
    partial: (keys: never) => source.partial(keys),
  });
}

// Zod's own `optout` would tell this, but reading it runs a `z.lazy` before its schema may exist.
function acceptsUndefined({ type, values = [] }: Definition): boolean {
  return (
    ["void", "undefined", "optional", "unknown", "any"].includes(type) || values.includes(undefined)
  );
}

/** The definition of a schema, and of each that `next` leads to from there. */
function definitionsIn(
  schema: z.ZodType | undefined,
  next: (definition: Definition) => Children,
): Definition[] {
  if (!schema) return [];
  const definition = definitionOf(schema);
  return [definition, ...next(definition).flatMap((child) => definitionsIn(child, next))];
}

type Children = (z.ZodType | undefined)[];

/** The schemas of which one must accept the value as it is. */
const alternativesOf = ({
  type,
  innerType,
  options = [],
  inclusive = true,
}: Definition): Children =>
  type === "nullable" || type === "readonly" ? [innerType] : inclusive ? options : [];

/** The schemas that an `undefined` may reach. */
const reachedByUndefined = ({
  type,
  innerType,
  in: from,
  out,
  options = [],
}: Definition): Children => (type === "optional" ? [] : [innerType, from, out, ...options]);

function definitionOf(schema: z.ZodType): Definition {
  return schema._zod.def;
}

// ---- Checks of the arguments, for callers in JavaScript ----

function checkedSchema(builder: string, value: unknown, owner: string): z.ZodType {
  const schema = value as z.ZodType | undefined;
  if (schema?._zod) return schema;
  throw misuse(builder, `a Zod 4 schema for ${owner}, such as z.object(...)`, value);
}

const listExample = `as in schemaResultError(["A", "B", getResultData(Other).errors])`;

// A builder that is passed to `map` or to Lodash's `mapValues` also gets an index, or a key and its
// object. Neither is a mistake.
function assertNoExtra(builder: string, [extra, collection]: unknown[], expected: string): void {
  const isKey = typeof extra === "string" && typeof collection === "object";
  if (extra === undefined || typeof extra === "number" || isKey) return;
  throw new TypeError(`${builder}: Expected ${expected}, but got one more`);
}

function assertStatus(builder: string, schema: unknown, status: string, expected: string): void {
  if (!hasStatus(schema, status)) throw misuse(builder, expected, schema);
}

// `propValues` is what `z.discriminatedUnion` itself reads.
function hasStatus(schema: unknown, status: string): boolean {
  const { status: statuses } = (schema as z.ZodType | undefined)?._zod?.propValues ?? {};
  return Boolean(statuses?.has(status));
}

function misuse(builder: string, expected: string, got: unknown): TypeError {
  return new TypeError(`${builder}: Expected ${expected}, but got ${describe(got)}`);
}

function describe(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (typeof value !== "object") return `a ${typeof value}`;
  if (Array.isArray(value)) return `[${value.map((item) => typeof item).join(`, `)}]`;
  const statuses = ["success", "error"].filter((status) => hasStatus(value, status));
  if (statuses.length) return `a schema with the status ${statuses.join(` or `)}`;
  if ("_zod" in value) return `a schema of the type ${(value as z.ZodType)._zod.def.type}`;
  return "~standard" in value ? "a schema of Zod 3 or another library" : "a plain object";
}

// ---- The types of the arguments ----
// These are loose on purpose: checking an argument against `z.ZodType` costs the compiler far more.

type Zod4Schema = { _zod: { def: unknown } };
type Branch<Status> = { _zod: { output: { status: Status } } };
type AnyResultSchema = Branch<"success" | "error">;
type CodeList = readonly string[];
type CodeMap = { readonly [code: string]: Zod4Schema | null };
type MixedList = readonly (string | CodeMap)[];

// A compile error prints these names, and so names the builder that an argument lacks.
type FromSchemaResultSuccess = Branch<"success">;
type FromSchemaResultError = Branch<"error">;

// The argument must also have this type. For right codes it is `unknown`, which changes nothing. For
// wrong ones it is a message, which no argument matches, so the compile error prints it.
type CheckCodes<Codes> = UnlessGeneric<
  Codes,
  CodesMistake<Codes extends CodeList ? Codes[number] : keyof AsMap<Codes>>
>;

type CodesMistake<Code> = string extends Code
  ? `needs literal codes: write them inline, or declare them as const`
  : [Code] extends [never]
    ? "needs at least one code: for a result that cannot fail, use schemaResultSuccess(...) alone"
    : never;

// This means `[Mistake] extends [never] ? unknown : Mistake`. Written like that, it would refuse the
// codes of a generic helper, whose mistake is not known yet. For those the compiler ignores a branch
// that is `any`, so here it finds `never`, and lets them pass.
type UnlessGeneric<Codes, Mistake> = {
  codes: Codes;
  mistake: Mistake extends string ? Any : never;
} extends { codes: object; mistake: never }
  ? unknown
  : Mistake;

// ---- The types of the schemas that are built ----

// Optional data keeps its key in the output, which `z.ZodOptional` would make optional.
type SuccessSchema<Data> = ObjectOf<{
  status: z.ZodLiteral<"success">;
  data: Data extends { _zod: { optout: "optional" } }
    ? z.ZodType<z.output<Data>, z.input<Data>> & { type: "optional"; unwrap(): Data }
    : Data;
}>;

// A list of codes gives one object with an enum. A map gives a union with one variant for each code.
// The first test is one that the compiler can also decide for a list of generic codes.
type ErrorSchema<Codes extends MixedList | CodeMap> = [Codes[number] & (object | null)] extends [
  never,
]
  ? ListSchema<Codes[number] & string>
  : Codes extends CodeList
    ? ListSchema<Codes[number]>
    : MapSchema<AsMap<Codes>>;
type ListSchema<Code extends string> = ObjectOf<ErrorShape<z.ZodEnum<{ [Key in Code]: Key }>>>;
type MapSchema<Codes> = UnionOf<NonEmpty<Variants<Codes>[keyof Codes]>, "code">;
type Variants<Codes> = { [Code in keyof Codes]-?: Variant<Code, Codes[Code]> };

// The template literal turns the key `404` into the code "404". The last test is for projects without
// `strictNullChecks`, where a `null` becomes `any` and would give both variants.
type Variant<Code, Schema> = Code extends string | number
  ? Schema extends null
    ? ObjectOf<ErrorShape<z.ZodLiteral<`${Code}`>>>
    : [Schema, null] extends [null, string]
      ? never
      : ObjectOf<ErrorShape<z.ZodLiteral<`${Code}`>> & { details: Schema }>
  : never;

type ErrorShape<Code> = { status: z.ZodLiteral<"error">; code: Code; message: z.ZodString };
type StateSchema<Status extends string> = ObjectOf<{ status: z.ZodLiteral<Status> }>;

// The types of `mergeErrors` and `mergeDetails`.

type AsMap<Codes> = Codes extends MixedList ? MergedMap<EntryOf<Codes[number]>> : Codes;
type EntryOf<Part> = Part extends string ? [Part, "none"] : MapEntry<Part, keyof Part>;
type MapEntry<Codes, Code extends keyof Codes> = Code extends string | number
  ? [`${Code}`, [Codes[Code]] extends [null] ? "none" : Codes[Code]]
  : never;
// Entries with the same code get one key, for which `Entry` is their union.
type MergedMap<Entries extends [string, unknown]> = {
  [Entry in Entries as Entry[0]]: MergedDetails<Entry[1]>;
};
type MergedDetails<All> = [All] extends ["none"]
  ? null
  : [Extract<All, "none" | { type: "optional" }>] extends [never]
    ? All
    : OptionalOf<WithoutOptional<Exclude<All, "none">>>;

// Zod's object and union types, with constraints that the compiler need not check.

// `any`, spelled so that no lint rule objects.
type Any = z.core.$ZodLooseShape[string];
type NonEmpty<Item> = [Item, ...Item[]];
type ObjectOf<Shape extends Record<string, Any>> = z.ZodObject<Shape>;
type OptionalOf<S> = S extends z.core.SomeType ? z.ZodOptional<S> : never;
type UnionOf<Options extends NonEmpty<Any>, Key extends string> = ReturnType<
  typeof union<Options, Key>
>;

// This function exists for its return type, which Zod 4.0 and later releases spell differently.
function union<Options extends NonEmpty<Any>, Key extends string>(key: Key, options: Options) {
  return z.discriminatedUnion(key, options);
}

// ---- The types for reading a built schema back, in `getResultData` and `InferResult` ----

type PropertyOf<T, Key extends string> = T extends { [K in Key]: infer Value } ? Value : never;
type CodeOf<S> = PropertyOf<z.output<S>, "code"> & string;
type VariantOf<E> = E extends { options: readonly (infer V)[] } ? VariantOf<V> : E;
type DataSchemaOf<S> = S extends { shape: { data: infer Data } } ? WithoutOptional<Data> : never;
type WithoutOptional<S> = S extends { type: "optional"; unwrap(): infer Inner } ? Inner : S;

// What this file reads at run time from a schema's definition, and from a schema that it built.
type Definition = Partial<Record<"innerType" | "in" | "out", z.ZodType>> & {
  type: string;
  options?: z.ZodType[];
  inclusive?: boolean;
  values?: unknown[];
  checks?: unknown[];
};
type BuiltSchema = {
  options?: BuiltSchema[];
  shape: {
    data: z.ZodOptional;
    code: z.ZodEnum;
    details?: z.ZodType;
  };
};
