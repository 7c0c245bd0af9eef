import * as z from "zod";

// First the builders, then the types that you import, then the machinery behind both. Each builder
// has an exact signature for its callers, and a loosely typed body below it.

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
export function schemaResult(success: z.ZodObject, error: z.ZodObject): Zod4Schema {
  const usage = "schemaResult(schemaResultSuccess(...), schemaResultError(...))";
  assertStatus("schemaResult", success, "success", `its first argument as in ${usage}`);
  assertStatus("schemaResult", error, "error", `its second argument as in ${usage}`);
  return union("status", [success, error]);
}

/**
 * Describes `{ status: "success", data }`, where `data` is `null` unless a schema is given.
 *
 * @example
 * schemaResultSuccess(z.number()).parse({ status: "success", data: 1 });
 */
export function schemaResultSuccess(): SuccessSchema<z.ZodNull>;
export function schemaResultSuccess<Data extends Zod4Schema>(data: Data): SuccessSchema<Data>;
export function schemaResultSuccess(...args: unknown[]): Zod4Schema {
  // An explicit `undefined` is usually a circular import, so it must not mean "no data".
  const data = args.length ? checkedSchema("schemaResultSuccess", args[0], "data") : z.null();
  const status = z.literal("success");
  if (!mayBeUndefined(data)) return z.object({ status, data });
  // JSON drops a key that holds `undefined`: accept its absence, and put it back.
  return z
    .object({ status, data: z.optional(data) })
    .overwrite((success) => ({ ...success, data: success.data }));
}

/**
 * Describes `{ status: "error", code, message }` from a list of codes, or from a map of each code
 * to the schema of its `details` (`null` for none).
 *
 * @example
 * schemaResultError(["NOT_FOUND", "FORBIDDEN"]);
 * schemaResultError({ NOT_FOUND: null, OUT_OF_STOCK: z.object({ left: z.number() }) });
 */
