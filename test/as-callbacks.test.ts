import {
  ok,
  resultFunction,
  schemaResult,
  schemaResultError,
  schemaResultSuccess,
} from "ts-result-zod";
import { toHandler } from "ts-result-zod/http";
import { expect, test } from "vitest";
import * as z from "zod";

// As Lodash's does, this passes each value with its key and the object.
const mapValues = (object, change) =>
  Object.fromEntries(
    Object.entries(object).map(([key, value]) => [key, change(value, key, object)]),
  );

test("a builder can be the callback of mapValues", () => {
  expect(mapValues({ user: z.int() }, schemaResultSuccess).user.parse(ok(1))).toEqual(ok(1));
  expect(mapValues({ user: ["GONE"] }, schemaResultError).user.shape.code.options).toEqual([
    "GONE",
  ]);
  expect(() => schemaResultError(["A"], "B")).toThrow("one argument");
});

test("curry finds each function's number of parameters", () => {
  const lengths = [schemaResult, toHandler, resultFunction, schemaResultError].map(
    ({ length }) => length,
  );
  expect(lengths).toEqual([2, 2, 2, 1]);
});
