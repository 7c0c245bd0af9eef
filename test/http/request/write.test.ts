import { Validator } from "@seriousme/openapi-schema-validator";
import fc from "fast-check";
import { ok, schemaResult, schemaResultError, schemaResultSuccess } from "ts-result-zod";
import { createClient, toHandler, toOpenApi, toRouter } from "ts-result-zod/http";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { resultOf } from "../../support/schemas";
import { answer, serve, serveWeb } from "../../support/server";

const result = resultOf(z.null());
const plain = (model, requiredKeys) => fc.record(model, { noNullPrototype: true, requiredKeys });

/** Calls a server that knows nothing of this library, and gives the request that it got. */
async function sentFor(endpoint, input) {
  let got = null;
  const baseUrl = await serve(async (request, response) => {
    got = `${request.method} ${request.url} ${await request.toArray()}`.trim();
    response.end("null");
  });
  const call = { method: "POST", path: "/", envelope: false, result, ...endpoint };
  const called = await createClient({ call }, { baseUrl }).call(input);
  return got ?? called.details.issues[0].path;
}

const [text, ids] = [z.string(), z.array(z.int())];

test.each([
  [
    { query: ["dry"] },
    { dry: z.boolean(), text },
    { dry: true, text: "a" },
    'POST /?dry=true {"text":"a"}',
  ],
  [{ query: ["ids"] }, { ids }, { ids: [1, 2] }, "POST /?ids=1&ids=2"],
  [{ query: ["n"], body: "form" }, { n: z.int(), text }, { n: 1, text: "a" }, "POST /?n=1 text=a"],
  [{ method: "GET", queryLists: "comma" }, { ids }, { ids: [1, 2] }, "GET /?ids=1,2"],
  [{ method: "GET", queryLists: "comma" }, { a: z.array(text) }, { a: ["b,c"] }, ["a"]],
  [{ path: "/v{n}/@{text}" }, { n: z.int(), text }, { n: 1, text: "a b" }, "POST /v1/@a%20b"],
  [{ path: "/{a}...{b}" }, { a: text, b: text }, { a: "v1.0", b: "x/y" }, "POST /v1.0...x%2Fy"],
  [{ path: "/{a}-{b}" }, { a: text, b: text }, { a: "x", b: "y-z" }, ["b"]],
  [{ path: "/docs:query" }, { query: text }, { query: "a" }, 'POST /docs:query {"query":"a"}'],
  [{ path: "/:id" }, { id: z.int().or(text) }, { id: 7 }, "POST /7"],
  [{ path: "/:id", envelope: true }, { id: z.int().or(text) }, { id: 7 }, "POST /7"],
  [{ path: "/:id" }, { id: z.coerce.bigint() }, { id: 7 }, "POST /7"],
  [{ method: "GET" }, { id: z.int().or(text) }, { id: 7 }, "GET /?id=7"],
  [
    { method: "GET" },
    { a: z.object({ min: z.int().optional() }).optional() },
    { a: { min: undefined } },
    "GET /",
  ],
  [{ method: "GET" }, { a: z.object({ min: z.int().optional() }).default({}) }, { a: {} }, "GET /"],
  [
    { method: "GET" },
    { a: z.object({ min: z.int().optional() }).default({ min: 1 }) },
    { a: {} },
    ["a"],
  ],
])("%j sends what it should, or refuses by name: %#", async (endpoint, shape, input, sent) => {
  expect(await sentFor({ ...endpoint, input: z.object(shape) }, input)).toEqual(sent);
});

