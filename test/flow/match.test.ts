import { err, match } from "ts-result-zod";
import { expect, test } from "vitest";
import { inRange } from "../support/results";

const success = (n) => `got ${n}`;

test("match calls the handler of the branch", async () => {
  const handlers = { success, error: ({ code }) => code };
  expect(match(inRange(1), handlers)).toBe("got 1");
  expect(await match(Promise.resolve(inRange(-1)), handlers)).toBe("LOW");
});

test("a map picks by code and falls back to _", () => {
  const error = { HIGH: ({ details }) => details.max, _: ({ code }) => `other ${code}` };
  expect(match(inRange(10), { success, error })).toBe(9);
  expect(match(inRange(-1), { success, error })).toBe("other LOW");
  expect(match(err("toString"), { success, error })).toBe("other toString");
});

test("a missing handler is a TypeError that names the code", () => {
  expect(() => match(inRange(-1), { success, error: {} })).toThrow(
    new TypeError("match: Expected a handler for LOW, but got an empty object: add one, or add _"),
  );
});
