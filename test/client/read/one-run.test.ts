import fc from "fast-check";
import { createFetch, getCause, jsonDate, ok, validateResponse } from "ts-result-zod/lite";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import * as z from "zod";
import * as mini from "zod/mini";

const unhandled = vi.fn();
beforeEach(() => void process.on("unhandledRejection", unhandled));
afterEach(async () => {
  await new Promise(setImmediate);
  process.off("unhandledRejection", unhandled);
  expect(unhandled.mock.calls.splice(0)).toEqual([]);
});

const read = (schema, value, options) => validateResponse(schema, Response.json(value), options);
const same = (value) => value;

// Each is [a schema whose callbacks go through `count`, right values, wrong values].
const leaves = [
  [() => z.int().min(0), [0, 7], [-1, "a"]],
  [() => jsonDate, ["2024-03-01"], ["soon", 1]],
  [
    (count) => jsonDate.refine(count(async (date) => date.getTime() > 0)),
    ["2024-03-01"],
    ["1970-01-01"],
  ],
  [(count) => z.string().transform(count((text) => text.length)), ["a", ""], [null]],
  [(count) => z.int().transform(count((n) => Promise.resolve(n + 1))), [1], ["a"]],
  [(count) => z.int().refine(count(async (n) => n > 0)), [1], [0, "a"]],
  [(count) => z.int().refine(count((n) => n > 0 || Promise.reject(new Error("down")))), [1], [0]],
  [
    (count) =>
      z.codec(z.string(), z.int(), { decode: count(async (text) => Number(text)), encode: String }),
    ["1"],
    ["a"],
  ],
  [(count) => mini.pipe(mini.string(), mini.transform(count(async (text) => [text]))), ["a"], [1]],
  [(count) => mini.string().check(mini.refine(count((text) => text !== "no"))), ["a"], ["no"]],
  [(count) => z.custom(count(async (value) => value === 1)), [1], [2]],
];
// Each is [a schema around another, the value around a value].
const wrappers = [
  [(inner) => z.object({ a: inner, b: z.int().default(1) }), (a) => ({ a, stripped: 1 })],
  [(inner) => mini.object({ a: inner }), (a) => ({ a })],
  [(inner) => z.array(inner), (item) => [item, item]],
  [(inner) => z.record(z.string(), inner), (key) => ({ key })],
  [(inner) => z.tuple([z.int()], inner), (item) => [1, item]],
  [(inner) => z.union([z.object({ other: z.int() }), inner]), same],
  [(inner) => z.catch(inner, "caught"), same],
  [
    (inner, count) =>
      z.catch(
        inner,
        count(() => "caught"),
      ),
    same,
  ],
  [(inner) => z.lazy(() => inner), same],
  [(inner, count) => z.preprocess(count(same), inner), same],
  [
    (inner) => {
      const Node = z.object({
        get next() {
          return Node.optional();
        },
        get value() {
          return inner;
        },
      });
      return Node;
    },
    (value) => ({ value, next: { value } }),
  ],
];

const cases = fc.record({
  leaf: fc.constantFrom(...leaves),
  around: fc.array(fc.constantFrom(...wrappers), { maxLength: 3 }),
  length: fc.constantFrom(1, 21, 150),
  wrongAt: fc.array(fc.nat(), { maxLength: 2 }),
  padding: fc.constantFrom("", " ".repeat(10_000)),
});

test("a check gives Zod's verdict and value, and runs no callback more often than Zod", () =>
  fc.assert(
    fc.asyncProperty(
      cases,
      async ({ leaf: [makeLeaf, right, wrong], around, length, wrongAt, padding }) => {
        const values = Array.from({ length }, (_, index) => right[index % right.length]);
        for (const index of wrongAt) values[index % length] = wrong[index % wrong.length];
        const text = JSON.stringify(
          values.map((value) => around.reduce((inner, [, wrap]) => wrap(inner), value)),
        );
        function build() {
          const runs = [];
          function count(callback) {
            const index = runs.push(0) - 1;
            return (value) => ++runs[index] && callback(value);
          }
          return {
            runs,
            schema: z.array(around.reduce((inner, [wrap]) => wrap(inner, count), makeLeaf(count))),
          };
        }

        const [zod, ours] = [build(), build()];
        const expected = await z.safeParseAsync(zod.schema, JSON.parse(text)).catch(() => ({}));
        const result = await validateResponse(ours.schema, new Response(text + padding));
        if (expected.success) expect(result).toEqual(ok(expected.data));
        else expect(result.code).toBe("INVALID_RESULT");
        await new Promise(setImmediate);
        expect(ours.runs.filter((runs, index) => runs > zod.runs[index])).toEqual([]);
      },
    ),
    { numRuns: 300 },
  ));

