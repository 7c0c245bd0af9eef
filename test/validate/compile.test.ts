import { createRequire } from "node:module";
import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { ok, parseResultAsync } from "ts-result-zod";
import { toHandler } from "ts-result-zod/http";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { partsOf } from "../../src/inspect/traverse";
import { allowList, isAllowed } from "../../src/validate/compiled/allow-list";
import { compiling } from "../../src/validate/compiled/compiling";
import { runWaiting } from "../../src/validate/run-schema";
import { guardedTest } from "../support/layer";
import { schemasWithValues } from "../support/random-schemas";
import { boom } from "../support/results";
import { resultOf, Tree } from "../support/schemas";

const runCompiled = compiling(() => undefined);
const isCompiled = (schema, value) => Boolean(runCompiled(schema, value));

guardedTest(
  "compiled code says yes exactly where Zod does, both ways, for each listed class",
  () => {
    const unmet = new Set([...allowList()].flat(2));
    fc.assert(
      fc.property(schemasWithValues({ shallow: true }), ([{ schema }, value]) => {
        const { all } = partsOf(schema);
        if (!all.every((part) => isAllowed(part, allowList())) || all.includes(Tree)) return;
        for (const part of all.flatMap((part) => [part, ...(part.def.checks ?? [])])) {
          unmet.delete(part.constructor);
        }
        const ours = runCompiled(schema, value);
        for (const zod of [z.safeParse(schema, value), z.safeEncode(schema, value)]) {
          expect(isDeepStrictEqual(ours?.value, zod.data) && Boolean(ours) === zod.success).toBe(
            true,
          );
        }
      }),
      { numRuns: 3000 * Number(process.env.MORE_RUNS ?? 1) },
    );
    expect([...unmet].map(({ name }) => name)).toEqual([]);
  },
);

test("a type or a check that the list does not know takes the ordinary run", () => {
  const Later = z.core.$constructor("ZodLater", (inst, def) => z.ZodString.init(inst, def));
  const LaterCheck = z.core.$constructor("$ZodCheckLater", z.core.$ZodCheckMinLength.init);
  const schemas = [
    new Later({ type: "string" }),
    z.string().check(new LaterCheck({ check: "min_length", minimum: 1 })),
    z.stringFormat("email", /a/),
    createRequire(import.meta.url)("zod").string(),
  ];
  expect(schemas.filter((a) => isCompiled(z.object({ a }), { a: "a" }))).toEqual([]);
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

guardedTest("a schema without callbacks is compiled, unless Zod is jitless", () => {
  const attempt = (direction) =>
    compiling(() => undefined)(
      z.object({ at: z.date(), n: z.bigint() }),
      { at: new Date(0), n: 2n, more: 1 },
      { direction },
    );
  const valid = { kind: "valid", value: { at: new Date(0), n: 2n } };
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

test.runIf(process.env.ZOD)("the Zod that was asked for is the one that runs", () => {
  const { major, minor, patch } = z.core.version;
  expect(`${major}.${minor}.${patch}`).toBe(process.env.ZOD_VERSION);
});
