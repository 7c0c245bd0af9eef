import { attempt, err, ok, ResultError, unwrap, unwrapOr } from "ts-result-zod";
import { expect, test } from "vitest";
import { boom, explode } from "../support/results";

test("unwrap gives the data", async () => {
  expect(unwrap(ok(1))).toBe(1);
  expect(await unwrap(Promise.resolve(ok(1)))).toBe(1);
});

test("unwrap throws a ResultError with the code, the details and the cause", async () => {
  const failure = attempt(explode, () => err("HIGH", "Too high", { max: 9 }));
  expect(() => unwrap(failure)).toThrow(ResultError);
  const error = await unwrap(Promise.resolve(failure)).catch((thrown) => thrown);
  expect(String(error)).toBe("ResultError: Too high");
  expect([error.code, error.details, error.cause]).toEqual(["HIGH", { max: 9 }, boom]);
});

test("unwrapOr uses the fallback only for a failure", () => {
  expect(unwrapOr(ok(null), 1)).toBe(null);
  expect(unwrapOr(err("A"), 1)).toBe(1);
});
