import { setTimeout as sleep } from "node:timers/promises";
import {
  getCause,
  ok,
  parseInput,
  parseResult,
  parseResultAsync,
  resultFunction,
} from "ts-result-zod";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { guardedTest } from "../support/layer";
import { boom, explode } from "../support/results";
import { resultOf, UserResult } from "../support/schemas";

const shown = (failure) =>
  failure.details.issues.map(({ path, message }) => `${path.join(".")}: ${message}`);

describe("stopping early never changes the answer", () => {
  const dropWrongRows = z
    .array(z.number())
    .catch(({ value, issues }) =>
      value.filter((_, at) => !issues.some(({ path }) => path[0] === at)),
    );

  test.each([1, 1000])("a catch sees every issue of %i times four rows", (times) => {
    const rows = Array(times).fill([1, "x", 2, "y"]).flat();
    const right = Array(times).fill([1, 2]).flat();
    expect(parseInput(dropWrongRows, rows)).toEqual(ok(right));
    expect(parseInput(z.compile(z.object({ rows: dropWrongRows })), { rows })).toEqual(
      ok({ rows: right }),
    );
  });

  test.each([1, 2000])(
    "a conditional refinement gets a whole object, beside %i rows",
    async (count) => {
      const input = z
        .object({ rows: z.array(z.number()), name: z.string() })
        .refine(({ name }) => name.trim(), {
          when: ({ issues }) => issues.every(({ path }) => path[0] !== "name"),
        });
      const call = resultFunction({ input, result: UserResult }, explode);
      const failure = await call({ rows: Array(count).fill("x"), name: "Ada" });
      expect([failure.code, failure.details.issues[0].path]).toEqual([
        "INVALID_INPUT",
        ["rows", 0],
      ]);
    },
  );

  test("a sync refinement runs once on invalid input", () => {
    const refinement = vi.fn(() => false);
    expect(
      shown(parseInput(z.object({ a: z.any().refine(refinement), b: z.int() }), { a: 1 })),
    ).toHaveLength(2);
    expect(refinement).toHaveBeenCalledOnce();
  });

  guardedTest.each([
    ["an array", (row) => z.array(row), (rows) => rows],
    ["a record", (row) => z.record(z.string(), row), (rows) => ({ ...rows })],
    [
      "nested arrays",
      (row) => z.array(z.array(row)),
      (rows) => Array(1000).fill(rows.slice(0, 50)),
    ],
    ["an array with a constant catch", (row) => z.array(row).catch([]), (rows) => rows],
  ])("%s gives up after a thousand failed checks", (_, schemaOf, toValue) => {
    const check = vi.fn(() => false);
    const schema = z.tuple([schemaOf(z.any().refine(check)), z.never()]);
    expect(parseInput(schema, [toValue(Array(50_000).fill(0)), 0]).code).toBe("INVALID_INPUT");
    expect(check).toHaveBeenCalledTimes(1000);
  });

  test("a lazy schema that does not exist yet is left for later", () => {
    const early = z.object({ later: z.lazy(() => late).nullable(), name: z.string().min(1) });
    const other = z.array(z.lazy(() => late));
    expect(parseInput(other, [])).toEqual(ok([]));
    const late = z.int();
    expect(parseInput(other, [1])).toEqual(ok([1]));
    expect(parseInput(early, { later: 1, name: "a" }).status).toBe("success");
  });
});

