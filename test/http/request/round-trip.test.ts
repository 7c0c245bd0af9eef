import fc from "fast-check";
import { ok } from "ts-result-zod";
import { createClient, defineEndpoint, getResponse, toHandler } from "ts-result-zod/http";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import * as z from "zod";
import { clientOf } from "../../support/client";
import { isoDate, resultOf } from "../../support/schemas";
import { serveWeb } from "../../support/server";

const moreRuns = Number(process.env.MORE_RUNS ?? 1);

const awkward = [
  "/",
  "%",
  "%2F",
  "%25",
  "+",
  " ",
  "&",
  "=",
  "?",
  "#",
  ".",
  "\\",
  '"',
  "\n",
  "\r\n",
  "\0",
  "\uFEFF",
  "é",
  "日本",
  "مرحبا",
  "😀",
  "0",
  "true",
];
const text = fc.oneof(
  fc.string({ unit: fc.constantFrom(...awkward), maxLength: 4 }),
  fc.string({ unit: "binary", maxLength: 8 }),
);
const segment = text.filter((value) => !["", ".", ".."].includes(value));
const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
const list = (items) => fc.array(items, { maxLength: 3 });
const plain = (model, requiredKeys) => fc.record(model, { noNullPrototype: true, requiredKeys });
const file = fc
  .tuple(fc.uint8Array(), fc.constantFrom("a.txt", 'é "b".png', "日本 %.bin"))
  .map(([bytes, name]) => new File([bytes], name, { type: "image/png" }));

const flatShape = {
  key: z.string(),
  page: z.number(),
  text: z.string(),
  note: z.string().optional(),
  on: z.boolean().default(true),
  maybe: z.boolean().optional(),
  tags: z.array(z.string()),
  numbers: z.array(z.number()).default([]),
  at: isoDate.optional(),
};
const flatModel = {
  key: segment,
  page: number,
  text,
  note: text,
  on: fc.boolean(),
  maybe: fc.boolean(),
  tags: list(text),
  numbers: list(number),
  at: fc.constant("1970-01-01T00:00:00.000Z"),
};
const required = ["key", "page", "text", "tags"];

const nestedShape = {
  ...flatShape,
  rows: z.array(z.object({ name: z.string(), done: z.boolean() })),
  address: z.object({ city: z.string() }).optional(),
};
const nestedModel = {
  ...flatModel,
  rows: list(plain({ name: text, done: fc.boolean() })),
  address: plain({ city: text }),
};

const cases = [
  [
    "a query",
    { method: "GET" },
    { ...flatShape, big: z.bigint().optional() },
    { ...flatModel, big: fc.bigInt() },
    required,
  ],
  [
    "JSON",
    { method: "POST" },
    { ...nestedShape, any: z.json().optional() },
    { ...nestedModel, any: fc.oneof(fc.constant(null), list(text)) },
    [...required, "rows"],
  ],
  [
    "a form",
    { method: "PUT", body: "form" },
    { ...nestedShape, files: z.array(z.file()) },
    { ...nestedModel, files: list(file) },
    [...required, "rows", "files"],
  ],
];

async function comparable({ files, ...rest }) {
  const describe = async (file) => [
    file.name,
    file.type,
    [...new Uint8Array(await file.arrayBuffer())],
  ];
  return { ...rest, files: await Promise.all((files ?? []).map(describe)) };
}

test.each(cases)(
  "the handler gets what the client sent in a path and %s, and back",
  async (_, verb, shape, model, keys) => {
    const input = z.object(shape);
    const Echo = z.object(flatShape);
    const echo = defineEndpoint({
      ...verb,
      path: "/é/:key/at/:page",
      input,
      result: resultOf(Echo),
    });
    const handler = vi.fn((given) => ok(given));
    const api = createClient(
      { echo },
      { baseUrl: `${await serveWeb(toHandler(echo, handler))}api/` },
    );
    await fc.assert(
      fc.asyncProperty(plain(model, keys), async (sent) => {
        // Refused beside a file, as a later test shows.
        fc.pre(!(sent.files?.length && JSON.stringify(sent).includes('"\uFEFF')));
        expect(await api.echo(sent)).toStrictEqual(ok(Echo.parse(sent)));
        expect(await comparable(handler.mock.lastCall[0])).toStrictEqual(
          await comparable(input.parse(sent)),
        );
      }),
      { numRuns: 200 * moreRuns },
    );
  },
);

/** Calls an endpoint with one field, `a`, and gives the result and what the handler got. */
async function callWith(place, a, value) {
  const places = {
    path: { method: "GET", path: "/:a" },
    query: { method: "GET", path: "/" },
    form: { method: "POST", path: "/", body: "form" },
    JSON: { method: "POST", path: "/" },
  };
  const endpoint = defineEndpoint({
    ...places[place],
    input: z.object({ a }),
    result: resultOf(z.null()),
  });
  const work = vi.fn(() => ok());
  const result = await clientOf(endpoint, toHandler(endpoint, work))({ a: value });
  return { result, got: work.mock.lastCall?.[0] };
}

