import {
  err,
  getResultData,
  ok,
  parseResult,
  parseResultAsync,
  schemaResult,
  schemaResultError,
  schemaResultState,
  schemaResultSuccess,
} from "ts-result-zod";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import * as mini from "zod/mini";
import * as z3 from "zod/v3";
import { OrderResult, resultOf, UserResult } from "./support/schemas";

// These tests also run on Zod 4.1, which has no compiler.
const isNewZod = "compile" in z;
const compile = z.compile ?? ((schema) => schema);

describe("schemaResultSuccess", () => {
  test("has null data when given no schema", () => {
    expect(schemaResultSuccess().parse(ok())).toStrictEqual({ status: "success", data: null });
    expect(schemaResultSuccess().safeParse(ok(1)).success).toBe(false);
  });

  test.each([
    ["void", z.void()],
    ["undefined", z.undefined()],
    ["optional", z.string().optional()],
    ["wrapped optional", z.string().optional().nullable().readonly()],
    ["unknown", z.unknown()],
    ["mini void", mini.void()],
    ["a union", z.string().or(z.undefined())],
    ["a union in a union", z.string().or(z.void()).or(z.int()).nullable()],
    ["a literal", z.literal(["a", undefined])],
  ])("restores the data key that JSON dropped for %s", (_, data) => {
    const stored = JSON.parse(JSON.stringify(ok(undefined)));
    expect(resultOf(data).parse(stored)).toStrictEqual(ok(undefined));
    expect(compile(resultOf(data)).parse(stored)).toStrictEqual(ok(undefined));
    expect(getResultData(resultOf(data)).successData).toBe(data);
  });

  test("still checks data that may be absent", () => {
    expect(resultOf(z.void()).safeParse(ok(1)).success).toBe(false);
    for (const data of [z.string(), z.string().nullable()]) {
      expect(resultOf(data).safeParse({ status: "success" }).success).toBe(false);
    }
  });

  const isText = (value) => typeof value === "string";
  test.each([
    ["unknown", z.unknown().refine(isText)],
    ["optional", z.string().optional().refine(isText)],
    ["a wrapper", z.any().refine(isText).nullable().readonly()],
    ["a union", z.union([z.string().optional(), z.int()]).refine(isText)],
    ["a pipe", z.string().optional().pipe(z.string().optional().refine(isText))],
    ["zod/mini", mini.unknown().check(mini.refine(isText))],
  ])("missing data gets the refinement of %s", (_, data) => {
    for (const schema of [resultOf(data), compile(resultOf(data))]) {
      for (const value of [{ status: "success" }, ok(undefined)]) {
        // Zod 4.1 runs the refinement of a pipe itself too, and so has that issue twice.
        const issues = schema.safeParse(value).error?.issues.slice(0, isNewZod ? undefined : 1);
        expect(issues).toMatchObject([{ path: ["data"] }]);
        expect(parseResult(schema, value).code).toBe("INVALID_RESULT");
      }
      expect(z.safeEncode(schema, ok(undefined)).success).toBe(false);
      expect(schema.parse(ok("a"))).toEqual(ok("a"));
    }
  });

  test("a refinement that accepts undefined runs once for a missing key, and may be async", async () => {
    const check = vi.fn(async (value) => value !== 1);
    const schema = resultOf(z.unknown().refine(check));
    expect(await schema.parseAsync({ status: "success" })).toStrictEqual(ok(undefined));
    expect(check.mock.calls).toEqual([[undefined]]);
    const refusing = resultOf(z.unknown().refine(async () => false));
    expect((await parseResultAsync(refusing, { status: "success" })).code).toBe("INVALID_RESULT");
  });

  test.each([z.string().optional(), z.unknown(), z.unknown().refine(isText)])(
    "can be picked from, omitted from and made partial: %#",
    (data) => {
      const success = schemaResultSuccess(data);
      expect(success.pick({ data: true }).parse(ok("a"))).toEqual({ data: "a" });
      expect(success.omit({ data: true }).parse(ok("a"))).toEqual({ status: "success" });
      expect(success.partial().parse({})).toEqual({});
      expect(success.omit({ status: true }).safeParse({}).success).toBe(data.safeParse().success);
    },
  );

  test("takes a lazy schema that does not exist yet", () => {
    const early = resultOf(z.lazy(() => late).nullable());
    const late = z.string();
    expect(early.parse(ok("a"))).toEqual(ok("a"));
  });

  test("takes a zod/mini schema", () => {
    const schema = resultOf(mini.object({ id: mini.number() }));
    expect(schema.parse(ok({ id: 1, extra: 2 }))).toEqual(ok({ id: 1 }));
    expect(schema.safeParse(ok({ id: "1" })).success).toBe(false);
  });

  test("does not resolve a lazy schema at definition", () => {
    const schema = resultOf(z.lazy(() => Later));
    const Later = z.number();
    expect(schema.parse(ok(1))).toEqual(ok(1));
  });
});

