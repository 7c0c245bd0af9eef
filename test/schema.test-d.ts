import {
  getResultData,
  type InferResult,
  type InferResultData,
  type InferResultError,
  type InferResultErrorCode,
  type InferResultSuccess,
  schemaResult,
  schemaResultError,
  schemaResultSuccess,
} from "ts-result-zod";
import { expectTypeOf, test } from "vitest";
import * as z from "zod";
import * as mini from "zod/mini";
import * as z3 from "zod/v3";
import { OrderResult, UserResult } from "./support/schemas";

type User = { status: "success"; data: { name: string } };
type UserError = { status: "error"; code: "NOT_FOUND" | "FORBIDDEN"; message: string };

test("the five Infer types are plain shapes", () => {
  expectTypeOf<InferResult<typeof UserResult>>().toEqualTypeOf<User | UserError>();
  expectTypeOf<InferResult<typeof UserResult>>().toEqualTypeOf<z.infer<typeof UserResult>>();
  expectTypeOf<InferResultSuccess<typeof UserResult>>().toEqualTypeOf<User>();
  expectTypeOf<InferResultError<typeof UserResult>>().toEqualTypeOf<UserError>();
  expectTypeOf<InferResultData<typeof UserResult>>().toEqualTypeOf<{ name: string }>();
  expectTypeOf<InferResultErrorCode<typeof UserResult>>().toEqualTypeOf<UserError["code"]>();
});

test("a map gives one variant a code, with details where declared", () => {
  expectTypeOf<InferResultError<typeof OrderResult>>().toEqualTypeOf<
    | { status: "error"; code: "NOT_FOUND"; message: string }
    | { status: "error"; code: "FORBIDDEN"; message: string }
    | { status: "error"; code: "OUT_OF_STOCK"; message: string; details: { left: number } }
  >();
});

test("codes stay literal through three levels of list wrapping", () => {
  const { errorCodes } = getResultData(UserResult);
  const one = schemaResult(schemaResultSuccess(), schemaResultError(["A", ...errorCodes]));
  const two = schemaResult(
    schemaResultSuccess(),
    schemaResultError([...getResultData(one).errorCodes, "B"] as const),
  );
  const three = schemaResult(
    schemaResultSuccess(),
    schemaResultError([...getResultData(two).errorCodes]),
  );
  expectTypeOf<InferResultErrorCode<typeof three>>().toEqualTypeOf<"A" | "B" | UserError["code"]>();
  // @ts-expect-error: not one of the codes
  const _: InferResult<typeof three> = { status: "error", code: "WRONG", message: "" };
});

test("lists and maps wrap each other, after meta, describe and compile", () => {
  const map = schemaResult(
    schemaResultSuccess(),
    schemaResultError({ ...getResultData(z.compile(OrderResult.meta({}))).errors, CLOSED: null }),
  );
  const list = schemaResult(
    schemaResultSuccess(),
    schemaResultError([
      ...getResultData(map.describe("")).errorCodes,
      ...getResultData(UserResult).errorCodes,
    ]),
  );
  type Codes = "NOT_FOUND" | "FORBIDDEN" | "OUT_OF_STOCK" | "CLOSED";
  expectTypeOf<InferResultErrorCode<typeof map>>().toEqualTypeOf<Codes>();
  expectTypeOf<InferResultErrorCode<typeof list>>().toEqualTypeOf<Codes>();
  expectTypeOf<
    Extract<InferResult<typeof map>, { code: "OUT_OF_STOCK" }>["details"]
  >().toEqualTypeOf<{
    left: number;
  }>();
});

test("the type knows its discriminator, as a hand-written union's does", () => {
  expectTypeOf(z.getDiscriminatedOption(UserResult, "success")).toEqualTypeOf(
    getResultData(UserResult).success,
  );
});

test("a numeric key is a string code, and any string is a code", () => {
  const schema = schemaResult(
    schemaResultSuccess(),
    schemaResultError({ 404: null, constructor: null }),
  );
  expectTypeOf(getResultData(schema).errors).toEqualTypeOf<{ "404": null; constructor: null }>();
  expectTypeOf<InferResultErrorCode<typeof schema>>().toEqualTypeOf<"404" | "constructor">();
});

test("data is always a key, and successData is the schema that was given", () => {
  const error = schemaResultError(["A"]);
  const none = schemaResult(schemaResultSuccess(), error);
  const optional = schemaResult(schemaResultSuccess(z.string().optional()), error);
  const list = schemaResult(schemaResultSuccess(z.array(z.string())), error);
  const small = schemaResult(schemaResultSuccess(mini.number()), error);
  expectTypeOf<InferResultData<typeof none>>().toEqualTypeOf<null>();
  expectTypeOf<InferResultData<typeof small>>().toEqualTypeOf<number>();
  expectTypeOf<InferResultSuccess<typeof optional>>().toEqualTypeOf<{
    status: "success";
    data: string | undefined;
  }>();
  expectTypeOf(getResultData(optional).successData).toEqualTypeOf<z.ZodOptional<z.ZodString>>();
  expectTypeOf(getResultData(list).successData).toEqualTypeOf<z.ZodArray<z.ZodString>>();
});

test("misuse does not compile", () => {
  const widened = ["A", "B"];
  // @ts-expect-error: no codes
  schemaResultError([]);
  // @ts-expect-error: no codes
  schemaResultError({});
  // @ts-expect-error: not a string
  schemaResultError([404]);
  // @ts-expect-error: string[] would accept any code
  schemaResultError(widened);
  // @ts-expect-error: so would a spread of it
  schemaResultError(["C", ...widened]);
  // @ts-expect-error: details are a schema or null
  schemaResultError({ A: "text" });
  // @ts-expect-error: Zod 3
  schemaResultError({ A: z3.string() });
  // @ts-expect-error: Zod 3
  schemaResultSuccess(z3.string());
  // @ts-expect-error: a shape is not a schema
  schemaResultSuccess({ id: z.string() });
  // @ts-expect-error: swapped
  schemaResult(schemaResultError(["A"]), schemaResultSuccess());
  // @ts-expect-error: not a result schema
  getResultData(z.string());
});