test.each([
  ["path", z.string(), ""],
  ["path", z.string(), "."],
  ["path", z.string(), ".."],
  ["path", z.string(), undefined],
  ["path", z.string(), "\uD800"],
  ["path", z.string(), 5],
  ["query", z.string(), "\uDC00"],
  ["query", z.array(z.string().optional()), ["a", undefined]],
  ["query", z.array(z.string()).optional(), []],
  ["query", z.array(z.string()).default(["all"]), []],
  ["query", z.string().or(z.number()), 5],
  ["query", z.unknown(), ["one"]],
  ["query", z.file(), new File([], "a")],
  ["form", z.record(z.string(), z.int()), { "a]b": 1 }],
  ["form", z.tuple([z.string(), z.file()]), ["\uFEFF", new File([], "a")]],
  ["form", z.file(), new File([], "50%22.txt")],
  ["JSON", z.unknown(), { at: new Date(0) }],
  ["path", z.array(z.string()), []],
  ["query", z.int().nullable().default(1), null],
  ["form", z.int().nullish(), null],
  ["form", z.file(), { uri: "file:///a.png", name: "a.png", type: "image/png" }],
  ["JSON", z.bigint().or(z.string()), 1n],
  ["JSON", z.date().nullable(), new Date(Number.NaN)],
  ["JSON", z.unknown(), Buffer.from("PDF")],
  ["JSON", z.set(z.int()), new Set([1])],
])(
  "what a %s cannot carry is refused by name, and nothing is sent: %#",
  async (place, a, value) => {
    const { result } = await callWith(place, a, value);
    expect([result.code, result.details.issues[0].path[0], getResponse(result)]).toEqual([
      "INVALID_INPUT",
      "a",
      undefined,
    ]);
  },
);

test.each([
  ["path", z.array(z.string()), ["a,b", "c"]],
  ["path", z.date(), new Date(0)],
  ["query", z.string().nullable(), null],
  ["query", z.object({ b: z.string(), c: z.object({ d: z.int() }) }), { b: "", c: { d: 1 } }],
  ["query", z.array(z.array(z.int())), [[1], [2]]],
  ["form", z.int().nullable(), null],
  ["form", z.object({ on: z.boolean() }).default({ on: true }), undefined],
  ["form", z.stringbool().default(true), undefined],
  ["JSON", z.array(z.bigint()), [2n ** 70n]],
  ["JSON", z.object({ at: z.date() }), { at: new Date(0) }],
])("what a %s can carry arrives: %#", async (place, a, value) => {
  expect((await callWith(place, a, value)).got).toEqual({ a: a.parse(value) });
});

test("null for a nullish field of a query arrives as no key", async () => {
  expect((await callWith("query", z.int().nullish(), null)).got).toStrictEqual({});
});

test.each(["path", "query", "form", "JSON"])(
  "no value of any type is changed in a %s",
  async (place) => {
    const schemas = [
      z.unknown(),
      z.json(),
      z.string().or(z.number()).or(z.boolean()).nullish(),
      z.array(z.number().or(z.array(z.boolean()))).optional(),
      z.record(z.string(), z.string().optional()),
      z.date().or(z.bigint()),
    ];
    const values = fc.anything({
      maxDepth: 2,
      key: fc.oneof(text, fc.constantFrom("a.b", "a[0]", "0", "constructor")),
      values: [text, number, fc.boolean(), fc.constantFrom(null, 1n, Number.NaN, new Date(0))],
    });
    let delivered = 0;
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...schemas), values, async (a, value) => {
        fc.pre(a.safeParse(value).success);
        const { result, got } = await callWith(place, a, value);
        if (result.status === "error") return void expect(result.code).toBe("INVALID_INPUT");
        delivered++;
        expect(got).toEqual(
          place === "query" && value === null && a.isOptional() && a !== schemas[0]
            ? {}
            : { a: a.parse(value) },
        );
      }),
      { numRuns: 250 * moreRuns },
    );
    expect(delivered).toBeGreaterThan(20);
  },
);

const Tags = z.object({ tags: z.array(z.string()) });
const Named = z.object({
  id: z.string(),
  name: z.string().optional(),
  "id.kind": z.string().optional(),
});

