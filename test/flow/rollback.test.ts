import { attempt, compose, err, getCause, ok, withRollback } from "ts-result-zod";
import { expect, test } from "vitest";
import { boom, explode } from "../support/results";

// test/e2e/transactions.test.ts has the real databases.

test("the very failure comes back, with its cause", async () => {
  const failure = attempt(explode);
  expect(withRollback((roll) => ok(roll(failure)))).toBe(failure);
  expect(getCause(await withRollback((roll) => roll(Promise.resolve(failure))))).toBe(boom);
});

test("no attempt or compose keeps the throw from the driver", () => {
  expect(withRollback((roll) => ok(attempt(() => roll(err("A")))))).toEqual(err("A"));
  expect(withRollback((roll) => ok(compose(roll)(err("A"))))).toEqual(err("A"));
});

test("an inner one lets the throw of an outer one pass", () => {
  expect(withRollback((outer) => ok(withRollback(() => outer(err("A")))))).toEqual(err("A"));
});
