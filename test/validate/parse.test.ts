import {
  err,
  getCause,
  ok,
  parseInput,
  parseResult,
  parseResultAsync,
  schemaResult,
  schemaResultError,
  schemaResultSuccess,
} from "ts-result-zod";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import * as mini from "zod/mini";
import { guardedTest } from "../support/layer";
import { isoDate, resultOf, Tree, UserResult } from "../support/schemas";

const paths = (failure) => failure.details.issues.map(({ path }) => path);

describe.each([
  ["parseResult", parseResult],
  ["parseResultAsync", parseResultAsync],
])("%s", (_, parse) => {
  test("returns the result itself, stripped", async () => {
    expect(await parse(UserResult, ok({ name: "Ada", hash: "x" }))).toEqual(ok({ name: "Ada" }));
    expect(await parse(UserResult, err("NOT_FOUND"))).toEqual(err("NOT_FOUND"));
  });

  test("names the path, and keeps the Zod error beside the failure", async () => {
    const failure = await parse(UserResult, ok({ name: 7 }));
    const message = "Invalid input: expected string, received number";
    expect(failure).toStrictEqual(
      err("INVALID_RESULT", `data.name: ${message}`, {
        issues: [{ path: ["data", "name"], message }],
      }),
    );
    expect(Reflect.ownKeys(failure)).toEqual(["status", "code", "message", "details"]);
    expect(getCause(failure)).toBeInstanceOf(z.ZodError);
  });

  test("refuses an undeclared code and a value that is no envelope", async () => {
    expect(paths(await parse(UserResult, err("OTHER")))).toEqual([["code"]]);
    expect((await parse(UserResult, null)).message).toMatch(/^\(root\): .*expected object/);
  });

  test("decodes codecs, and takes a compiled schema", async () => {
    const schema = z.compile(resultOf(isoDate));
    expect(await parse(schema, ok("1970-01-01T00:00:00Z"))).toEqual(ok(new Date(0)));
    expect(paths(await parse(schema, ok("soon")))).toEqual([["data"]]);
  });

  test("parses 500 levels, and refuses what is too deep for the stack", async () => {
    const nest = (depth) => {
      let tree = { name: "leaf", children: [] };
      for (let level = 0; level < depth; level++) tree = { name: "node", children: [tree] };
      return ok(tree);
    };
    expect((await parse(resultOf(Tree), nest(500))).status).toBe("success");
    const failure = await parse(resultOf(Tree), nest(100_000));
    expect(failure).toMatchObject({ code: "INVALID_RESULT" });
    expect(failure.message).toContain("Too deep");
    expect(getCause(failure)).toBeInstanceOf(RangeError);
  });

  test("turns a throw from a getter or a callback into a failure without its text", async () => {
    const thrown = new Error("secret");
    const fail = () => {
      throw thrown;
    };
    const trap = Object.defineProperty({}, "status", { get: fail, enumerable: true });
    for (const failure of [
      await parse(UserResult, trap),
      await parse(resultOf(z.string().transform(fail)), ok("")),
    ]) {
      expect(failure.code).toBe("INVALID_RESULT");
      expect(JSON.stringify(failure)).not.toContain("secret");
      expect(getCause(failure)).toBe(thrown);
    }
  });

  test("honours a schema that declares INVALID_RESULT itself", async () => {
    const own = schemaResult(schemaResultSuccess(), schemaResultError({ INVALID_RESULT: z.int() }));
    expect(await parse(own, err("INVALID_RESULT", "m", 1))).toEqual(err("INVALID_RESULT", "m", 1));
    expect(paths(await parse(own, ok(1)))).toEqual([["data"]]);
  });

  test("throws a TypeError for swapped arguments", async () => {
    await expect(async () => parse(ok(), UserResult)).rejects.toThrow(/Expected a Zod 4 schema/);
  });

  test.each([{ name: "Ada" }, { status: "active" }, null])(
    "throws a TypeError when the schema parses to %j, which is no result",
    async (value) => {
      await expect(async () => parse(z.unknown(), value)).rejects.toThrow(/Expected schemaResult/);
    },
  );
});