describe("schemaResultError", () => {
  test("a list accepts its codes and no other", () => {
    expect(UserResult.parse(err("FORBIDDEN", "No"))).toEqual(err("FORBIDDEN", "No"));
    expect(UserResult.safeParse(err("OTHER")).success).toBe(false);
    expect(UserResult.safeParse({ status: "error", code: "FORBIDDEN" }).success).toBe(false);
  });

  test("a map checks the details of each code, and strips undeclared ones", () => {
    const soldOut = err("OUT_OF_STOCK", "Sold out", { left: 0 });
    expect(OrderResult.parse(soldOut)).toEqual(soldOut);
    expect(OrderResult.safeParse(err("OUT_OF_STOCK")).success).toBe(false);
    expect(OrderResult.parse(err("NOT_FOUND", "No", { id: 1 }))).toEqual(err("NOT_FOUND", "No"));
  });

  test.each([z.unknown(), z.void(), z.int().or(z.undefined()), z.int().optional()])(
    "details that may be undefined may be missing: %#",
    (details) => {
      const schema = schemaResult(schemaResultSuccess(), schemaResultError({ X: details }));
      expect(schema.parse(err("X", "m", undefined))).toStrictEqual(err("X", "m"));
      expect(getResultData(schema).errors.X).toBe(details);
    },
  );

  test("missing details still get their refinement", () => {
    const schema = schemaResultError({ X: z.unknown().refine(Boolean) });
    expect(schema.safeParse(err("X")).error.issues).toMatchObject([{ path: ["details"] }]);
  });

  test("can be passed to map, which adds an index", () => {
    expect([["A"], ["B"]].map(schemaResultError)[1].parse(err("B"))).toEqual(err("B"));
  });

  test.each(["404", "constructor", "__proto__", "", "_zod", "length"])(
    "takes the code %j",
    (code) => {
      for (const codes of [[code], Object.fromEntries([[code, null]])]) {
        const schema = schemaResult(schemaResultSuccess(), schemaResultError(codes));
        expect(schema.parse(err(code))).toEqual(err(code));
        expect(schema.safeParse(err("toString")).success).toBe(false);
        expect(getResultData(schema).errorCodes).toEqual([code]);
        expect(Object.entries(getResultData(schema).errors)).toEqual([[code, null]]);
      }
    },
  );
});