describe("JSON goes out without what its schema would strip", () => {
  const Named = z.object({ name: text });
  const [given, name] = [{ name: "a", secret: "s" }, { name: "a" }];
  const tagged = [Named.extend({ is: z.literal(1) }), z.object({ is: z.literal(2), secret: text })];

  test.each([
    [Named, given, name],
    [z.object({ a: z.array(Named.nullable()) }), { a: [given, null], b: 1 }, { a: [name, null] }],
    [z.record(text, z.tuple([Named])), { a: [given] }, { a: [name] }],
    [Named.transform(String), { toJSON: () => given }, name],
    [z.discriminatedUnion("is", tagged), { ...given, is: 1 }, { ...name, is: 1 }],
    [z.union(tagged), { ...given, is: 2 }, { secret: "s", is: 2 }],
    [Named.and(z.object({ secret: text })), { ...given, more: 1 }, given],
    [Named.loose(), given, given],
    [Named.strict(), given, given],
    [z.object({ a: z.unknown(), b: z.json() }), { a: given, b: given }, { a: given, b: given }],
  ])("%#", async (input, value, sent) => {
    expect(await sentFor({ input }, value)).toBe(`POST / ${JSON.stringify(sent)}`);
  });

  test("so a strict object still gets its 400, and a cycle is still refused", async () => {
    const Loop = z.object({ next: z.lazy(() => Loop).optional() });
    const call = { method: "POST", path: "/", input: Named.strict().or(Loop.required()), result };
    const api = createClient(
      { call },
      { baseUrl: "", fetch: toRouter({ call: toHandler(call, ok) }) },
    );
    const loop = {};
    loop.next = loop;
    expect((await api.call(given)).code).toBe("INVALID_INPUT");
    expect((await api.call(loop)).message).toMatch(/circular/);
  });
});

const awkward = fc.string({ unit: fc.constantFrom(..."aaaab1,.-@é %&/:"), maxLength: 4 });
const input = z.object({
  a: text,
  b: text,
  on: z.boolean().optional(),
  tags: z.array(text).default([]),
  ids: z.array(z.int()),
  range: z.object({ from: z.date(), kinds: z.array(text).optional() }).optional(),
});
const few = (item) => fc.array(item, { maxLength: 3 });
const values = plain(
  {
    a: awkward,
    b: awkward,
    on: fc.boolean(),
    tags: few(awkward),
    ids: few(fc.nat(9)),
    range: plain({ from: fc.constant(new Date(0)), kinds: few(awkward) }, ["from"]),
  },
  ["a", "b", "ids"],
);

test.each([
  { method: "POST", path: "/", query: ["on", "tags", "range"] },
  { method: "PUT", path: "/:a", query: ["on", "ids"], body: "form" },
  { method: "POST", path: "/", query: Object.keys(input.shape), queryLists: "comma" },
  { method: "DELETE", path: "/", query: ["tags"], body: "json", queryLists: "comma" },
  { method: "GET", path: "/", queryLists: "comma" },
  { method: "POST", path: "/v{a}/@{b}.json" },
  { method: "POST", path: "/{a}...{b}" },
  { method: "POST", path: "/é{a}é{b}" },
])("with %j, the handler gets what the client sent, or it is refused by name", async (placing) => {
  const call = { ...placing, input, result };
  const work = vi.fn(() => ok());
  const baseUrl = await serveWeb(toRouter({ call: toHandler(call, work) }));
  const api = createClient({ call }, { baseUrl });
  let arrived = 0;
  await fc.assert(
    fc.asyncProperty(values, async (value) => {
      work.mockClear();
      const called = await api.call(value);
      if (called.status === "success") {
        expect(work.mock.lastCall[0]).toEqual(input.parse(value));
        arrived++;
      } else {
        expect(called.message).toMatch(/^(a|b|tags|range)\b.*: (A (path|query|form)|This holds)/);
        expect(work).not.toHaveBeenCalled();
      }
    }),
    { numRuns: 120 },
  );
  expect(arrived).toBeGreaterThan(40);
  const document = toOpenApi({ call }, { info: { title: "", version: "" } });
  expect(await new Validator().validate(document)).toEqual({ valid: true });
});