describe("issues", () => {
  test("a small value reports every bad field", () => {
    const form = z.object({ name: z.string(), email: z.email(), age: z.number() });
    const failure = parseInput(form, { email: "x" });
    expect(failure.code).toBe("INVALID_INPUT");
    expect(paths(failure)).toEqual([["name"], ["email"], ["age"]]);
  });

  test("there are at most 100, while the cause has the rest", () => {
    const failure = parseInput(z.array(z.number()), Array(150).fill("x"));
    expect(failure.details.issues).toHaveLength(100);
    expect(getCause(failure).issues).toHaveLength(150);
  });

  test("they hold no input values, and survive JSON", () => {
    const key = Symbol("key");
    const schema = z.strictObject({ a: z.enum(["x"]), b: z.email(), [key]: z.bigint().max(1n) });
    const failure = parseInput(schema, { a: "secret", b: "secret", c: "secret", [key]: 5n });
    expect(failure.details.issues).toHaveLength(4);
    expect(JSON.stringify(failure)).not.toContain("secret");
    expect(JSON.parse(JSON.stringify(failure))).toStrictEqual(failure);
  });

  test("a flood of unknown keys does not make a huge message", () => {
    const flood = Object.fromEntries(Array.from({ length: 10_000 }, (_, key) => [`k${key}`, 0]));
    expect(JSON.stringify(parseInput(z.strictObject({}), flood)).length).toBeLessThan(3000);
  });

  test("custom messages and zod/mini schemas are honoured", () => {
    expect(parseInput(mini.string("Give a name"), 1).message).toBe("Give a name");
    expect(parseInput(mini.string(), "a")).toEqual(ok("a"));
  });
});

describe("the work on a large invalid value is bounded", () => {
  const rows = (count, onRead) =>
    Array.from({ length: count }, () => Object.defineProperty({}, "id", { get: onRead }));

  // Pins Zod's internal `abortEarly`: if Zod drops it, every row is read.
  guardedTest.each([
    ["sync", parseResult, z.number()],
    ["compiled", (schema, value) => parseResult(z.compile(schema), value), z.number()],
    ["async", parseResultAsync, z.number().refine(async () => true)],
  ])("%s parsing stops at the first row of the wrong type", async (_, parse, id) => {
    const read = vi.fn(() => "text");
    const failure = await parse(resultOf(z.array(z.object({ id }))), ok(rows(5000, read)));
    expect(paths(failure)).toEqual([["data", 0, "id"]]);
    expect(read.mock.calls.length).toBeLessThan(5);
  });

  guardedTest("checks that cannot stop early get no message past the first thousand", () => {
    const error = vi.fn(() => "Too small");
    const failure = parseInput(z.array(z.number().min(1, { error })), Array(50_000).fill(0));
    expect(failure.message).toBe("0: Too small (and at least 999 more)");
    expect(error).toHaveBeenCalledTimes(1000);
  });

  test("a flood of issues in a nested list is still a failure", () => {
    const failure = parseInput(z.array(z.array(z.number().min(1))), [Array(300_000).fill(0)]);
    expect(failure.code).toBe("INVALID_INPUT");
  });
});

describe("async schemas", () => {
  const later = (value) => Promise.resolve(value);
  const schemas = [
    ["refinement", z.string().refine(later)],
    ["superRefine", z.string().superRefine(() => later(undefined))],
    ["transform", z.string().transform(later)],
    ["codec", z.codec(z.string(), z.string(), { decode: later, encode: later })],
    ["z.promise", z.promise(z.string())],
    ["lazy refinement", z.lazy(() => z.string().refine(later))],
  ];

  test.each(schemas)("parseResultAsync waits for an async %s", async (_, data) => {
    expect(await parseResultAsync(resultOf(z.array(data)), ok(["a"]))).toEqual(ok(["a"]));
  });

  test.each(schemas)("sync parsing of an async %s is a TypeError", (_, data) => {
    expect(() => parseResult(resultOf(data), ok("a"))).toThrow(TypeError);
    expect(() => parseResult(resultOf(data), ok("a"))).toThrow(/parseResultAsync/);
    expect(() => parseInput(data, "a")).toThrow(/Expected a sync schema/);
  });

  test("a callback runs once, and its rejection is the cause", async () => {
    const down = new Error("down");
    const refinement = vi.fn(() => Promise.reject(down));
    const failure = await parseResultAsync(resultOf(z.string().refine(refinement)), ok("a"));
    expect(getCause(failure)).toBe(down);
    expect(refinement).toHaveBeenCalledOnce();
  });

  test("a schema without callbacks keeps its compiled parser", async () => {
    const parser = vi.fn(() => ok({ name: "compiled" }));
    const result = await parseResultAsync(z.withParser(UserResult, parser), ok({ name: "Ada" }));
    expect(result).toEqual(ok({ name: "compiled" }));
  });

  test("a compiled schema stays compiled with callbacks, unless one returns a promise", async () => {
    const refined = resultOf(z.string().refine(later));
    expect(
      await parseResultAsync(
        z.withParser(refined, () => ok("fast")),
        ok("a"),
      ),
    ).toEqual(ok("fast"));
    expect(await parseResultAsync(z.compile(refined), ok("a"))).toEqual(ok("a"));
  });

  test("looking for callbacks neither calls a default nor follows a factory for ever", async () => {
    const fallback = vi.fn(() => "x");
    const node = () => z.object({ id: z.string().default(fallback), next: z.array(z.lazy(node)) });
    const value = ok({ id: "a", next: [] });
    expect(await parseResultAsync(resultOf(node()), value)).toEqual(value);
    expect(fallback).not.toHaveBeenCalled();
  });
});
