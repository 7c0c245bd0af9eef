import * as z from "zod";

// Builders for the Zod schema of a result, and the types inferred from one. The builders come first,
// then the types that you import, then the private helpers. Each builder has an exact signature for
// its callers, followed by a loosely typed implementation.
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
  extra?: unknown,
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
  assertNoExtra("schemaResultSuccess", args[1], "one schema, such as z.union([a, b])");
  // An explicit `undefined` is usually a circular import, so it must not mean "no data".
  const data = args.length ? checkedSchema("schemaResultSuccess", args[0], "data") : z.null();
  return objectWith({ status: z.literal("success") }, "data", data);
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
  codes: Codes &
    Validated<CodesError<Codes extends CodeList ? Codes[number] : keyof AsMap<Codes>>, Codes>,
): ErrorSchema<Codes>;
export function schemaResultError(codes: MixedList | CodeMap, extra?: unknown): Zod4Schema {
  assertNoExtra("schemaResultError", extra, `one argument, ${listExample}`);
  const errors = mergeErrors(codes);
  const failure = (code: z.ZodType, details?: Details) => {
    const shape = { status: z.literal("error"), code, message: z.string() };
    return details ? objectWith(shape, "details", details) : z.object(shape);
  };

  if (Array.isArray(codes) && codes.every((part) => typeof part === "string")) {
    // `z.enum` moves a code such as "404" to the front, so its definition also keeps the order.
    const list = [...errors.keys()];
    return failure(z.enum(list, { list } as object));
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

// ---- Private helpers: you can use this file without reading further ----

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
    const isEmpty = isValid || !Array.isArray(codes);
    const advice = isEmpty ? ` (or, for no failure, schemaResultSuccess(...) alone)` : "";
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

/** Lists each code of an error schema with its details, through unions at any depth. */
function listErrors({ options, shape }: BuiltSchema): [code: string, details: Details][] {
  if (options) return options.flatMap(listErrors);
  const codes = shape.code._zod.def.list ?? shape.code._zod.values;
  const details = shape.details && (givenSchemas.get(shape.details) ?? shape.details);
  return [...codes].map((code) => [code as string, details ?? null]);
}

// The schema that the user gave, for each `z.optional` that `objectWith` put around one.
const givenSchemas = /* @__PURE__ */ new WeakMap<object, z.ZodType>();

/**
 * An object of `shape` and one more field. If that field may hold `undefined`, its key may be missing,
 * because JSON drops such a key and `err` leaves it out.
 */
function objectWith(shape: z.ZodRawShape, key: "data" | "details", schema: z.ZodType): z.ZodObject {
  const plain: z.ZodObject = z.object({ ...shape, [key]: schema });
  const options = optionsOf(schema);
  // Details that the user made optional are left to Zod.
  if (key === "details" && options.some(({ type }) => type === "optional")) return plain;

  const isOptional = options.some(acceptsUndefined);
  let object = plain;
  if (isOptional) {
    const optional = z.optional(schema);
    givenSchemas.set(optional, schema);
    object = z.object({ ...shape, [key]: optional });
  }
  const isRefined = refinesUndefined(schema) && (isOptional || key === "data");
  const withoutChecks = isRefined ? plain : object;

  // Every success has `data`, so put a missing key back.
  if (isOptional && key === "data")
    object = object.overwrite((value) => ({ ...value, [key]: value[key] }));
  // Zod skips the refinements of an optional field that is missing, so run them here.
  if (isRefined) {
    object = object.check((payload) => {
      const wasSkipped = isOptional ? payload.value[key] === undefined : !(key in payload.value);
      return wasSkipped ? z.property(key, schema)._zod.check(payload as never) : undefined;
    });
  }
  if (object === withoutChecks) return object;
  // Zod refuses to reshape an object that has checks, and the user wrote none of these.
  return Object.assign(object, {
    pick: withoutChecks.pick.bind(withoutChecks),
    omit: withoutChecks.omit.bind(withoutChecks),
    partial: withoutChecks.partial.bind(withoutChecks),
  });
}

// Zod's own `optout` would tell what may be missing, but reading it runs a `z.lazy` too early.
function optionsOf(schema: z.ZodType): Definition[] {
  const definition = definitionOf(schema);
  const { type, innerType, options, inclusive = true } = definition;
  if (innerType && (type === "nullable" || type === "readonly")) return optionsOf(innerType);
  return options && inclusive ? options.flatMap(optionsOf) : [definition];
}

function acceptsUndefined({ type, values = [] }: Definition): boolean {
  return (
    ["void", "undefined", "optional", "unknown", "any"].includes(type) || values.includes(undefined)
  );
}

/** Tells whether a schema may accept `undefined`, and has a check that would see it. */
function refinesUndefined(schema: z.ZodType): boolean {
  // The loop also visits what it adds: the schemas inside wrappers, pipes and unions.
  const definitions = [definitionOf(schema)];
  for (const { type, innerType, in: from, out, options = [] } of definitions) {
    if (type === "optional") continue;
    for (const inner of [innerType, from, out, ...options]) {
      if (inner) definitions.push(definitionOf(inner));
    }
  }
  return definitions.some(acceptsUndefined) && definitions.some(({ checks }) => checks?.length);
}

function definitionOf(schema: z.ZodType): Definition {
  return schema._zod.def;
}

// Checks of the arguments, for callers in JavaScript.

function checkedSchema(builder: string, value: unknown, owner: string): z.ZodType {
  const schema = value as z.ZodType | undefined;
  if (schema?._zod) return schema;
  throw misuse(builder, `a Zod 4 schema for ${owner}, such as z.object(...)`, value);
}

const listExample = `as in schemaResultError(["A", "B", getResultData(Other).errors])`;

// A builder that is passed to `map` also gets an index, which is no mistake.
function assertNoExtra(builder: string, extra: unknown, expected: string): void {
  if (extra === undefined || typeof extra === "number") return;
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

// What the builders accept. These are loose on purpose: checking an argument against `z.ZodType`
// costs the compiler far more.

type Zod4Schema = { _zod: { def: unknown } };
type Branch<Status> = { _zod: { output: { status: Status } } };
type AnyResultSchema = Branch<"success" | "error">;
type CodeList = readonly string[];
type CodeMap = { readonly [code: string]: Zod4Schema | null };
type MixedList = readonly (string | CodeMap)[];

// What a compile error prints: the builder that an argument lacks, or what is wrong with the codes.

type FromSchemaResultSuccess = Branch<"success">;
type FromSchemaResultError = Branch<"error">;
type CodesError<Code> = string extends Code
  ? `needs literal codes: write them inline, or declare them as const`
  : [Code] extends [never]
    ? "needs at least one code: for a result that cannot fail, use schemaResultSuccess(...) alone"
    : never;

// Gives `Message`, which fails the call, unless that is `never`. In a generic helper the message is
// not known yet. The compiler then looks only at the branch that is not `any`, so the call passes.
type Validated<Message, Argument> = {
  a: Argument;
  b: Message extends string ? Unchecked : never;
} extends { a: object; b: never }
  ? unknown
  : Message;

// What the builders return.

// Optional data keeps its key in the output, which `z.ZodOptional` would make optional.
type SuccessSchema<Data> = ObjectOf<{
  status: z.ZodLiteral<"success">;
  data: Data extends { _zod: { optout: "optional" } }
    ? z.ZodType<z.output<Data>, z.input<Data>> & { type: "optional"; unwrap(): Data }
    : Data;
}>;

// A list of codes gives one object with an enum. A map gives a union with one variant for each code.
// The test is written so that the compiler can decide it for generic codes too.
type ErrorSchema<Codes extends MixedList | CodeMap> = [Codes[number] & object] extends [never]
  ? ListSchema<Codes[number] & string>
  : MapSchema<AsMap<Codes>>;
type ListSchema<Code extends string> = ObjectOf<ErrorShape<z.ZodEnum<{ [Key in Code]: Key }>>>;
type MapSchema<Codes> = UnionOf<NonEmpty<Variant<Codes, keyof Codes>>, "code">;

// The template literal turns the key `404` into the code "404". The last test is for projects without
// `strictNullChecks`, where a `null` becomes `any` and would give both variants.
type Variant<Codes, Code extends keyof Codes> = Code extends string | number
  ? Codes[Code] extends null
    ? ObjectOf<ErrorShape<z.ZodLiteral<`${Code}`>>>
    : [Codes[Code], null] extends [null, string]
      ? never
      : ObjectOf<ErrorShape<z.ZodLiteral<`${Code}`>> & { details: Codes[Code] }>
  : never;

type ErrorShape<Code> = { status: z.ZodLiteral<"error">; code: Code; message: z.ZodString };
type StateSchema<Status extends string> = ObjectOf<{ status: z.ZodLiteral<Status> }>;

// The types of `mergeErrors` and `mergeDetails`.

type AsMap<Codes> = Codes extends MixedList ? MergedMap<EntryOf<Codes[number]>> : Codes;
type EntryOf<Part> = Part extends string ? [Part, "none"] : MapEntry<Part, keyof Part>;
type MapEntry<Codes, Code extends keyof Codes> = Code extends string | number
  ? [`${Code}`, [Codes[Code]] extends [null] ? "none" : Codes[Code]]
  : never;
type MergedMap<Entry extends [string, unknown]> = {
  [Code in Entry[0]]: MergedDetails<Extract<Entry, [Code, unknown]>[1]>;
};
type MergedDetails<All> = [All] extends ["none"]
  ? null
  : [Extract<All, "none" | { type: "optional" }>] extends [never]
    ? All
    : OptionalOf<WithoutOptional<Exclude<All, "none">>>;

// Zod's object and union types, with constraints that the compiler need not check. `Unchecked` is
// the `any` of Zod's own shapes.

type Unchecked = z.core.$ZodLooseShape[string];
type NonEmpty<Item> = [Item, ...Item[]];
type ObjectOf<Shape extends Record<string, Unchecked>> = z.ZodObject<Shape>;
type OptionalOf<S> = S extends z.core.SomeType ? z.ZodOptional<S> : never;
type UnionOf<Options extends NonEmpty<Unchecked>, Key extends string> = ReturnType<
  typeof union<Options, Key>
>;

// This function exists for its return type, which Zod 4.0 and later releases spell differently.
function union<Options extends NonEmpty<Unchecked>, Key extends string>(
  key: Key,
  options: Options,
) {
  return z.discriminatedUnion(key, options);
}

// Reading a built schema back, for `getResultData` and the `InferResult` types.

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
    code: z.ZodEnum & { _zod: { def: { list?: string[] } } };
    details?: z.ZodType;
  };
};