describe.each([{ method: "GET" }, { method: "POST" }, { method: "POST", body: "form" }])(
  "with %j",
  (verb) => {
    async function send(path, input, value) {
      const endpoint = defineEndpoint({ ...verb, path, input, result: resultOf(z.unknown()) });
      const handler = toHandler(endpoint, (given) => ok(given));
      return clientOf(endpoint, handler)(value);
    }

    test.each([
      ["/:id", z.preprocess((value) => value, Named), { id: "1", name: "Ada" }],
      ["/", Tags.default({ tags: ["all"] }), { tags: [] }],
      ["/", Tags.default({ tags: ["all"] }), undefined],
      ["/", Tags.optional(), { tags: [] }],
      ["/", Tags.optional(), undefined],
    ])("a wrapped input arrives as it would in the process: %#", async (path, input, value) => {
      expect(await send(path, input, value)).toStrictEqual(ok(input.parse(value)));
    });

    test.each([
      ["/", z.record(z.string(), z.string()), { $exact: "1" }],
      ["/:id", Named, { id: "1", "id.kind": "a" }],
    ])(
      "a name that the handler would skip is refused, except in JSON: %#",
      async (path, input, value) => {
        const isJson = verb.method === "POST" && !verb.body;
        expect(await send(path, input, value)).toMatchObject(
          isJson ? ok(value) : { code: "INVALID_INPUT" },
        );
      },
    );
  },
);

describe("createClient", () => {
  const find = defineEndpoint({
    method: "GET",
    path: "/find",
    input: z.object({ q: z.string() }),
    result: resultOf(z.null()),
  });
  const ping = defineEndpoint({ method: "POST", path: "/ping", result: resultOf(z.null()) });

  async function sent(shared, call) {
    const fetch = vi.fn(() => Response.json(ok()));
    expect(await call(createClient({ find, ping }, { baseUrl: "/api", fetch, ...shared }))).toEqual(
      ok(),
    );
    const [url, { headers, signal: _, ...init }] = fetch.mock.lastCall;
    return { url, headers: Object.fromEntries(headers), ...init };
  }

  test("adds a call's headers and options to the shared ones", async () => {
    const shared = { headers: { a: "1", b: "1" }, credentials: "include", cache: "no-store" };
    const own = { headers: [["B", "2"]], cache: "reload", credentials: undefined };
    expect(await sent(shared, (api) => api.ping(undefined, own))).toEqual({
      url: "/api/ping",
      method: "POST",
      headers: { a: "1", b: "2" },
      credentials: "include",
      cache: "reload",
      body: null,
    });
  });

  test.each([
    ["an iterator", () => new Map([["authorization", "t"]]).entries()],
    ["a Map", () => new Map([["authorization", "t"]])],
    ["a function", () => () => ({ authorization: "t" })],
    ["an async function", () => async () => [["authorization", "t"]]],
  ])("sends shared headers from %s with each request", async (_, make) => {
    const twice = async (api) => (await api.ping()) && api.ping();
    expect((await sent({ headers: make() }, twice)).headers).toEqual({ authorization: "t" });
  });

  test("nests a query in brackets, as the document says", async () => {
    const input = z.object({ filter: z.object({ city: z.string() }).optional() });
    const fetch = vi.fn(() => Response.json(ok()));
    const api = createClient({ find: { ...find, input } }, { baseUrl: "", fetch });
    await api.find({ filter: { city: "Oslo" } });
    await api.find();
    expect(fetch.mock.calls.map(([url]) => decodeURI(url))).toEqual([
      "/find?filter[city]=Oslo",
      "/find",
    ]);
  });

  test("hands React Native's file to that runtime's FormData", async () => {
    class NativeFormData {
      parts = [];
      append = (name, value) => this.parts.push([name, value]);
      getAll = (name) => this.parts.filter(([key]) => key === name).map(([, value]) => value);
    }
    vi.stubGlobal("FormData", NativeFormData);
    onTestFinished(() => vi.unstubAllGlobals());
    const photo = { uri: "file:///a.png", name: "a.png", type: "image/png" };
    const input = z.object({ title: z.string(), one: z.file(), many: z.array(z.file()) });
    const fetch = vi.fn(() => Response.json(ok()));
    const options = { baseUrl: "", fetch, headers: { "content-type": "application/json" } };
    const api = createClient({ add: { ...ping, body: "form", input } }, options);
    await api.add({ title: "A", one: photo, many: [photo] });
    const [, { body, headers }] = fetch.mock.lastCall;
    expect([body.parts, [...headers]]).toEqual([
      [
        ["title", "A"],
        ["one", photo],
        ["many", photo],
      ],
      [],
    ]);
  });

  test.each([
    ["", "/find?q=a"],
    ["/", "/find?q=a"],
    [new URL("http://localhost/v1/?key=1"), "http://localhost/v1/find?key=1&q=a"],
    [" http://localhost:3000/\r", "http://localhost:3000/find?q=a"],
  ])("joins %s to the path, and keeps undeclared fields at home", async (baseUrl, url) => {
    expect((await sent({ baseUrl }, (api) => api.find({ q: "a", secret: {} }))).url).toBe(url);
  });
});