describe.skipIf(process.env.LAYER === "plain")("no rejection goes unhandled", () => {
  const unhandled = vi.fn();
  beforeEach(() => void process.on("unhandledRejection", unhandled.mockClear()));
  afterEach(async () => {
    await sleep(30);
    process.off("unhandledRejection", unhandled);
    expect(unhandled).not.toHaveBeenCalled();
  });

  const rejectNow = () => Promise.reject(boom);
  const rejectLater = () => sleep(5).then(explode);
  const wide = (size) =>
    Object.fromEntries(Array.from({ length: size }, (_, at) => [at, z.string().optional()]));

  test.each([1500, 6000])(
    "in a schema with %i more fields, where the callback runs once",
    async (size) => {
      const refinement = vi.fn(rejectNow);
      const schema = resultOf(
        z.object({ ...wide(size), last: z.array(z.any().refine(refinement)) }),
      );
      expect(getCause(await parseResultAsync(schema, ok({ last: [1] })))).toBe(boom);
      expect(refinement).toHaveBeenCalledOnce();
    },
  );

  test.each([
    ["a rejected z.promise", z.promise(z.any()), rejectNow],
    ["two checks on one field", z.any().refine(rejectLater).refine(rejectNow), () => 1],
    [
      "a check that throws after one that waits",
      z.any().refine(rejectLater).refine(explode),
      () => 1,
    ],
    [
      "a field that throws after one that waits",
      z.tuple([z.any().refine(rejectLater), z.any().transform(explode)]),
      () => [1, 1],
    ],
    [
      "a union whose options both wait",
      z.union([z.any().refine(rejectLater), z.any().refine(async () => true)]),
      () => 1,
    ],
    ["a rejection under a catch", z.any().refine(rejectNow).catch(1), () => 1],
    ["z.custom", z.tuple([z.custom(rejectLater), z.custom(explode)]), () => [1, 1]],
  ])("after %s", async (_, data, value) => {
    const failure = await parseResultAsync(resultOf(data), ok(value()));
    expect([failure.code, getCause(failure)]).toEqual(["INVALID_RESULT", boom]);
  });

  test("after a union has taken another option", async () => {
    const schema = resultOf(z.union([z.string().refine(rejectLater), z.string()]));
    expect(await parseResultAsync(schema, ok("a"))).toEqual(ok("a"));
  });

  test.each([
    ["refinement", (fn) => z.any().refine(fn)],
    ["transform", (fn) => z.any().transform(fn)],
    ["codec", (fn) => z.codec(z.any(), z.any(), { decode: fn, encode: fn })],
  ])("when a sync function is given an async %s", (_, schemaOf) => {
    const callback = vi.fn(rejectNow);
    expect(() => parseResult(resultOf(schemaOf(callback)), ok(1))).toThrow(
      /Expected a sync schema/,
    );
    expect(callback).toHaveBeenCalledOnce();
  });
});

describe("no branch depends on a message", () => {
  test("a refinement may say what the library says of a throw", async () => {
    const [ours] = parseInput(z.any().refine(explode), 1).details.issues;
    for (const message of ["The check threw", ours.message]) {
      const call = resultFunction(
        { input: z.any().refine(() => false, message), result: UserResult },
        explode,
      );
      expect(await call(1)).toMatchObject({ code: "INVALID_INPUT", message: `${message}` });
    }
  });

  test("a thrown error may mention parseAsync or recursion", () => {
    const error = new Error("parseAsync found a recursion");
    const failure = parseInput(
      z.any().refine(() => {
        throw error;
      }),
      1,
    );
    expect([getCause(failure), failure.message]).toEqual([
      error,
      expect.stringContaining("getCause"),
    ]);
  });
});

describe("a union says more than Invalid input", () => {
  const Contact = z.union([z.object({ phone: z.string() }), z.object({ email: z.email() })]);
  const shape = (kind, field) => z.object({ kind: z.literal(kind), [field]: z.number() });

  test.each([
    [Contact, { email: 5 }, ["email: Invalid input: expected string, received number"]],
    [
      z.array(Contact.or(z.null())),
      [{ email: 5 }],
      ["0.email: Invalid input: expected string, received number"],
    ],
    [
      z.union([shape("a", "x"), shape("b", "y")]),
      { kind: "b", x: 1 },
      ["y: Invalid input: expected number, received undefined"],
    ],
    [
      z.union([z.literal("free"), z.literal("pro")]),
      "gold",
      [': Invalid option: expected one of "free"|"pro"'],
    ],
    [
      z.literal("auto").or(z.number()).or(z.null()),
      true,
      [': Invalid input: expected "auto" | number | null, received boolean'],
    ],
    [
      z.union([z.string(), z.object({ a: Contact })]),
      { a: { email: 5 } },
      ["a.email: Invalid input: expected string, received number"],
    ],
    [z.union([z.string(), z.int()], "Give a name or an id"), true, [": Give a name or an id"]],
  ])("%#", (schema, value, issues) => {
    const failure = parseInput(schema, value);
    expect(shown(failure)).toEqual(issues);
    expect(getCause(failure).issues).toEqual(schema.safeParse(value).error.issues);
  });
});

test("a huge key does not make a huge failure", () => {
  const failure = parseInput(z.record(z.string(), z.int()), { ["k".repeat(100_000)]: "" });
  expect(JSON.stringify(failure).length).toBeLessThan(3000);
});

test("the per-call error map words the issues, below a schema's own messages", async () => {
  const error = (issue) => (issue.input === undefined ? "Pflichtfeld" : undefined);
  const input = z.object({
    a: z.string(),
    b: z.string("Own"),
    c: z.union([z.object({ d: z.int() }), z.null()]),
  });
  const right = ["Pflichtfeld", "Own", "Pflichtfeld"];
  const value = { c: {} };
  for (const failure of [
    parseInput(input, value, { error }),
    parseResult(resultOf(input), ok(value), { error }),
    await parseResultAsync(resultOf(input.refine(async () => true)), ok(value), { error }),
    await resultFunction({ input, result: UserResult, error }, explode)(value),
  ]) {
    expect(failure.details.issues.map(({ message }) => message)).toEqual(right);
  }
});