describe("an endpoint with a query beside its body", () => {
  const shape = { v: z.int(), dry: z.boolean().optional(), ids, text };
  const call = { method: "POST", path: "/v{v}", input: z.object(shape), result: resultOf(z.any()) };
  Object.assign(call, { query: ["dry", "ids"], queryLists: "comma" });

  test("takes each field from its own place alone", async () => {
    const body = JSON.stringify({ v: 9, dry: true, ids: [9], text: "body" });
    const init = { method: "POST", headers: { "content-type": "application/json" }, body };
    const request = new Request("http://localhost/v1?ids=1%2C2&ids=3&text=query&v=8", init);
    const response = await toHandler(call, ok)(request);
    expect(await response.json()).toEqual(ok({ v: 1, ids: [1, 2, 3], text: "body" }));
  });

  test("is documented so", () => {
    const { post } = toOpenApi({ call }, { info: { title: "", version: "" } }).paths["/v{v}"];
    expect(post.parameters).toMatchObject([
      { name: "v", in: "path", required: true },
      { name: "dry", in: "query", required: false },
      { name: "ids", in: "query", style: "form", explode: false },
    ]);
    const { properties, required } = post.requestBody.content["application/json"].schema;
    expect([Object.keys(properties), required]).toEqual([["text"], ["text"]]);
  });
});

test("the router takes the segment with the most fixed text, in any order", async () => {
  const paths = ["/:a", "/@{a}", "/{a}...{b}", "/@me"];
  for (const order of [paths, paths.toReversed()]) {
    const fields = z.object({ a: text, b: text }).partial();
    const at = (path) =>
      toHandler({ method: "GET", path, input: fields, result: resultOf(text) }, () => ok(path));
    const router = toRouter(Object.fromEntries(order.map((path) => [path, at(path)])));
    const found = ["/x", "/@x", "/x...y", "/@me", "/@", "/...y"].map(
      async (url) => (await (await router(url)).json()).data,
    );
    expect(await Promise.all(found)).toEqual([...paths, "/:a", "/:a"]);
  }
});

describe("without the envelope, a 409 that names another code", () => {
  const json = { title: "Conflict", detail: "Taken", code: "NAME_TAKEN" };
  const problem = [json, { "content-type": "application/problem+json" }];
  const plainJson = [json, { "content-type": "application/json" }];

  test.each([
    ["in a problem", problem, null, "HTTP_ERROR"],
    ["in a problem, beside details that fit", problem, z.object({}), "HTTP_ERROR"],
    ["in a problem's members", [{ type: "a:b", status: 409, ...json }], null, "HTTP_ERROR"],
    ["in a problem whose code the details hold", problem, z.object({ code: text }), "EMAIL_TAKEN"],
    ["in plain JSON", plainJson, null, "EMAIL_TAKEN"],
  ])("%s", async (_, reply, details, code) => {
    const declared = schemaResult(
      schemaResultSuccess(),
      schemaResultError({ EMAIL_TAKEN: details }),
    );
    const call = { method: "GET", path: "/", envelope: false, result: declared };
    const endpoints = { call: { ...call, httpStatus: { EMAIL_TAKEN: 409 } } };
    const called = await createClient(endpoints, { baseUrl: await answer(409, ...reply) }).call();
    expect(called.code).toBe(code);
    if (code === "HTTP_ERROR") expect(called.details.code).toBe("NAME_TAKEN");
  });
});

test.each(["GET", "POST"])("the refusal of NaN in the input of a %s names it", async (method) => {
  const call = { method, path: "/", input: z.object({ n: z.any() }), result };
  const failure = await createClient({ call }, { baseUrl: "" }).call({ n: NaN });
  expect([failure.code, failure.message]).toEqual([
    "INVALID_INPUT",
    expect.stringMatching(/^n: .*NaN/),
  ]);
});

test("a query with two cycles is refused", async () => {
  const node = {};
  Object.assign(node, { left: node, right: node });
  const path = await sentFor({ method: "GET", input: z.object({ node: z.any() }) }, { node });
  expect(path[0]).toBe("node");
});
