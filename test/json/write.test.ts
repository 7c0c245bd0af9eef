import fc from "fast-check";
import { ok } from "ts-result-zod";
import { expect, test } from "vitest";
import * as z from "zod";
import { stripUndeclared } from "../../src/http/request/strip";
import { fieldOf } from "../../src/inspect/field";
import { withJsonCoercion } from "../../src/json/coercion";
import { acceptsWrittenDates, writeJsonFor } from "../../src/json/write-by-schema";
import { writeJson } from "../../src/json/write-json";

const write = (value) => writeJson(value, () => true);
const date = fc.date({ min: new Date(0), max: new Date("2999-01-01"), noInvalidDate: true });
const key = fc.oneof(fc.string(), fc.constantFrom("__proto__", "toJSON", "constructor", "0", "1"));

class Money {
  constructor(value) {
    this.value = value;
  }
  toJSON(name) {
    return { name, value: this.value };
  }
}

const { writable } = fc.letrec((tie) => ({
  writable: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(fc.jsonValue({ maxDepth: 0 }), fc.bigInt(), date),
    fc.array(tie("writable"), { maxLength: 3 }),
    fc.dictionary(key, fc.option(tie("writable"), { nil: undefined }), { maxKeys: 3 }),
    tie("writable").map((value) => new Money(value)),
    tie("writable").map((value) => Object.assign(Object.create({ inherited: 1 }), { value })),
  ),
}));

test("the bytes are those of JSON.stringify with a replacer, and the value is left as it was", () => {
  const replacer = (_, item) => (typeof item === "bigint" ? `${item}` : item);
  fc.assert(
    fc.property(writable, (value) => {
      const before = fc.stringify(value);
      expect(write(value).text).toBe(JSON.stringify(value, replacer));
      expect(fc.stringify(value)).toBe(before);
    }),
    { numRuns: 1000 },
  );
});

test("a value that JSON would change is refused by its path, wherever it is", () => {
  const lost = [NaN, Infinity, new Set(), new Map(), new Date(NaN), Buffer.from("a"), /a/, String];
  const path = fc.array(fc.oneof(fc.constant(1), fc.constantFrom("a", "b")), { maxLength: 4 });
  fc.assert(
    fc.property(fc.constantFrom(...lost, Symbol()), path, writable, (bad, steps, sibling) => {
      const wrap = (inner, step) => (step === 1 ? [sibling, inner] : { sibling, [step]: inner });
      expect(write(steps.reduceRight(wrap, bad))).toMatchObject({
        kind: "unwritable",
        path: steps,
      });
    }),
  );
});

test("a cycle and a hole are refused, but an object that occurs twice is not", () => {
  const cycle = { rows: [] };
  cycle.rows.push(cycle);
  const twice = { a: 1 };
  expect(write(cycle)).toMatchObject({
    path: ["rows", 0],
    cause: { message: expect.stringMatching(/circular/) },
  });
  expect(write({ rows: Array(1) })).toMatchObject({ kind: "unwritable", path: ["rows", 0] });
  expect(write([twice, twice]).text).toBe('[{"a":1},{"a":1}]');
});

// A schema, and values for it that also have undeclared fields.
const { typed } = fc.letrec((tie) => ({
  typed: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(
      [z.int(), fc.integer()],
      [z.date(), date],
      [z.unknown(), fc.oneof(date, fc.record({ at: date }))],
      [z.unknown().refine((value) => value instanceof Date), date],
      [z.object({ at: z.unknown() }).pipe(z.object({ at: z.date() })), fc.record({ at: date })],
    ),
    tie("typed").map(([schema, values]) => [z.array(schema), fc.array(values, { maxLength: 2 })]),
    tie("typed").map(([schema, values]) => [
      z.record(z.string(), schema),
      fc.record({ k: values }),
    ]),
    fc
      .tuple(fc.constantFrom(z.object, z.looseObject), tie("typed"), tie("typed"))
      .map(([object, a, b]) => [
        object({ a: a[0], b: b[0].optional() }),
        fc.record({ a: a[1], b: b[1], extra: date }, { requiredKeys: ["a"] }),
      ]),
  ),
}));
const cases = typed.chain(([schema, values]) => fc.tuple(fc.constant(schema), values));

test("a client strips exactly what Zod would", () => {
  fc.assert(
    fc.property(cases, ([schema, value]) => {
      const { text } = write(stripUndeclared(value, fieldOf(schema)));
      expect(JSON.parse(text)).toEqual(JSON.parse(JSON.stringify(schema.parse(value))));
    }),
    { numRuns: 500 },
  );
});

test("a server skips reading its JSON back only where Zod would accept it", () => {
  const seen = new Set();
  fc.assert(
    fc.property(cases, ([data, value]) => {
      const schema = z.object({ status: z.literal("success"), data });
      const { text } = writeJsonFor(fieldOf(schema), schema.parse(ok(value)));
      const isAccepted = z.safeParse(withJsonCoercion(schema), JSON.parse(text)).success;
      seen.add(`${acceptsWrittenDates(schema) ? "skipped" : "read"} ${isAccepted}`);
    }),
    { numRuns: 500 },
  );
  expect([...seen].sort()).toEqual(["read false", "read true", "skipped true"]);
});