export function schemaResultError<const Codes extends CodeList | CodeMap>(
  codes: Codes & Unless<FaultOf<Codes extends CodeList ? Codes[number] : keyof Codes>, Codes>,
): ErrorSchema<Codes>;
export function schemaResultError(codes: CodeList | CodeMap): Zod4Schema {
  const list = listCodes(codes);
  const failure = (code: z.ZodType, more?: { details: z.ZodType }) =>
    z.object({ status: z.literal("error"), code, message: z.string(), ...more });

  // `z.enum` moves a code such as "404" to the front, so the list rides along in its definition.
  if (Array.isArray(codes)) return failure(z.enum(list, { list } as object));

  const variants = Object.entries(codes).map(([name, details]) => {
    const code = z.literal(name);
    if (details === null) return failure(code);
    return failure(code, { details: checkedSchema("schemaResultError", details, name) });
  });
  // `listCodes` has made sure of at least one.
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
 * Takes a result schema apart, so that another one can reuse its data and its errors.
 *
 * @example
 * schemaResultError(["CLOSED", ...getResultData(UserResult).errorCodes]);
 * schemaResultError({ CLOSED: null, ...getResultData(UserResult).errors });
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
  const [success, error] = (schema?.options ?? []) as [Built, Built]; // Checked next.
  if (!hasStatus(success, "success") || !hasStatus(error, "error")) {
    throw misuse("getResultData", "schemaResult(...)", schema);
  }
  const { data } = success.shape;
  const errors = (error.options ?? [error]).flatMap(({ shape: { code, details = null } }) =>
    [...(code._zod.def.list ?? code._zod.values)].map((name) => [name as string, details] as const),
  );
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
export type InferResultData<S extends AnyResultSchema> = Field<InferResult<S>, "data">;
/** The error codes of a result schema. */
export type InferResultErrorCode<S extends AnyResultSchema> = CodeOf<S>;

// ---- Machinery: the rest of this file is private ----

const undefinedTypes = ["void", "undefined", "optional", "unknown", "any"];

// Zod's own `optout` would tell, but reading it runs a `z.lazy` before its schema may exist.
function mayBeUndefined(schema: z.core.$ZodType): boolean {
  const { type, innerType } = (schema as z.ZodNullable | z.ZodReadonly)._zod.def;
  const isWrapper = type === "nullable" || type === "readonly";
  return isWrapper ? mayBeUndefined(innerType) : undefinedTypes.includes(type);
}

// Checks of the arguments, for callers in JavaScript.

function listCodes(codes: CodeList | CodeMap): string[] {
  const isMap = typeof codes === "object" && codes !== null && !("~standard" in codes);
  const list = Array.isArray(codes) ? [...new Set(codes)] : Object.keys(isMap ? codes : {});
  if (list.length && list.every((code) => typeof code === "string")) return list;
  const ifNone = list.length ? "" : " (or, for no failure, schemaResultSuccess(...) alone)";
  throw misuse("schemaResultError", `string codes, as ["CODE"] or { CODE: null }${ifNone}`, codes);
}

function checkedSchema(builder: string, value: unknown, owner: string): z.ZodType {
  const schema = value as z.ZodType | undefined;
  if (schema?._zod) return schema;
  throw misuse(builder, `a Zod 4 schema for ${owner}, such as z.object(...)`, value);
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
  if (Array.isArray(value)) return `[${value.map((item) => typeof item).join(", ")}]`;
  const statuses = ["success", "error"].filter((status) => hasStatus(value, status));
  if (statuses.length) return `a schema with the status ${statuses.join(" or ")}`;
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

// What a compile error prints: the builder that an argument lacks, or what is wrong with the codes.

type FromSchemaResultSuccess = Branch<"success">;
type FromSchemaResultError = Branch<"error">;
type FaultOf<Code> = string extends Code
  ? "needs literal codes: write them inline, or declare them as const"
  : [Code] extends [never]
    ? "needs at least one code: for a result that cannot fail, use schemaResultSuccess(...) alone"
    : never;

// The fault, if there is one, once the argument has a shape. Inside a generic helper it is still
// open, and the compiler then judges it by the branch that is not `any`, so the argument passes.
type Unless<Fault, Argument> = { a: Argument; b: Open<Fault> } extends { a: object; b: never }
  ? unknown
  : Fault;
type Open<Fault> = Fault extends string ? Unchecked : never;

// What the builders give.

// Optional data keeps its key in the output, which `z.ZodOptional` would make optional.
type SuccessSchema<Data> = ObjectOf<{
  status: z.ZodLiteral<"success">;
  data: Data extends { _zod: { optout: "optional" } }
    ? z.ZodType<z.output<Data>, z.input<Data>> & { type: "optional"; unwrap(): Data }
    : Data;
}>;

// A list gives one object with an enum, and a map a union with one variant a code.
type ErrorSchema<Codes> = Codes extends CodeList
  ? ObjectOf<ErrorShape<z.ZodEnum<{ [Code in Codes[number]]: Code }>>>
  : UnionOf<NonEmpty<Variant<Codes, keyof Codes>>, "code">;

// The template literal turns the key `404` into the code "404".
type Variant<Codes, Code extends keyof Codes> = Code extends string | number
  ? Codes[Code] extends null
    ? ObjectOf<ErrorShape<z.ZodLiteral<`${Code}`>>>
    : ObjectOf<ErrorShape<z.ZodLiteral<`${Code}`>> & { details: Codes[Code] }>
  : never;

type ErrorShape<Code> = { status: z.ZodLiteral<"error">; code: Code; message: z.ZodString };
type StateSchema<Status extends string> = ObjectOf<{ status: z.ZodLiteral<Status> }>;

// Zod's object and union types, with constraints that the compiler need not check. `Unchecked` is
// the `any` of Zod's own shapes.

type Unchecked = z.core.$ZodLooseShape[string];
type NonEmpty<Item> = [Item, ...Item[]];
type ObjectOf<Shape extends Record<string, Unchecked>> = z.ZodObject<Shape>;
type UnionOf<Options extends NonEmpty<Unchecked>, Key extends string> = ReturnType<
  typeof union<Options, Key>
>;

// It is here for its inferred type, which Zod 4.0 and later releases spell differently.
function union<Options extends NonEmpty<Unchecked>, Key extends string>(
  key: Key,
  options: Options,
) {
  return z.discriminatedUnion(key, options);
}

// Reading a built schema back, for `getResultData` and the `InferResult` types.

type Field<T, Key extends string> = T extends { [K in Key]: infer Value } ? Value : never;
type CodeOf<S> = Field<z.output<S>, "code"> & string;
type VariantOf<E> = E extends { options: (infer V)[] } ? V : E;
type DataSchemaOf<S> = S extends { shape: { data: infer Data } }
  ? Data extends { type: "optional"; unwrap(): infer Inner }
    ? Inner
    : Data
  : never;

// What `getResultData` reads at run time from a union, an object and their fields.
type Built = {
  options?: Built[];
  shape: {
    data: z.ZodOptional;
    code: z.ZodEnum & { _zod: { def: { list?: string[] } } };
    details?: Zod4Schema;
  };
};