const down = new Error("down");
test.each([
  z.int().refine(() => Promise.reject(down)),
  z.int().transform(async () => Promise.reject(down)),
])("a callback that rejects is INVALID_RESULT for any number of items: %#", async (item) => {
  for (const length of [20, 21]) {
    const failure = await read(z.array(z.object({ item })), Array(length).fill({ item: 1 }));
    expect([failure.code, getCause(failure)]).toEqual(["INVALID_RESULT", down]);
  }
});

test.each([1, "wrong"])(
  "a transform runs once for each of 20,001 rows, the last being %j",
  async (last) => {
    let runs = 0;
    await read(z.array(z.int().transform(() => runs++)), [...Array(20_000).fill(1), last]);
    expect(runs).toBe(last === 1 ? 20_001 : 20_000);
  },
);

test("a failed refinement ends, whatever parseJson has revived", async () => {
  const parseJson = (text) =>
    JSON.parse(text, (key, value) => (key === "at" ? new Date(value) : value));
  const Rows = z.array(z.object({ at: z.date() })).refine(() => false);
  const failure = await read(Rows, Array(20_001).fill({ at: 0, toJSON: 1 }), { parseJson });
  expect(failure.code).toBe("INVALID_RESULT");
});

test("deep nesting in a field that is stripped is accepted", async () => {
  const response = new Response(`{"id":1,"deep":${"[".repeat(10_000)}${"]".repeat(10_000)}}`);
  expect(await validateResponse(z.object({ id: z.int() }), response)).toEqual(ok({ id: 1 }));
});

// These options and functions came with Zod 4.6.
const isNewZod = "compile" in z;

test("a text over 10,000 characters stops at its first wrong type, where Zod can", async () => {
  const issuesAt = async (length) =>
    (await validateResponse(z.array(z.int()), new Response('["a","b"]'.padEnd(length)))).details
      .issues;
  expect(await issuesAt(10_000)).toHaveLength(2);
  expect(await issuesAt(10_001)).toHaveLength(isNewZod ? 1 : 2);
});

test.runIf(isNewZod).each([z.int(), jsonDate])(
  "a compiled schema keeps its fast path: %#",
  async (item) => {
    expect(
      await read(
        z.withParser(z.array(item), () => "compiled"),
        [],
      ),
    ).toEqual(ok("compiled"));
  },
);

test.runIf(isNewZod)("so does one beside jsonDate, since that needs no async run", async () => {
  const Dated = z.object({ at: jsonDate, id: z.withParser(z.int(), () => "compiled") });
  expect(await read(Dated, { at: "1970-01-01", id: 1 })).toEqual(
    ok({ at: new Date(0), id: "compiled" }),
  );
});

test.runIf(isNewZod)(
  "a compiled schema with a function runs it once, and drops no promise",
  async () => {
    const lookUp = vi.fn((id) => (id ? Promise.resolve(id + 1) : Promise.reject(down)));
    const Row = z.compile(z.object({ id: z.int().transform((id) => lookUp(id)) }));
    expect(await read(Row, { id: 1 })).toEqual(ok({ id: 2 }));
    expect([getCause(await read(Row, { id: 0 })), lookUp.mock.calls.length]).toEqual([down, 2]);
  },
);

test("a schema that has no end is still checked", async () => {
  const tree = () => z.object({ next: z.lazy(tree).optional() });
  expect(await read(tree(), { next: {} })).toEqual(ok({ next: {} }));
});

test("a signal ends a call while its async schema runs", async () => {
  const controller = new AbortController();
  const api = createFetch({
    baseUrl: "/",
    fetch: () => Response.json(1),
    signal: controller.signal,
  });
  const Slow = z.int().refine(() => new Promise(() => controller.abort()));
  expect((await api.json(Slow, "/")).code).toBe("ABORTED");
});
