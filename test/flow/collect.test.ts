import { all, err, ok, partition } from "ts-result-zod";
import { expect, test } from "vitest";

const slow = (value) => new Promise((resolve) => setTimeout(resolve, 5, value));

test("all keeps positions and keys", () => {
  expect(all([ok(1), ok("a")])).toEqual(ok([1, "a"]));
  expect(all({ n: ok(1), s: ok("a") })).toEqual(ok({ n: 1, s: "a" }));
  expect(all([])).toEqual(ok([]));
  expect(Object.entries(all({ ["__proto__"]: ok(1) }).data)).toEqual([["__proto__", 1]]);
});

test("all gives the first failure by position, not by time", async () => {
  expect(await all([ok(1), slow(err("FIRST")), err("SECOND")])).toEqual(err("FIRST"));
  expect(await all(slow({ a: slow(err("FIRST")), b: err("SECOND") }))).toEqual(err("FIRST"));
});

test("partition keeps every success and failure in order", async () => {
  const expected = { data: [1, 2], errors: [err("A"), err("B")] };
  expect(partition([ok(1), err("A"), ok(2), err("B")])).toEqual(expected);
  expect(await partition([slow(ok(1)), slow(err("A")), ok(2), err("B")])).toEqual(expected);
});

test("a member that is no result is a TypeError", () => {
  expect(() => all([ok(1), 2])).toThrow(/Expected a result/);
});
