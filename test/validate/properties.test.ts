import fc from "fast-check";
import { err, isResult, ok, parseResult } from "ts-result-zod";
import { expect, test } from "vitest";
import * as z from "zod";
import { OrderResult, resultOf, Tree } from "../support/schemas";

const text = fc.string({ unit: "binary" });
const order = fc.oneof(
  text.map((name) => ok({ buyer: { name } })),
  fc.tuple(fc.constantFrom("NOT_FOUND", "FORBIDDEN"), text).map((args) => err(...args)),
  fc.tuple(text, fc.integer()).map(([message, left]) => err("OUT_OF_STOCK", message, { left })),
);

test("any valid result survives JSON and structuredClone", () => {
  fc.assert(
    fc.property(order, (result) => {
      expect(parseResult(OrderResult, JSON.parse(JSON.stringify(result)))).toStrictEqual(result);
      expect(parseResult(OrderResult, structuredClone(result))).toStrictEqual(result);
    }),
  );
});

test("parseResult never throws, and its failures are plain JSON", () => {
  const revoked = Proxy.revocable({}, {});
  revoked.revoke();
  const cycle = { name: "loop", children: [] };
  cycle.children.push(cycle);
  const hostile = [revoked.proxy, cycle, Symbol("s"), () => {}];
  const anything = fc.anything({
    withBigInt: true,
    withBoxedValues: true,
    withDate: true,
    withMap: true,
    withNullPrototype: true,
    withSet: true,
    withSparseArray: true,
    withTypedArray: true,
  });
  const shapes = [(x) => x, ok, (x) => err("OUT_OF_STOCK", "", x), (x) => ({ status: x })];
  const schemas = [OrderResult, resultOf(Tree), resultOf(z.record(z.string(), z.number()))];
  fc.assert(
    fc.property(anything, fc.nat(3), fc.nat(2), fc.nat(15), (value, shape, schema, pick) => {
      const result = parseResult(schemas[schema], shapes[shape](hostile[pick] ?? value));
      expect(isResult(result)).toBe(true);
      if (result.status === "error") expect(JSON.parse(JSON.stringify(result))).toEqual(result);
    }),
    { numRuns: 1000 },
  );
});
