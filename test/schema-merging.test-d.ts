import {
  functionErrors,
  getResultData,
  type InferResultError,
  type InferResultErrorCode,
  schemaResult,
  schemaResultError,
  schemaResultSuccess,
} from "ts-result-zod";
import { fetchErrors } from "ts-result-zod/http";
import { expectTypeOf, test } from "vitest";
import * as z from "zod";

const success = schemaResultSuccess();
const Stock = schemaResult(
  success,
  schemaResultError({ NOT_FOUND: z.object({ sku: z.string() }), SOLD_OUT: z.int() }),
);
const User = schemaResult(success, schemaResultError(["NOT_FOUND", "BANNED"]));
const Order = schemaResult(
  success,
  schemaResultError(["CLOSED", getResultData(Stock).errors, getResultData(User).errors]),
);

type Plain<Code> = { status: "error"; code: Code; message: string };
type OrderError =
  | Plain<"CLOSED">
  | Plain<"BANNED">
  | { status: "error"; code: "SOLD_OUT"; message: string; details: number }
  | { status: "error"; code: "NOT_FOUND"; message: string; details?: { sku: string } | undefined };

test("a list with maps gives one variant for each code, with optional details where parts differ", () => {
  expectTypeOf<InferResultError<typeof Order>>().toEqualTypeOf<OrderError>();
});

test("the types stay exact through a second level, which may repeat a part", () => {
  const { errors } = getResultData(Order);
  const Checkout = schemaResult(
    success,
    schemaResultError([errors, getResultData(Stock).errors, "CLOSED", { 402: null }]),
  );
  expectTypeOf<InferResultError<typeof Checkout>>().toEqualTypeOf<OrderError | Plain<"402">>();
  expectTypeOf(getResultData(Checkout).errors.NOT_FOUND).toEqualTypeOf<
    z.ZodOptional<z.ZodObject<{ sku: z.ZodString }>>
  >();
});

test("a list of one map has the type of that map", () => {
  expectTypeOf(schemaResultError([{ A: null, B: z.int() }])).toEqualTypeOf(
    schemaResultError({ A: null, B: z.int() }),
  );
});

test("a list of only codes is still one object with an enum", () => {
  expectTypeOf(schemaResultError(["A", "B"])).toEqualTypeOf<
    z.ZodObject<{
      status: z.ZodLiteral<"error">;
      code: z.ZodEnum<{ A: "A"; B: "B" }>;
      message: z.ZodString;
    }>
  >();
});

test("the built-in errors merge", () => {
  const Relayed = schemaResult(success, schemaResultError([fetchErrors, functionErrors]));
  expectTypeOf<InferResultErrorCode<typeof Relayed>>().toEqualTypeOf<
    keyof typeof fetchErrors | keyof typeof functionErrors
  >();
  type Invalid = Extract<InferResultError<typeof Relayed>, { code: "INVALID_RESULT" }>;
  expectTypeOf<Invalid["details"]>().toEqualTypeOf<{
    issues: { path: (string | number)[]; message: string }[];
  }>();
});

test("a generic helper may merge the map that it is given", () => {
  const signedIn = <const M extends Record<string, z.ZodType | null>>(errors: M) =>
    schemaResult(success, schemaResultError(["UNAUTHORIZED", errors]));
  const Low = signedIn({ LOW: z.int() });
  expectTypeOf<InferResultError<typeof Low>>().toEqualTypeOf<
    Plain<"UNAUTHORIZED"> | { status: "error"; code: "LOW"; message: string; details: number }
  >();
});

test("getResultData sees through a union of error schemas", () => {
  const errors = z.discriminatedUnion("code", [
    getResultData(Stock).error,
    schemaResultError(["A"]),
  ]);
  expectTypeOf(getResultData(schemaResult(success, errors)).errors).toEqualTypeOf<{
    NOT_FOUND: z.ZodObject<{ sku: z.ZodString }>;
    SOLD_OUT: z.ZodInt;
    A: null;
  }>();
});

test("a list needs literal codes, at least one, and no nested list", () => {
  const wide: Record<string, null> = {};
  // @ts-expect-error: the codes are not literal.
  schemaResultError(["A", wide]);
  // @ts-expect-error: no codes.
  schemaResultError([{}]);
  // @ts-expect-error: a list must be spread.
  schemaResultError(["A", ["B"]]);
});
