import fc from "fast-check";
import {
  err,
  ok,
  parseInput,
  parseResult,
  schemaForm,
  schemaResult,
  schemaResultError,
  schemaResultSuccess,
} from "ts-result-zod";
import {
  fetchJson,
  readResult,
  toHandler,
  toOpenApiResponses,
  toResponse,
} from "ts-result-zod/http";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import * as mini from "zod/mini";
import { isoDate, resultOf } from "../support/schemas";
import { answer } from "../support/server";

async function handled(method, a, url, init) {
  const work = vi.fn(() => ok());
  const endpoint = { method, path: "/", input: z.object({ a }), result: resultOf(z.null()) };
  const response = await toHandler(endpoint, work)(new Request(url, { method, ...init }));
  return response.ok ? ok(work.mock.lastCall[0]) : response.json();
}

const headers = { "content-type": "application/json" };
const posted = (a, body) => handled("POST", a, "http://localhost/", { headers, body });
const fetched = (schema, json) => fetchJson(schema, "/", { fetch: () => Response.json(json) });

describe.each([
  ["a JSON body", (a, sent) => posted(a, JSON.stringify({ a: sent }))],
  [
    "a query",
    (a, sent) => handled("GET", a, `http://localhost/?${new URLSearchParams({ a: sent })}`),
  ],
  [
    "a form",
    (a, sent) => parseInput(schemaForm(z.object({ a })), new URLSearchParams({ a: sent })),
  ],
  ["another API's reply", (a, sent) => fetched(z.object({ a }), { a: sent })],
  ["a result", (a, sent) => readResult(resultOf(z.object({ a })), Response.json(ok({ a: sent })))],
])("in %s", (_, read) => {
  test.each([
    ["2024-03-01T10:00:00Z", "2024-03-01T10:00:00.000Z"],
    ["2024-03-01T10:00:00.123456+01:00", "2024-03-01T09:00:00.123Z"],
    ["2024-02-29 10:00:00z", "2024-02-29T10:00:00.000Z"],
    ["2025-05-06T07:08:09.000+0000", "2025-05-06T07:08:09.000Z"],
    ["2025-05-06T07:08:09.000-0500", "2025-05-06T12:08:09.000Z"],
    ["2025-05-06T07:08:09+0530", "2025-05-06T01:38:09.000Z"],
    ["2025-05-06 07:08:09+00", "2025-05-06T07:08:09.000Z"],
    ["2025-05-06 07:08:09.123456-08", "2025-05-06T15:08:09.123Z"],
    ["2024-03-01", "2024-03-01T00:00:00.000Z"],
  ])("%s is that instant", async (text, instant) => {
    for (const a of [z.date(), mini.nullable(mini.date())]) {
      expect(await read(a, text)).toEqual(ok({ a: new Date(instant) }));
    }
  });

  test.each([
    [z.date(), "2024-03-01T10:00", /time zone is missing/],
    [z.date().or(z.literal("never")), "2024-03-01T10:00:00", /time zone is missing/],
    [z.date(), "2024-03-01T10:00:00 01:00", /write it as %2B/],
    [z.date(), "2024-03-01 10:00", /time zone is missing/],
    [z.date(), "2024-02-30", /such as 2024-03-01/],
    [z.date(), "2023-02-29T00:00:00Z", /such as 2024-03-01/],
    ...["+2400", "+0060", "+24", "+000", "+0", "+00:", "+00000"].map((offset) => [
      z.date(),
      `2024-03-01T10:00:00${offset}`,
      /such as 2024-03-01 or 2024-03-01T10:00:00Z/,
    ]),
    [z.date(), "2024-02-30T10:00:00+0000", /such as 2024-03-01/],
    [z.date(), "2024-03-01T10:00:00 0100", /write it as %2B/],
    [z.date({ error: ({ code }) => code }), "soon", /^invalid_type$/],
    [z.literal(5n), "6", /5n/],
    [z.date(), "01/03/2024", /such as 2024-03-01/],
    [z.date(), 1709287200000, /such as 2024-03-01/],
    [z.date("Pick a day"), "soon", /Pick a day/],
    [z.date().min(new Date("2025-01-01")), "2024-03-01", /Too small/],
    [z.bigint(), "1.5", /string of digits/],
    [z.bigint().positive(), "-1", /Too small/],
  ])("a wrong value is an issue that says why: %#", async (a, sent, message) => {
    expect((await read(a, sent)).details.issues).toEqual([
      { path: expect.arrayContaining(["a"]), message: expect.stringMatching(message) },
    ]);
  });

  test("digits are a bigint", async () => {
    expect(await read(z.int64(), "-9007199254740993")).toEqual(ok({ a: -9007199254740993n }));
    expect(await read(z.literal(5n), "5")).toEqual(ok({ a: 5n }));
  });

  test.each([
    [z.date().or(z.string()), "2024-03-01"],
    [z.bigint().or(z.string()), "1"],
    [z.literal(5n).or(z.string()), "5"],
    [z.literal([5n, "5"]), "5"],
  ])("a field that takes the text as it is keeps it: %#", async (a, text) => {
    expect(await read(a, text)).toEqual(ok({ a: text }));
  });
});

