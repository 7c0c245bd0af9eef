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

test("a wrapped callback gets its arguments and this, and must return a result", () => {
  const tx = {};
  const seen = withRollback((roll) =>
    roll(function (...args) {
      return ok([this, ...args]);
    }).call(tx, 1, 2),
  );
  expect(seen).toEqual(ok([tx, 1, 2]));
  expect(() => withRollback((roll) => roll(() => {})())).toThrow(
    /rollBackOnError: Expected a result/,
  );
});

test("a driver may throw an error of its own, with the rollback as its cause", async () => {
  const transaction = async (work) => {
    try {
      return await work();
    } catch (cause) {
      throw new Error("Failed", { cause: new Error("Aborted", { cause }) });
    }
  };
  const failure = err("A");
  expect(await withRollback((roll) => transaction(roll(() => failure)))).toBe(failure);
  expect(await withRollback((roll) => attempt(transaction(roll(() => failure))))).toBe(failure);
  await expect(withRollback((roll) => transaction(roll(explode)))).rejects.toThrow("Failed");
});
