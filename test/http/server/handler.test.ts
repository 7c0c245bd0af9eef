import { deflateRawSync, gzipSync } from "node:zlib";
import { err, ok, resultFunction, schemaForm } from "ts-result-zod";
import { defineEndpoint, toHandler } from "ts-result-zod/http";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { clientOf } from "../../support/client";
import { boom, explode } from "../../support/results";
import { resultOf, UserResult } from "../../support/schemas";

const result = resultOf(z.unknown());
const json = { "content-type": "application/json" };
const form = { "content-type": "application/x-www-form-urlencoded" };
const input = z.looseObject({ id: z.string(), a: z.unknown().optional() });

/** Sends one request to a handler that echoes its input. */
async function send({ url = "/things/1", headers = json, body, ...options }) {
  const { method = "POST", type, ...rest } = options;
  const echo = vi.fn((given) => ok(given));
  const handler = toHandler(
    { method, path: "/things/:id", input, result, body: type, ...rest },
    echo,
  );
  const response = await handler(
    new Request(`http://localhost${url}`, { method, headers, body, duplex: "half" }),
  );
  return { status: response.status, reply: await response.json(), ran: echo.mock.calls.length > 0 };
}

const endless = (text) =>
  new ReadableStream({ pull: (stream) => stream.enqueue(Buffer.from(text.repeat(50_000))) });
const broken = () => new ReadableStream({ pull: (stream) => stream.error(new Error("reset")) });
const multipart = { "content-type": "multipart/form-data; boundary=B" };
const part = '--B\r\nContent-Disposition: form-data; name="a"\r\n\r\n1\r\n';

test.each([
  ["malformed JSON", { body: '{"a":' }, 400, /malformed or truncated JSON/],
  [
    "JSON in windows-1252",
    { body: Buffer.from('{"a":"é"}', "latin1") },
    400,
    /not in the encoding utf-8/,
  ],
  ["JSON in UTF-16", { body: Buffer.from("{}", "utf16le") }, 400, /UTF-16/],
  ["JSON that is no object", { body: "[]" }, 400, /must be a JSON object/],
  [
    "deep JSON",
    { body: `{"a":${"[".repeat(100_000)}${"]".repeat(100_000)}}` },
    400,
    /nested over 500 levels/,
  ],
  ["__proto__ in JSON", { body: '{"a":[{"\\u005f_proto__":{}}]}' }, 400, /__proto__/],
  ["a body that breaks off", { body: broken() }, 400, /broke off/],
  [
    "text/plain",
    { headers: { "content-type": "text/plain" }, body: "{}" },
    415,
    /must be application\/json/,
  ],
  [
    "a body without a type",
    { headers: {}, body: Buffer.from("{}") },
    415,
    /must be application\/json/,
  ],
  ["a form for JSON", { headers: form, body: "a=1" }, 415, /must be application\/json/],
  ["JSON for a form", { type: "form", body: "{}" }, 415, /must be multipart/],
  ["endless JSON", { body: endless(" ") }, 413, /over 1048576 bytes/],
  [
    "endless JSON that claims to be short",
    { headers: { ...json, "content-length": "2" }, body: endless(" ") },
    413,
    /over 1048576/,
  ],
  [
    "an endless form",
    { type: "form", headers: form, body: endless("a") },
    413,
    /over 33554432 bytes/,
  ],
  ["a body past maxBytes", { maxBytes: 1, body: "{}" }, 413, /over 1 bytes/],
  [
    "a flood of fields",
    { type: "form", headers: form, body: "a=&".repeat(60_000) },
    413,
    /over 50000 fields/,
  ],
  [
    "a flood of parts",
    { type: "form", headers: multipart, body: `${part.repeat(60_000)}--B--` },
    413,
    /over 50000 fields/,
  ],
  [
    "a cut multipart form",
    { type: "form", headers: multipart, body: part },
    400,
    /malformed multipart/,
  ],
  [
    "no boundary",
    { type: "form", headers: { "content-type": "multipart/form-data" }, body: part },
    400,
    /boundary/,
  ],
  [
    "multipart text in windows-1252",
    {
      type: "form",
      headers: multipart,
      body: Buffer.from(`${part.replace("1", "José")}--B--`, "latin1"),
    },
    400,
    /^a: .*UTF-8/,
  ],
  [
    "gzipped JSON",
    { headers: { ...json, "content-encoding": "gzip" }, body: gzipSync("{}") },
    415,
    /content encoding gzip/,
  ],
  [
    "a deflated form",
    {
      type: "form",
      headers: { ...form, "content-encoding": "deflate" },
      body: deflateRawSync("a"),
    },
    415,
    /content encoding deflate/,
  ],
  ["a form in windows-1252", { type: "form", headers: form, body: "a=%E9" }, 400, /^a: .*UTF-8/],
  [
    "__proto__ in a form",
    { type: "form", headers: form, body: "__proto__[x]=1" },
    400,
    /__proto__/,
  ],
  [
    "a deep name",
    { type: "form", headers: form, body: `a${"[0]".repeat(100)}=1` },
    400,
    /32 levels/,
  ],
  ["a huge index", { method: "GET", url: "/things/1?a[4294967294]=1" }, 400, /^a: .*index/],
  ["__proto__ in a query", { method: "GET", url: "/things/1?__proto__=1" }, 400, /__proto__/],
  ["a query in windows-1252", { method: "GET", url: "/things/1?a=%E9" }, 400, /^a: .*UTF-8/],
  ["a broken escape in the path", { url: "/things/%E0%A4%A" }, 400, /^id: .*percent-encoded/],
  ["another path", { url: "/others/1" }, 400, /does not end in \/things\/:id/],
  ["a path without its field", { url: "/things/" }, 400, /does not end in/],
  ["a host in place of a segment", { url: "/1", path: "/localhost/:id" }, 400, /does not end in/],
])(
  "%s is a clear INVALID_INPUT, and never reaches the handler",
  async (_, request, status, message) => {
    expect(await send(request)).toEqual({
      status,
      reply: {
        status: "error",
        code: "INVALID_INPUT",
        message: expect.stringMatching(message),
        details: { issues: [expect.anything()] },
      },
      ran: false,
    });
  },
);

