import fc from "fast-check";
import {
  err,
  functionErrors,
  getResultData,
  schemaResult,
  schemaResultError,
  schemaResultSuccess,
} from "ts-result-zod";
import { fetchErrors } from "ts-result-zod/http";
import { expect, test } from "vitest";
import * as z from "zod";

const failing = (codes) => schemaResult(schemaResultSuccess(), schemaResultError(codes));
const errorsOf = (schema) => getResultData(schema).errors;

const Sku = z.object({ sku: z.string() });
const Stock = failing({ NOT_FOUND: Sku, SOLD_OUT: z.int() });
const User = failing(["NOT_FOUND", "BANNED"]);
const Order = failing(["CLOSED", errorsOf(Stock), errorsOf(User)]);

test("a code with details in only one part has optional details, which are still checked", () => {
  for (const failure of [err("NOT_FOUND"), err("NOT_FOUND", "No", { sku: "a" })]) {
    expect(Order.parse(failure)).toStrictEqual(failure);
  }
  expect(Order.safeParse(err("NOT_FOUND", "No", { sku: 1 })).success).toBe(false);
  expect(Order.safeParse(err("SOLD_OUT")).success).toBe(false);
  expect(getResultData(Order).errorCodes).toEqual(["CLOSED", "NOT_FOUND", "SOLD_OUT", "BANNED"]);
});

test("two different schemas for one code are a TypeError that names it", () => {
  const parts = [errorsOf(Order), { NOT_FOUND: z.object({ id: z.int() }) }];
  expect(() => schemaResultError(parts)).toThrow(TypeError);
  expect(() => schemaResultError(parts)).toThrow("details of NOT_FOUND");
  const refined = Sku.optional().refine(Boolean);
  expect(() => schemaResultError([{ A: Sku }, { A: refined }])).toThrow("details of A");
});

test("the built-in errors merge, and their details stay required", () => {
  const Relayed = failing([fetchErrors, functionErrors]);
  expect(errorsOf(Relayed)).toEqual({ ...fetchErrors, ...functionErrors });
  expect(Relayed.safeParse(err("INVALID_RESULT")).success).toBe(false);
});

test.each([[[{}]], [["A", ["B"]]], [["A", User]], [["A", undefined]], [["A", null]]])(
  "a part that is neither a code nor a map of codes is refused: %#",
  (parts) => expect(() => schemaResultError(parts)).toThrow(/string codes/),
);

test("getResultData lists every code of a union of error schemas", () => {
  const errors = z.discriminatedUnion("code", [
    schemaResultError(["A"]),
    getResultData(Stock).error,
  ]);
  const parts = getResultData(schemaResult(schemaResultSuccess(), errors));
  expect(parts.errorCodes).toEqual(["A", "NOT_FOUND", "SOLD_OUT"]);
  expect(parts.errors.NOT_FOUND).toBe(Sku);
});

test("a merged schema keeps every failure of each part whole, through two levels", () => {
  const details = new Map([
    ["A", [Sku, { sku: "a" }]],
    ["404", [z.int(), 0]],
    ["__proto__", [z.array(z.string()), ["x"]]],
    ["constructor", [z.string().nullable(), null]],
    ["B", [z.boolean().optional(), false]],
  ]);
  const codes = fc.shuffledSubarray([...details.keys()], { minLength: 1 });
  const map = fc
    .tuple(codes, fc.infiniteStream(fc.boolean()))
    .map(([names, coins]) =>
      Object.fromEntries(
        names.map((code) => [code, coins.next().value ? details.get(code)[0] : null]),
      ),
    );
  const part = fc.oneof(fc.constantFrom(...details.keys()), map);
  const parts = fc.array(part, { minLength: 1, maxLength: 4 });

  fc.assert(
    fc.property(parts, parts, (inner, outer) => {
      const merged = failing([...outer, errorsOf(failing(inner)), ...inner]);
      for (const one of [...inner, ...outer]) {
        for (const [code, schema] of typeof one === "string"
          ? [[one, null]]
          : Object.entries(one)) {
          const failure = err(code, "Why", schema ? details.get(code)[1] : undefined);
          expect(merged.parse(failure)).toStrictEqual(failure);
        }
      }
    }),
  );
});
