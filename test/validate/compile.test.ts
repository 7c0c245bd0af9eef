import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { ok, parseResultAsync } from "ts-result-zod";
import { toHandler } from "ts-result-zod/http";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { compiling } from "../../src/validate/compile";
import { runWaiting } from "../../src/validate/run";
import { schemasWithValues } from "../support/random-schemas";
import { boom } from "../support/results";
import { resultOf } from "../support/schemas";

const wordingOf = (issues) =>
  issues.map(({ path, message }) => `${path.map(String)} ${message}`).sort();
const unlessItThrows = (work) => work().catch(() => undefined);

describe.each([
  { large: false, async: false, runs: 1500 },
  { large: false, async: true, runs: 1000 },
  { large: true, async: true, runs: 100 },
])("a server's run agrees with Zod: large $large, async $async", ({ runs, ...kind }) => {
  test.each([
    ["forwards", undefined, z.safeParseAsync],
    ["backwards", "backward", z.safeEncodeAsync],
  ])("%s", async (_, direction, byZod) => {
    const numRuns = runs * Number(process.env.MORE_RUNS ?? 1);
    const seen = { valid: 0, invalid: 0 };
    await fc.assert(
      fc.asyncProperty(schemasWithValues(kind), async ([{ schema, name }, given]) => {
        // A schema that was compiled by hand runs as sync, so it may not give a promise.
        fc.pre(!(kind.async && name.startsWith("compile")));
        const decoded = direction && (await unlessItThrows(() => z.safeParseAsync(schema, given)));
        const value = decoded?.success ? decoded.data : given;
        const zod = await unlessItThrows(() => byZod(schema, value));
        const ours = await compiling(runWaiting)(schema, value, { direction });
        seen[ours.kind]++;
        expect(ours.kind === "valid").toBe(Boolean(zod?.success));
        if (zod?.success) expect(isDeepStrictEqual(ours.value, zod.data)).toBe(true);
        if (!zod?.error || kind.large) return;
        expect(wordingOf(ours.found.map(({ issue }) => issue))).toEqual(
          wordingOf(zod.error.issues),
        );
      }),
      { numRuns },
    );
    expect(Math.min(seen.valid, seen.invalid)).toBeGreaterThan(numRuns / 10);
  });
});

const rows = Array.from({ length: 2000 }, (_, id) => ({ id }));
const serve = (schema, data) => {
  const endpoint = { method: "GET", path: "/", result: resultOf(schema), onThrow() {} };
  return toHandler(endpoint, () => ok(data))(new Request("http://localhost/"));
};

describe.each([
  ["a row's refinement", (fn) => z.object({ id: z.int() }).refine(({ id }) => fn(id))],
  ["a field's refinement", (fn) => z.object({ id: z.int().refine((id) => fn(id)) })],
  ["a codec", (fn) => z.object({ id: z.codec(z.int(), z.int(), { decode: fn, encode: fn }) })],
])("%s that gives plain values for a long time, and then a promise", (_, rowOf) => {
  const late = (promise) => vi.fn((id) => (id === 1900 ? promise(id) : id || 1));
  const data = rows.slice(1);

  test("runs once for each value, in both directions", async () => {
    for (const read of [
      (schema) => parseResultAsync(resultOf(schema), ok(data)),
      async (schema) => (await serve(schema, data)).json(),
    ]) {
      const callback = late(async (id) => id);
      expect(await read(z.array(rowOf(callback)))).toEqual(ok(data));
      expect(callback.mock.calls.map(([id]) => id)).toEqual(data.map(({ id }) => id));
    }
  });

  test("is heard when that rejects", async () => {
    const schema = z.array(rowOf(late(() => Promise.reject(boom))));
    expect((await parseResultAsync(resultOf(schema), ok(data))).code).toBe("INVALID_RESULT");
    expect((await (await serve(schema, data)).json()).code).toBe("UNEXPECTED_ERROR");
  });
});

test("what a refinement does to a row before it is stripped still goes out", async () => {
  const Row = z
    .object({ id: z.int() })
    .superRefine((row) => void Object.assign(row, { id: row.other }));
  expect(await (await serve(Row, { id: 1, other: 2 })).json()).toEqual(ok({ id: 2 }));
});

test("a value that holds itself is parsed as Zod parses it", async () => {
  const Node = z.object({
    id: z.int().refine(() => true),
    get next() {
      return Node;
    },
  });
  const node = { id: 1 };
  node.next = node;
  const { data } = await parseResultAsync(resultOf(Node), ok(node));
  expect(data.next.next.id).toBe(1);
});

test("a schema without callbacks is compiled, unless Zod is jitless", () => {
  const attempt = (direction) =>
    compiling(() => undefined)(
      z.object({ at: z.date(), n: direction ? z.int().default(1) : z.int() }),
      { at: new Date(0), n: 2, more: 1 },
      { direction },
    );
  const valid = { kind: "valid", value: { at: new Date(0), n: 2 } };
  expect([attempt(), attempt("backward")]).toEqual([valid, valid]);
  z.config({ jitless: true });
  const jitless = attempt();
  z.config({ jitless: false });
  expect(jitless).toBeUndefined();
});

test.each([
  ["a default", (fn) => z.string().default(fn), undefined],
  ["an overwrite", (fn) => z.string().overwrite(fn), "a"],
  ["a format", (fn) => z.stringFormat("own", fn), "a"],
])("the function of %s runs once on a wrong value", async (_, fieldOf, a) => {
  const fn = vi.fn(() => "a");
  const schema = z.object({ inner: z.object({ a: fieldOf(fn), n: z.int().min(1) }) });
  const { kind } = await compiling(runWaiting)(schema, { inner: { a, n: 0 } });
  expect([kind, fn.mock.calls.length]).toEqual(["invalid", 1]);
});
