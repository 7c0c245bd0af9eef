import { attempt, err, getCause, ok, resultFunction } from "ts-result-zod";
import { afterEach, describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { boom, explode } from "../support/results";
import { isoDate, resultOf, Tree, UserResult } from "../support/schemas";

afterEach(() => vi.restoreAllMocks());

test("the handler gets the parsed argument, and undeclared fields are stripped", async () => {
  const greet = resultFunction({ input: z.string().trim(), result: UserResult }, (name) => ({
    ...ok({ name, passwordHash: "x" }),
    debug: true,
  }));
  expect(await greet(" Ada ")).toStrictEqual(ok({ name: "Ada" }));
});

test("a bad argument never reaches the handler", async () => {
  const handler = vi.fn();
  const input = z.object({ name: z.string(), age: z.number() });
  const failure = await resultFunction({ input, result: UserResult }, handler)({});
  expect(failure.code).toBe("INVALID_INPUT");
  expect(failure.details.issues.map(({ path }) => path)).toEqual([["name"], ["age"]]);
  expect(handler).not.toHaveBeenCalled();
});

test("without an input schema the handler gets nothing", async () => {
  const handler = vi.fn(() => err("NOT_FOUND"));
  expect(await resultFunction({ result: UserResult }, handler)("raw")).toEqual(err("NOT_FOUND"));
  expect(handler).toHaveBeenCalledWith(undefined);
});

test.each([
  ["an undeclared code", err("OTHER"), /^code: /],
  ["wrong data", ok({ name: 1 }), /^data\.name: /],
  ["nothing", undefined, /expected object/],
])("returning %s gives INVALID_RESULT", async (_, returned, message) => {
  const failure = await resultFunction({ result: UserResult }, () => returned)();
  expect(failure.code).toBe("INVALID_RESULT");
  expect(failure.message).toMatch(message);
});

test("async refinements run once each, on both sides", async () => {
  const isFree = vi.fn(async (name) => name !== "taken");
  const name = z.string().refine(isFree, "Taken");
  const claim = resultFunction({ input: name, result: resultOf(name) }, (given) =>
    ok(given === "swap" ? "taken" : given),
  );
  expect(await claim("ada")).toEqual(ok("ada"));
  expect(await claim("taken")).toMatchObject({ code: "INVALID_INPUT", message: "Taken" });
  expect(await claim("swap")).toMatchObject({ code: "INVALID_RESULT", message: "data: Taken" });
  expect(isFree).toHaveBeenCalledTimes(5);
});

test("data too deep for the stack is the caller's fault", async () => {
  let tree = { name: "", children: [] };
  for (let level = 0; level < 100_000; level++) tree = { name: "", children: [tree] };
  const failure = await resultFunction({ input: Tree, result: UserResult }, explode)(tree);
  expect(failure.code).toBe("INVALID_INPUT");
});

test("a declared failure keeps its cause", async () => {
  const find = resultFunction({ result: UserResult }, () =>
    attempt(explode, () => err("NOT_FOUND")),
  );
  expect(getCause(await find())).toBe(boom);
});

describe("transforms", () => {
  test("codec fields hold their decoded values", async () => {
    const echo = resultFunction({ input: isoDate, result: resultOf(isoDate) }, ok);
    expect(await echo("1970-01-01T00:00:00Z")).toEqual(ok(new Date(0)));
    const encoded = resultFunction({ result: resultOf(isoDate) }, () => ok("1970-01-01T00:00:00Z"));
    expect((await encoded()).code).toBe("INVALID_RESULT");
  });

  test("a transform piped into a schema is checked by that schema, and not run", async () => {
    const doubled = z
      .number()
      .transform((n) => n * 2)
      .pipe(z.number());
    expect(await resultFunction({ input: doubled, result: resultOf(doubled) }, ok)(2)).toEqual(
      ok(4),
    );
  });

  test("a one-way transform in the result is a TypeError at definition", () => {
    const result = resultOf(z.array(z.object({ n: z.lazy(() => z.string().transform(Number)) })));
    expect(() => resultFunction({ result }, ok)).toThrow(TypeError);
    expect(() => resultFunction({ result }, ok)).toThrow(/z\.codec/);
  });
});

describe("a throw", () => {
  test.each([
    ["from the handler", {}, explode],
    ["from an async handler", {}, async () => explode()],
    ["from a refinement", { input: z.any().refine(async () => explode()) }, ok],
  ])("%s is reported, and none of its text is in the result", async (_, options, handler) => {
    const log = vi.spyOn(console, "error").mockImplementation(() => {});
    const failure = await resultFunction({ ...options, result: UserResult }, handler)();
    expect(failure).toStrictEqual(err("UNEXPECTED_ERROR", "Unexpected error"));
    expect(getCause(failure)).toBe(boom);
    expect(log).toHaveBeenCalledExactlyOnceWith(boom);
  });

  test.each([
    ["RangeError", () => new Date(Number.NaN).toISOString()],
    ["ZodError", () => z.string().parse(1)],
  ])("of a %s in a refinement is not blamed on the data", async (name, refinement) => {
    const onThrow = vi.fn();
    const input = z.any().refine(refinement);
    const failure = await resultFunction({ input, result: UserResult, onThrow }, ok)();
    expect(failure.code).toBe("UNEXPECTED_ERROR");
    expect(onThrow.mock.calls.map(([cause]) => cause.name)).toEqual([name]);
  });

  test.each([explode, async () => explode()])("from onThrow rejects the call", async (onThrow) => {
    const call = resultFunction({ result: UserResult, onThrow }, () => JSON.parse("{"));
    await expect(call()).rejects.toBe(boom);
  });
});

test("an option that is no schema is a TypeError at definition", () => {
  expect(() => resultFunction(UserResult, ok)).toThrow(/Zod 4 schema/);
  expect(() => resultFunction({ input: { id: z.string() }, result: UserResult }, ok)).toThrow(
    /Zod 4 schema/,
  );
});

test("a handler may refuse its input with issues of its own", async () => {
  const taken = err("INVALID_INPUT", "Taken", { issues: [{ path: ["name"], message: "Taken" }] });
  expect(await resultFunction({ result: UserResult }, () => taken)()).toEqual(taken);
});