describe("getResultData", () => {
  test("returns the very schemas that were passed in", () => {
    const data = z.string();
    const details = z.number();
    const success = schemaResultSuccess(data);
    const error = schemaResultError({ A: null, B: details });
    const parts = getResultData(schemaResult(success, error));
    expect(parts.success).toBe(success);
    expect(parts.successData).toBe(data);
    expect(parts.error).toBe(error);
    expect(parts.errorCodes).toEqual(["A", "B"]);
    expect(parts.errors.A).toBe(null);
    expect(parts.errors.B).toBe(details);
  });

  test("keeps a list's order, once each, even for numeric-looking codes", () => {
    const schema = schemaResult(schemaResultSuccess(), schemaResultError(["B", "404", "B", "1"]));
    expect(getResultData(schema).errorCodes).toEqual(["B", "404", "1"]);
  });

  test("works after meta, describe and compile", () => {
    for (const schema of [
      OrderResult.meta({ title: "Order" }),
      OrderResult.describe("An order"),
      compile(OrderResult),
    ]) {
      expect(getResultData(schema).errorCodes).toEqual(["NOT_FOUND", "FORBIDDEN", "OUT_OF_STOCK"]);
    }
  });
});

test("schemaResultState adds idle and pending", () => {
  const states = [{ status: "idle" }, { status: "pending" }, ok({ name: "Ada" }), err("NOT_FOUND")];
  expect(z.array(schemaResultState(UserResult)).parse(states)).toEqual(states);
  expect(schemaResultState(UserResult).safeParse({ status: "loading" }).success).toBe(false);
});

test("a result schema is a real Zod schema", () => {
  const user = ok({ name: "Ada" });
  expect(z.array(UserResult).parse([user])).toEqual([user]);
  expect(compile(OrderResult, { strict: true }).parse(err("NOT_FOUND"))).toEqual(err("NOT_FOUND"));
  expect(UserResult["~standard"].validate(user)).toEqual({ value: user });
  expect(z.toJSONSchema(UserResult)[isNewZod ? "oneOf" : "anyOf"][1].properties.code.enum).toEqual([
    "NOT_FOUND",
    "FORBIDDEN",
  ]);
});

describe("a misused builder throws a TypeError that says what to change", () => {
  const success = schemaResultSuccess();
  const error = schemaResultError(["A"]);
  test.each([
    ["an empty list", () => schemaResultError([]), /string codes/],
    ["an empty map", () => schemaResultError({}), /string codes/],
    ["no argument", () => schemaResultError(), /string codes/],
    ["a second list", () => schemaResultError(["A"], ["B"]), /schemaResultError\(\["A", "B"/],
    ["a second error", () => schemaResult(success, error, error), /schemaResultError\(\["A", "B"/],
    ["a second data schema", () => schemaResultSuccess(z.int(), z.null()), /z\.union/],
    ["a bare code", () => schemaResultError("A"), /\["CODE"\]/],
    ["a number as a code", () => schemaResultError(["A", 404]), /string codes/],
    ["z.enum for the codes", () => schemaResultError(z.enum(["A"])), /string codes/],
    ["details that are no schema", () => schemaResultError({ A: "text" }), /Zod 4 schema for A/],
    ["undefined details", () => schemaResultError({ A: undefined }), /Zod 4 schema for A/],
    ["Zod 3 details", () => schemaResultError({ A: z3.string() }), /Zod 4/],
    ["a bare shape", () => schemaResultSuccess({ id: z.string() }), /z\.object/],
    ["an undefined import", () => schemaResultSuccess(undefined), /Zod 4/],
    ["Zod 3 data", () => schemaResultSuccess(z3.string()), /Zod 4/],
    [
      "swapped arguments",
      () => schemaResult(error, success),
      /Success\(\.\.\.\), schemaResultError/,
    ],
    ["unwrapped data", () => schemaResult(z.string(), error), /schemaResultSuccess/],
    ["a missing error", () => schemaResult(success), /schemaResultError/],
    ["a state of bare data", () => schemaResultState(z.string()), /schemaResult\(/],
    ["getResultData on a branch", () => getResultData(success), /schemaResult\(/],
    ["getResultData on nothing", () => getResultData(), /schemaResult\(/],
  ])("%s", (_, misuse, advice) => {
    expect(misuse).toThrow(TypeError);
    expect(misuse).toThrow(advice);
  });
});