test.each([
  ["a byte-order mark", { body: '\uFEFF{"a":"é"}' }],
  ["a UTF-16 mark", { body: Buffer.from('\uFEFF{"a":"é"}', "utf16le") }],
  [
    "a charset",
    { headers: { "content-type": "application/json; charset=iso-8859-1" }, body: '{"a":"é"}' },
  ],
  [
    "capitals",
    { headers: { "content-type": "Application/JSON ;Charset=UTF-8" }, body: '{"a":"é"}' },
  ],
  [
    "a +json type",
    { headers: { "content-type": "application/merge-patch+json" }, body: '{"a":"é"}' },
  ],
  ["a mark before a form", { type: "form", headers: form, body: "\uFEFFa=%C3%A9" }],
  [
    "capitals in a form's type",
    {
      type: "form",
      headers: { "content-type": 'Multipart/Form-Data; Charset=x; Boundary="B"' },
      body: `${part.replace("1", "é")}--B--`,
    },
  ],
  [
    "a preamble and an unquoted name",
    {
      type: "form",
      headers: multipart,
      body: `Ignore this\r\n${part.replace('"a"', "a").replace("1", "é")}--B--\r\nAnd this`,
    },
  ],
  [
    "a content encoding that a middleware has undone",
    { headers: { ...json, "content-encoding": "gzip" }, body: '{"a":"é"}' },
  ],
  ["a prefix and a trailing slash", { url: "/api/v1/things/1/", body: '{"a":"é"}' }],
  ["the path's field in the body", { body: '{"id":"2","a":"é"}' }],
  ["the path's field in the query", { method: "GET", url: "/things/1?id=2&id[0]=3&a=%C3%A9" }],
])("%s changes nothing", async (_, request) => {
  expect((await send(request)).reply).toEqual(ok({ id: "1", a: "é" }));
});

test("in a query a missing boolean is absent and a blank stays text, unlike in a form", async () => {
  const input = z.object({ id: z.int(), on: z.boolean().optional(), q: z.string().optional() });
  expect((await send({ input, method: "GET", url: "/things/1?q=" })).reply).toEqual(
    ok({ id: 1, q: "" }),
  );
  expect((await send({ input, method: "GET", url: "/things/1?q=9+%+%25" })).reply.data.q).toBe(
    "9 % %",
  );
  expect((await send({ input, type: "form", headers: form, body: "q=" })).reply).toEqual(
    ok({ id: 1, on: false }),
  );
});

test("an input that takes a form or an object is served", async () => {
  const object = z.object({ id: z.int(), n: z.int() });
  const request = { input: schemaForm(object).or(object), type: "form", headers: form };
  expect((await send({ ...request, body: "n=2" })).reply).toEqual(ok({ id: 1, n: 2 }));
});

test.each([
  { headers: {} },
  { headers: form },
  { headers: {}, body: "" },
  { headers: { "content-type": "text/plain" }, body: "", type: "form" },
])("a POST needs no body if it has nothing to say: %j", async (request) => {
  expect((await send(request)).reply).toEqual(ok({ id: "1" }));
});

const ids = z.object({ ids: z.array(z.string()) });
const range = z.object({ min: z.int(), max: z.int() });

test.each([
  [z.union([ids, z.object({ q: z.string() })]), "q=shoes", { q: "shoes" }],
  [z.object({ q: z.string(), min: z.int().optional() }), "q=&min=", { q: "" }],
  [z.object({ at: z.date().nullable(), n: z.int().default(1) }), "at=&n=", { at: null, n: 1 }],
  [
    z.object({ ids: z.array(z.int()), sort: z.enum(["new"]).optional() }),
    "ids=&sort=",
    { ids: [] },
  ],
  [z.object({ price: range.optional() }), "price[min]=&price[max]=", {}],
  [z.looseRecord(z.string().regex(/^n_/), z.number()), "zip=007&n_a=007", { zip: "007", n_a: 7 }],
])("a query is read as a search form means it: %#", async (input, query, value) => {
  const { reply } = await send({ input, method: "GET", path: "/", url: `/?${query}` });
  expect(reply).toEqual(ok(value));
});