test("the tags of a union may be a bigint and its digits", async () => {
  const [five, text, six] = [5n, "5", 6n].map((tag) => z.object({ a: z.literal(tag) }));
  const Tagged = z.discriminatedUnion("a", [five, text, six]);
  expect(await fetched(Tagged, { a: "5" })).toEqual(ok({ a: "5" }));
  expect(await fetched(Tagged, { a: "6" })).toEqual(ok({ a: 6n }));
  expect(
    (
      await fetched(
        Tagged.refine(() => false),
        { a: "5" },
      )
    ).code,
  ).toBe("INVALID_RESULT");
});

test("text is kept only where another option takes it in the same place", async () => {
  const at = "2024-03-01";
  const [dated, named] = [z.object({ at: z.date() }), z.object({ name: z.string() })];
  expect(await fetched(dated.or(z.object({ at: z.string() })), { at })).toEqual(ok({ at }));
  expect(await fetched(dated.or(named), { at })).toEqual(ok({ at: new Date(at) }));
  const mixed = dated.extend({ ref: z.bigint().or(z.string()) }).or(z.object({}));
  expect(await fetched(mixed, { at, ref: "1" })).toEqual(ok({ at: new Date(at), ref: "1" }));
  expect(await fetched(z.date().catch(new Date(0)), at)).toEqual(ok(new Date(at)));
  expect(
    await fetched(
      z.preprocess((text) => text, z.date()),
      at,
    ),
  ).toEqual(ok(new Date(at)));
});

test("a number that JSON has rounded is no bigint", async () => {
  expect((await posted(z.coerce.bigint(), '{"a":9007199254740993}')).message).toMatch(
    /^a: .*send it as a string/,
  );
  expect(await posted(z.coerce.bigint(), '{"a":7}')).toEqual(ok({ a: 7n }));
});

test("a date comes from a real server that knows nothing of this library", async () => {
  const url = await answer(200, '{"created_at":"2011-01-26T19:01:12Z"}');
  expect(await fetchJson(z.object({ created_at: z.date() }), url)).toEqual(
    ok({ created_at: new Date("2011-01-26T19:01:12Z") }),
  );
});

test("any date and any bigint come back equal, at any depth", () => {
  const Event = z.object({
    at: z.date(),
    ids: z.record(z.string(), z.tuple([z.bigint(), z.date().nullable()])),
    by: z.discriminatedUnion("kind", [
      z.object({ kind: z.literal("user"), id: z.bigint() }),
      z.object({ kind: z.literal("bot"), id: z.string() }),
    ]),
    get next() {
      return Event.optional();
    },
  });
  const date = fc.date({ noInvalidDate: true });
  return fc.assert(
    fc.asyncProperty(date, fc.bigInt(), fc.boolean(), async (at, id, isLoose) => {
      const data = isLoose ? Event.extend({ more: z.unknown().optional() }) : Event;
      const schema = schemaResult(schemaResultSuccess(data), schemaResultError({ CONFLICT: data }));
      const last = { at, ids: { a: [id, at] }, by: { kind: "user", id } };
      for (const result of [ok({ ...last, next: last }), err("CONFLICT", "Late", last)]) {
        expect(await readResult(schema, toResponse(schema, result))).toStrictEqual(result);
      }
    }),
  );
});

test("the wire holds what a codec would have written", async () => {
  const sent = (at) => toResponse(resultOf(at), ok(new Date(0))).text();
  expect(await sent(z.date())).toBe(await sent(isoDate));
  expect(await toResponse(resultOf(z.bigint()), ok(-5n)).json()).toEqual(ok("-5"));
});

test("parseResult and parseInput stay exactly Zod", () => {
  expect(parseInput(z.date(), "2024-03-01").code).toBe("INVALID_INPUT");
  expect(parseResult(resultOf(z.bigint()), ok("1")).code).toBe("INVALID_RESULT");
});

