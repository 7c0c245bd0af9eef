import * as z from "zod";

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
export function schemaResult(success: z.ZodObject, error: z.ZodObject): unknown {
  assertBranches(success, error);
  return z.discriminatedUnion("status", [success, error]);
}

/**
 * Describes `{ status: "success", data }`, where `data` is `null` unless a schema is given.
 *
 * @example
 * schemaResultSuccess(z.number()).parse({ status: "success", data: 1 });
 */
export function schemaResultSuccess(): SuccessSchema<z.ZodNull>;
export function schemaResultSuccess<Data extends Zod4Schema>(data: Data): SuccessSchema<Data>;
export function schemaResultSuccess(...args: unknown[]): unknown {
  // An explicit `undefined` is usually a circular import, so it must not mean "no data".
  const data = args.length ? assertSchema(args[0], "data") : z.null();
  const status = z.literal("success");
  // JSON drops a key that holds `undefined`: accept its absence, and put it back.
  return mayBeUndefined(data)
    ? z.object({ status, data: z.optional(data) }).overwrite((r) => ({ ...r, data: r.data }))
    : z.object({ status, data });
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
  codes: Codes & Literal<Codes extends CodeList ? Codes[number] : keyof Codes>,
): ErrorSchema<Codes>;
export function schemaResultError(codes: CodeList | CodeMap): unknown {
  const isList = Array.isArray(codes);
  const isMap = codes && typeof codes === "object" && !("~standard" in codes);
  const list: string[] = isList ? [...new Set(codes)] : isMap ? Object.keys(codes) : [];
  if (!list.length || list.some((code) => typeof code !== "string")) {
    throw new TypeError('Expected string codes: ["CODE"] or { CODE: null }');
  }
  const variant = (code: z.ZodType, extra?: object) =>
    z.object({ status: z.literal("error"), code, message: z.string(), ...extra });

  // `z.enum` moves a code such as "404" to the front, so the list rides along in its definition.
  if (isList) return variant(z.enum(list, { list } as object));
  const variants = Object.entries(codes).map(([code, details]) =>
    variant(z.literal(code), details === null ? {} : { details: assertSchema(details, code) }),
  );
  // There is at least one, which is all that the tuple type asks for.
  return z.discriminatedUnion("code", variants as unknown as [z.ZodObject]);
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
export function schemaResultState(schema: z.ZodObject): unknown {
  assertBranches(schema, schema);
  const state = (status: string) => z.object({ status: z.literal(status) });
  return z.discriminatedUnion("status", [schema, state("idle"), state("pending")]);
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
export function getResultData(schema: { options: unknown[] }): unknown {
  const [success, error] = (schema?.options ?? []) as [Parts, Parts];
  assertBranches(success, error);
  const data = success.shape.data;
  const errors = (error.options ?? [error]).flatMap(({ shape: { code, details = null } }) =>
    [...(code._zod.def.list ?? code._zod.values)].map((name) => [name, details]),
  );
  return {
    success,
    successData: data._zod.def.type === "optional" ? data.unwrap() : data,
    error,
    errorCodes: errors.map(([code]) => code),
    errors: Object.fromEntries(errors),
  };
}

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

// Zod's own `optout` would tell, but reading it runs a `z.lazy` before its schema may exist.
function mayBeUndefined(schema: z.core.$ZodType): boolean {
  return /^(nullable|readonly)$/.test(schema._zod.def.type)
    ? mayBeUndefined((schema as z.ZodNullable)._zod.def.innerType)
    : /^(void|undefined|optional|unknown|any)$/.test(schema._zod.def.type);
}

function assertSchema(value: unknown, owner: string): z.ZodType {
  if ((value as z.ZodType | undefined)?._zod) return value as z.ZodType;
  throw new TypeError(`Expected a Zod 4 schema for ${owner}, such as z.object(...)`);
}

function assertBranches(success: unknown, error: unknown): void {
  const statuses = (branch: unknown) => (branch as z.ZodType | undefined)?._zod?.propValues?.status;
  if (!statuses(success)?.has("success") || !statuses(error)?.has("error")) {
    throw new TypeError("Expected schemaResult(schemaResultSuccess(...), schemaResultError(...))");
  }
}

// The constraints are loose on purpose: checking against `z.ZodType` costs the compiler far more.
type Zod4Schema = { _zod: { def: unknown } };
type Branch<Status> = { _zod: { output: { status: Status } } };
type AnyResultSchema = Branch<"success" | "error">;
// A compile error prints these names, and so tells which builder the argument lacks.
type FromSchemaResultSuccess = Branch<"success">;
type FromSchemaResultError = Branch<"error">;
type Unchecked = z.core.$ZodLooseShape[string];
type ObjectOf<Shape extends Record<string, Unchecked>> = z.ZodObject<Shape>;
type UnionOf<Options extends NonEmpty<Unchecked>, Key extends string> = ReturnType<
  typeof union<Options, Key>
>;
type NonEmpty<Item> = [Item, ...Item[]];

// Only here for its inferred type, which Zod 4.0 and later releases spell differently.
function union<Options extends NonEmpty<Unchecked>, Key extends string>(
  key: Key,
  options: Options,
) {
  return z.discriminatedUnion(key, options);
}

type CodeList = readonly string[];
type CodeMap = { readonly [code: string]: Zod4Schema | null };
type Literal<Code> = [Code] extends [never]
  ? "needs at least one code"
  : string extends Code
    ? "needs literal codes: write them inline, or declare them as const"
    : unknown;

type SuccessSchema<Data> = ObjectOf<{
  status: z.ZodLiteral<"success">;
  data: Data extends { _zod: { optout: "optional" } }
    ? z.ZodType<z.output<Data>, z.input<Data>> & { type: "optional"; unwrap(): Data }
    : Data;
}>;

type StateSchema<Status extends string> = ObjectOf<{ status: z.ZodLiteral<Status> }>;

type ErrorSchema<Codes> = Codes extends CodeList
  ? ObjectOf<ErrorShape<z.ZodEnum<{ [Code in Codes[number]]: Code }>>>
  : UnionOf<NonEmpty<Variant<Codes, keyof Codes>>, "code">;

type ErrorShape<Code> = { status: z.ZodLiteral<"error">; code: Code; message: z.ZodString };

type Variant<Codes, Code extends keyof Codes> = Code extends string | number
  ? Codes[Code] extends null
    ? ObjectOf<ErrorShape<z.ZodLiteral<`${Code}`>>>
    : ObjectOf<ErrorShape<z.ZodLiteral<`${Code}`>> & { details: Codes[Code] }>
  : never;

type Field<T, Key extends string> = T extends { [K in Key]: infer Value } ? Value : never;
type CodeOf<S> = Field<z.output<S>, "code"> & string;
type VariantOf<E> = E extends { options: (infer V)[] } ? V : E;
type DataSchemaOf<S> = S extends { shape: { data: infer Data } }
  ? Data extends { type: "optional"; unwrap(): infer Inner }
    ? Inner
    : Data
  : never;

/** What `getResultData` reads from a union, an object and their fields. */
type Parts = {
  options?: Parts[];
  shape: {
    data: z.ZodOptional;
    code: z.ZodEnum & { _zod: { def: { list?: string[] } } };
    details?: Zod4Schema;
  };
};