test("a list in a path stands between commas", async () => {
  const input = z.object({ id: z.array(z.string()) });
  expect((await send({ input, method: "GET", url: "/things/x,y%2Cz" })).reply).toEqual(
    ok({ id: ["x", "y,z"] }),
  );
});

test("a form whose boxes are all off is an answer, and no body is none", async () => {
  const request = {
    input: z.object({ on: z.boolean() }).default({ on: true }),
    path: "/1",
    type: "form",
  };
  expect((await send({ ...request, headers: form, body: "" })).reply).toEqual(ok({ on: false }));
  expect((await send({ ...request, headers: {} })).reply).toEqual(ok({ on: true }));
});

test.each([
  ["an object", z.object({ a: z.string().optional() }), ok({})],
  ["any JSON", z.json(), { code: "INVALID_INPUT" }],
  ["an object or a text", z.object({}).or(z.string()), { code: "INVALID_INPUT" }],
  ["an object or a list", z.object({}).or(z.array(z.int())), { code: "INVALID_INPUT" }],
  ["an object or null", z.object({}).nullable(), { code: "INVALID_INPUT" }],
])("no body stands for {} only where nothing else could be meant: %s", async (_, input, reply) => {
  expect((await send({ headers: {}, path: "/things/1", input })).reply).toMatchObject(reply);
});

describe("a handler", () => {
  const endpoint = defineEndpoint({
    method: "POST",
    path: "/names",
    input: z.string().min(2),
    result: UserResult,
  });
  const post = (body = '"Ada"') =>
    new Request("http://localhost/names", { method: "POST", headers: json, body });

  test("gets its context first, with the framework's arguments and the body unread", async () => {
    const context = vi.fn((request, env) => (env ? ok([request.bodyUsed, env]) : err("FORBIDDEN")));
    const handler = toHandler({ ...endpoint, context }, (_, { context, request }) =>
      ok({ name: `${context} ${request.method}` }),
    );
    expect(await (await handler(post(), "env")).json()).toEqual(ok({ name: "false,env POST" }));
    const request = post("{");
    expect([(await handler(request)).status, request.bodyUsed]).toEqual([403, false]);
  });

  test("has its result checked once", async () => {
    const check = vi.fn(async () => true);
    const result = resultOf(z.object({ name: z.string().refine(check) }));
    await toHandler({ ...endpoint, result }, (name) => ok({ name }))(post());
    expect(check).toHaveBeenCalledOnce();
  });

  test.each([
    ["throws", UserResult, explode, "onThrow", err("UNEXPECTED_ERROR", "Unexpected error")],
    [
      "has a refinement that throws",
      resultOf(z.any().refine(explode)),
      () => ok(),
      "onThrow",
      err("UNEXPECTED_ERROR", "Unexpected error"),
    ],
    [
      "breaks its schema",
      UserResult,
      () => ok({ name: 1 }),
      "onInvalid",
      err("INVALID_RESULT", "Invalid result", { issues: [] }),
    ],
  ])(
    "that %s is reported, and gives a bare 500 that no cache keeps",
    async (_, result, work, hook, body) => {
      const report = vi.fn();
      const response = await toHandler(
        { ...endpoint, result, [hook]: report },
        (_, { headers }) => {
          headers.set("cache-control", "public, max-age=600");
          return work();
        },
      )(post());
      expect([
        response.status,
        response.headers.get("cache-control"),
        await response.json(),
      ]).toEqual([500, "no-store", body]);
      expect(report).toHaveBeenCalledExactlyOnceWith(hook === "onThrow" ? boom : expect.anything());
    },
  );

  test("is told when something has read the body before it", async () => {
    const [request, onThrow] = [post(), vi.fn()];
    await request.text();
    expect((await toHandler({ ...endpoint, onThrow }, explode)(request)).status).toBe(500);
    expect(onThrow.mock.lastCall[0].message).toMatch(/^toHandler: Expected an unread Request/);
  });

  test("gives the same results over HTTP as in the process", async () => {
    const options = { ...endpoint, error: () => "Zu kurz", onThrow() {} };
    const work = (name) =>
      name === "boom" ? explode() : name === "Bob" ? err("NOT_FOUND") : ok({ name, hash: 1 });
    const call = clientOf(endpoint, toHandler(options, work));
    for (const name of ["Ada", "Bob", "boom", "A", 5, undefined]) {
      expect(await call(name)).toStrictEqual(await resultFunction(options, work)(name));
    }
    expect((await call("A")).message).toBe("Zu kurz");
  });
});
