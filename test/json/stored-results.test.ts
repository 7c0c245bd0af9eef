import fc from "fast-check";
import { err, getCause, jsonDate, ok, parseResultJson, stringifyResult } from "ts-result-zod/lite";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { OrderResult, resultOf } from "../support/schemas";

const cents = z.codec(z.int(), z.number(), {
  decode: (value) => value / 100,
  encode: (value) => Math.round(value * 100),
});
const set = z.codec(z.array(z.int()), z.set(z.int()), {
  decode: (list) => new Set(list),
  encode: (items) => [...items].slice(0, 2),
});
const url = z.codec(z.string(), z.instanceof(URL), {
  decode: (text) => new URL(text),
  encode: ({ origin }) => origin,
});
const pattern = z.codec(z.string(), z.instanceof(RegExp), {
  decode: (text) => new RegExp(text),
  encode: ({ source }) => source,
});
class Money {
  cents = 5;
}

test.each([
  [cents, 3, "300"],
  [z.object({ at: jsonDate }), { at: new Date(0) }, '{"at":"1970-01-01T00:00:00.000Z"}'],
  [z.coerce.date(), new Date(0), '"1970-01-01T00:00:00.000Z"'],
  [set, new Set([1, 2]), "[1,2]"],
  [url, new URL("https://a.invalid"), '"https://a.invalid"'],
  [pattern, /a/, '"a"'],
  [z.unknown(), { a: [null, { length: 1 }] }, '{"a":[null,{"length":1}]}'],
  [z.void(), undefined, undefined],
])("a result is written through its codecs, and comes back the same: %#", (data, value, json) => {
  const text = stringifyResult(resultOf(data), ok(value));
  expect(text).toBe(`{"status":"success"${json ? `,"data":${json}` : ""}}`);
  expect(parseResultJson(resultOf(data), text)).toStrictEqual(ok(value));
});

test("undeclared fields are not stored, and a failure keeps its details", () => {
  const schema = resultOf(z.object({ id: z.int() }));
  expect(stringifyResult(schema, ok({ id: 1, hash: "x" }))).not.toContain("hash");
  const failure = err("OUT_OF_STOCK", "m", { left: 2 });
  expect(parseResultJson(OrderResult, stringifyResult(OrderResult, failure))).toEqual(failure);
});

test("an instance under z.object is stored as its fields", () => {
  const schema = resultOf(z.object({ cents: z.int() }));
  expect(stringifyResult(schema, ok(new Money()))).toBe(JSON.stringify(ok({ cents: 5 })));
});

const rowsOf = (field) => z.array(z.object({ id: z.int(), x: field.optional(), last: z.int() }));

test.each([
  [z.string(), 1, "Invalid input: expected string"],
  [z.string().transform((text) => text.length), 1, "A transform goes only one way: use z.codec"],
  [
    z.object({ a: z.int() }).transform(({ a }) => ({ b: a })),
    { b: 1 },
    "A transform goes only one way",
  ],
  [z.preprocess(String, z.string()), "a", "A transform goes only one way"],
  [z.number(), NaN, "Invalid input: expected number, received NaN"],
  [z.unknown(), NaN, "JSON cannot carry the Number NaN"],
  [z.bigint(), 1n, "JSON cannot carry the BigInt"],
  [z.set(z.int()), new Set(), "JSON cannot carry the Set"],
  [z.date(), new Date(0), "JSON has no dates: use jsonDate"],
  [z.unknown(), new Date(0), "It would come back as a string: use jsonDate"],
  [z.date().or(z.string()), new Date(0), "It would come back as a string: use jsonDate"],
  [z.custom(), new Money(), "It would come back without its class"],
  [z.unknown(), new Money(), "It would come back without its class"],
  [cents, 0.035, "It would come back as another value"],
])("what would not come back the same is a TypeError with its path: %#", (field, x, problem) => {
  const write = () =>
    stringifyResult(resultOf(rowsOf(field)), Object.freeze(ok([{ id: 1, x, last: 1 }])));
  expect(write).toThrow(TypeError);
  expect(write).toThrow(`stringifyResult: data.0.x: ${problem}`);
});

test.each([
  [set, new Set([1, 2, 3])],
  [url, new URL("https://a.invalid/path")],
  [pattern, /a/gi],
])("so is a codec that loses part of an object: %#", (data, value) => {
  expect(() => stringifyResult(resultOf(data), ok(value))).toThrow(/data\.\w+: It would come back/);
});

test.each([
  [null, "The stored text is empty"],
  [undefined, "The stored text is empty"],
  ["[object Object]", "The stored text is malformed"],
  ["null", "Invalid input"],
  ['{"status":"success","data":"soon"}', "data: Expected a date such as"],
])("the stored text %j is INVALID_RESULT", (text, message) => {
  const failure = parseResultJson(resultOf(jsonDate), text);
  expect([failure.code, failure.message]).toEqual([
    "INVALID_RESULT",
    expect.stringContaining(message),
  ]);
});

test("a throw in a schema is INVALID_RESULT, with that cause", () => {
  expect(getCause(parseResultJson(resultOf(url), JSON.stringify(ok("?")))).code).toBe(
    "ERR_INVALID_URL",
  );
});

// Zod 4.1.0 does not notice an async codec in a sync run, so there the mistake is not named.
const isZod410 = z.core.version.minor === 1 && z.core.version.patch === 0;

test.skipIf(isZod410)("an async schema is a TypeError", () => {
  const waits = z.codec(z.int(), z.int(), { decode: async (n) => n, encode: async (n) => n });
  expect(() => stringifyResult(resultOf(waits), ok(1))).toThrow("a sync schema");
  expect(() => parseResultJson(resultOf(waits), JSON.stringify(ok(1)))).toThrow("a sync schema");
});

test("a mistake in the arguments is a TypeError", () => {
  expect(() => stringifyResult(resultOf(cents), Promise.resolve(ok(1)))).toThrow("a Promise");
  expect(() => stringifyResult(ok(1))).toThrow("a Zod 4 schema");
  expect(() => parseResultJson(resultOf(cents), ok(1))).toThrow("the text that was stored");
  expect(() => parseResultJson(z.int(), "1")).toThrow("Expected schemaResult(");
});

describe("jsonDate", () => {
  test("gives back every date that it wrote", () =>
    fc.assert(
      fc.property(fc.date({ noInvalidDate: true }), (date) => {
        expect(jsonDate.parse(z.encode(jsonDate, date))).toEqual(date);
      }),
    ));

  test.each(["2025-05-06T07:08:09Z", "2025-05-06T02:08:09.000-0500", "2025-05-06 07:08:09+00"])(
    "reads %s",
    (text) => expect(jsonDate.parse(text)).toEqual(new Date("2025-05-06T07:08:09Z")),
  );

  test("cuts a long fraction at the milliseconds", () => {
    expect(jsonDate.parse("1970-01-01T00:00:00.0123456789Z")).toEqual(new Date(12));
  });

  test.each([
    ["-000000-01-01", "Expected a date such as"],
    ["2025-02-30", "Expected a date such as"],
    ["2025-05-06T07:08:09", "The time zone is missing"],
    [null, "expected string"],
    [0, "expected string"],
  ])("refuses %j, before a refinement sees it", (value, message) => {
    const { issues } = jsonDate.refine((date) => date.getTime() > 0).safeParse(value).error;
    expect(issues).toMatchObject([{ message: expect.stringContaining(message) }]);
  });
});
