import { attempt, err, getCause, ok } from "ts-result-zod";
import { expect, test } from "vitest";
import { boom, explode } from "../support/results";

test("attempt wraps what a function returns or a promise gives", async () => {
  expect(attempt(() => 1)).toEqual(ok(1));
  expect(await attempt(async () => 1)).toEqual(ok(1));
  expect(await attempt(Promise.resolve(1))).toEqual(ok(1));
});

test.each([
  ["a throw", () => explode],
  ["an async throw", () => async () => explode()],
  ["a rejection", () => Promise.reject(boom)],
])("%s becomes a failure that keeps the cause and hides its text", async (_, work) => {
  const plain = await attempt(work());
  expect(plain).toStrictEqual(err("UNEXPECTED_ERROR", "Unexpected error"));
  expect(getCause(plain)).toBe(boom);
  const custom = await attempt(work(), async (cause) => err("MINE", "", cause === boom));
  expect(custom).toEqual(err("MINE", "", true));
  expect(getCause(custom)).toBe(boom);
});

test("a throw from onThrow propagates", () => {
  expect(() => attempt(() => JSON.parse("{"), explode)).toThrow(boom);
});

test("work that has already run is a TypeError", () => {
  expect(() => attempt(JSON.parse("1"))).toThrow(/a function or a promise/);
});
