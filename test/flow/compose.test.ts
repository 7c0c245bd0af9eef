import { createHook } from "node:async_hooks";
import { compose, err, getCause, ok } from "ts-result-zod";
import { expect, test, vi } from "vitest";
import { boom, explode, inRange } from "../support/results";

test("steps may return values, promises and results", async () => {
  const run = compose(
    (x) => x * 2,
    (x) => `${x}px`,
    async (x) => [...x].reverse().join(""),
    (x) => ok({ x }),
  );
  expect(await run(21)).toEqual(ok({ x: "xp24" }));
});

test("sync steps give a plain result and make no promise", () => {
  const run = compose((a, b) => a + b, inRange, String);
  const created = [];
  const hook = createHook({ init: (_, type) => created.push(type) }).enable();
  const result = run(1, 2);
  Promise.resolve(); // The only one that the hook should see.
  hook.disable();
  expect(result).toEqual(ok("3"));
  expect(created).toEqual(["PROMISE"]);
});

test("it stops at the first failure", async () => {
  const next = vi.fn();
  expect(compose(inRange, next)(-1)).toEqual(err("LOW"));
  expect(await compose(async (n) => inRange(n), next)(-1)).toEqual(err("LOW"));
  expect(next).not.toHaveBeenCalled();
});

test.each([
  ["the first step throws", [explode, String]],
  ["a later step throws", [String, explode]],
  ["a step rejects", [String, async () => explode()]],
  ["a step throws after an async one", [async () => 1, explode]],
])("the cause is kept when %s", async (_, steps) => {
  const failure = await compose(...steps)(1);
  expect(failure.code).toBe("UNEXPECTED_ERROR");
  expect(getCause(failure)).toBe(boom);
});

test("a value that only resembles a result is data", () => {
  expect(compose(() => ({ status: "success", id: 1 }))()).toEqual(ok({ status: "success", id: 1 }));
});

test("a step that is no function is a TypeError at definition", () => {
  expect(() => compose()).toThrow(TypeError);
  expect(() => compose(String, undefined)).toThrow(/Expected a function/);
});