describe("in a union, the first option that fits once converted wins over", () => {
  const Paid = z.object({
    type: z.literal("paid"),
    data: z.object({ at: z.date(), n: z.bigint() }),
  });
  const Noted = z.object({ type: z.literal("noted"), data: z.object({ at: z.string() }) });
  const Loose = z.looseObject({ type: z.string() });
  const data = { at: "2024-03-01", n: "7" };
  const paid = ok({ type: "paid", data: { at: new Date(data.at), n: 7n } });

  test.each([
    ["a loose object", [Loose]],
    ["a record", [z.record(z.string(), z.json())]],
    ["anything", [z.unknown()]],
    ["a loose object after an option with text", [Noted, Loose]],
    ["a loose object before one", [Loose, Noted]],
  ])("%s", async (_, others) => {
    const Event = z.union([Paid, ...others]);
    expect(await fetched(Event, { type: "paid", data })).toEqual(paid);
    expect(await fetched(Event, { type: "new", data })).toEqual(ok({ type: "new", data }));
  });

  test.each([[z.looseObject({})], [z.record(z.string(), z.string())]])(
    "one that would take the very field: %#",
    async (other) => {
      const Event = z.object({ at: z.date() }).or(other);
      expect(await fetched(Event, { at: data.at })).toEqual(ok({ at: new Date(data.at) }));
      expect(await fetched(Event, { at: "soon" })).toEqual(ok({ at: "soon" }));
    },
  );
});

describe.each([
  ["a handler", (a, sent) => posted(a, JSON.stringify({ a: sent }))],
  ["a reply", (a, sent) => fetched(z.object({ a }), { a: sent })],
  [
    "a form",
    (a, sent) => {
      const entries = Object.entries(sent).map(([key, value]) => [`a.${key}`, value]);
      return parseInput(schemaForm(z.object({ a })), new URLSearchParams(entries));
    },
  ],
])("for %s", (_, read) => {
  const day = "2024-03-01";
  const dated = (at) => z.object({ at, n: z.number() });

  describe.each([
    ["union", z.union, z.date(), day, new Date(day)],
    ["union", z.union, z.bigint(), "7", 7n],
    ["xor", z.xor, z.date(), day, new Date(day)],
    ["xor", z.xor, z.bigint(), "7", 7n],
  ])("%s %#", (_, join, at, text, value) => {
    const either = join([dated(at), dated(z.literal("now"))]);

    test.each([
      ["now", "now"],
      [text, value],
    ])("runs its own checks on %s", async (sent, parsed) => {
      const positive = either.refine(({ n }) => n > 0, "Not positive");
      expect((await read(positive, { at: sent, n: -5 })).message).toMatch(/a: Not positive$/);
      expect(await read(positive, { at: sent, n: 5 })).toEqual(ok({ a: { at: parsed, n: 5 } }));
      const doubled = either.overwrite((row) => ({ ...row, n: row.n * 2 }));
      expect(await read(doubled, { at: sent, n: 5 })).toEqual(ok({ a: { at: parsed, n: 10 } }));
    });

    test("keeps its own message", async () => {
      const worded = join(either.options, "Say when");
      expect((await read(worded, { at: "soon", n: 1 })).message).toMatch(/a: Say when$/);
    });
  });

  test("an object's refinement never sees text in the place of a date", async () => {
    const recent = dated(z.date()).refine(({ at }) => at.getTime() > 0);
    expect((await read(recent, { at: "soon", n: 1 })).message).toMatch(/a.at: Expected a date/);
  });

  const tagged = (kind, p) => z.object({ kind: z.literal(kind), p });
  const options = [tagged("a", z.string()), tagged("b", z.date())];

  test.each([
    ["an object", z.object({ p: z.date() })],
    ["a union", z.union(options)],
    ["a discriminated union", z.discriminatedUnion("kind", options)],
  ])("%s with a date can be intersected with a loose object", async (_, side) => {
    const loose = z.looseObject({ q: z.number() });
    for (const schema of [side.and(loose), loose.and(side)]) {
      expect(await read(schema, { kind: "b", p: day, q: 1 })).toEqual(
        ok({ a: { kind: "b", p: new Date(day), q: 1 } }),
      );
    }
  });
});

test("a bigint literal can be a tag, and is sent and documented as digits", async () => {
  const Tagged = z.discriminatedUnion(
    "v",
    [1n, 2n].map((v) => z.object({ v: z.literal(v) })),
  );
  const result = resultOf(Tagged);
  expect(await toResponse(result, ok({ v: 2n })).json()).toEqual(ok({ v: "2" }));
  expect(await readResult(result, toResponse(result, ok({ v: 2n })))).toEqual(ok({ v: 2n }));
  expect(JSON.stringify(toOpenApiResponses(result))).toContain('"v":{"enum":["2"]}');
});

test("a date that is also the output side of a pipe converts nothing there", async () => {
  const date = z.date();
  const Both = z.object({ a: date, b: z.string().transform(String).pipe(date) });
  expect((await fetched(Both, { a: "2024-03-01", b: "2024-03-01" })).code).toBe("INVALID_RESULT");
});
