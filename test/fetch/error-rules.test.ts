import { getCause, ok, schemaResultSuccess } from "ts-result-zod";
import { fetchJson, fetchResult, fetchStream, getResponse } from "ts-result-zod/fetch";
import { createClient } from "ts-result-zod/http";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { answer, serve } from "../support/server";
import { collect } from "../support/streams";
import { fromTools } from "../support/tools";

const Reason = z.object({ reason: z.string() });
const errors = { 404: "NOT_FOUND", "4xx": { code: "REJECTED", body: Reason }, "5xx": "DOWN" };

test.each([
  [404, { reason: "a" }, "NOT_FOUND"],
  [422, { reason: "a" }, "REJECTED"],
  [422, "Not that shape", "HTTP_ERROR"],
  [503, "<html>", "DOWN"],
  [300, { reason: "a" }, "HTTP_ERROR"],
])("an exact status wins over a range: %i with %j is %s", async (status, body, code) => {
  const url = await answer(status, body);
  const expected = { code, details: { httpStatus: status } };
  expect(await fetchJson(z.unknown(), url, { errors })).toMatchObject(expected);
  expect(await collect(fetchStream(z.unknown(), url, { errors }))).toMatchObject([expected]);
});

test.each(["3xx", "4XX", "40x", "NOT_FOUND", "40"])("the key %s is a TypeError", (key) =>
  expect(fetchJson(z.unknown(), "/", { errors: { [key]: "A" } })).rejects.toThrow(
    `options.errors[${key}]`,
  ),
);

describe('the "2xx" rule', () => {
  const Slack = z.object({ ok: z.literal(false), error: z.string() });
  const slack = { errors: { "2xx": { code: "SLACK", body: Slack }, 202: "QUEUED" } };
  const refusal = { ok: false, error: "not_authed" };

  test("makes a matching body the failure, and leaves any other to the schema", async () => {
    const call = async (...reply) =>
      fetchJson(z.object({ ok: z.boolean() }), await answer(...reply), slack);
    const failure = await call(200, refusal);
    expect(failure).toMatchObject({ code: "SLACK", details: { httpStatus: 200, body: refusal } });
    expect([failure.message.endsWith("not_authed"), getResponse(failure).status]).toEqual([
      true,
      200,
    ]);
    expect(await call(200, { ok: true })).toEqual(ok({ ok: true }));
    const others = [
      await call(200, {}),
      await call(200, "<a>"),
      await call(202, refusal),
      await call(400, refusal),
    ];
    expect(others.map(({ code }) => code)).toEqual([
      "INVALID_RESULT",
      "INVALID_JSON",
      "QUEUED",
      "HTTP_ERROR",
    ]);
  });

  test("also finds an error that comes in the place of a file", async () => {
    const download = async (body) =>
      fetchJson(z.file(), await answer(200, body, { "content-type": "application/json" }), slack);
    expect((await download(refusal)).code).toBe("SLACK");
    expect(await (await download([1])).data.text()).toBe("[1]");
  });

  test("gives no success if its own schema throws", async () => {
    const thrown = new Error("In a refinement");
    const body = z.unknown().refine(() => Promise.reject(thrown));
    const failure = await fetchJson(z.int(), await answer(200, 1), {
      errors: { "2xx": { code: "A", body } },
    });
    expect([failure.code, getCause(failure)]).toEqual(["HTTP_ERROR", thrown]);
  });

  test("needs a body", () =>
    expect(fetchJson(z.unknown(), "/", { errors: { "2xx": "A" } })).rejects.toThrow(
      "{ code, body }",
    ));
});

describe("with a real GraphQL server", () => {
  const { createGraphQLError, createSchema, createYoga } = fromTools("graphql-yoga");
  const check = (n) => {
    if (n > 2) throw createGraphQLError(`No number ${n}`);
    return n;
  };
  const schema = createSchema({
    typeDefs: "type Query { number(n: Int!): Int } type Subscription { number(to: Int!): Int }",
    resolvers: {
      Query: { number: (_, { n }) => check(n) },
      Subscription: {
        number: {
          async *subscribe(_, { to }) {
            for (let n = 1; n <= to; n++) yield n;
          },
          resolve: check,
        },
      },
    },
  });
  const start = async () => `${await serve(createYoga({ schema, logging: false }))}graphql`;
  const Reply = z.object({ data: z.object({ number: z.int().nullable() }).nullable() });
  const Errors = z.object({ errors: z.array(z.object({ message: z.string() })).min(1) });
  const errors = { "2xx": { code: "GRAPHQL", body: Errors } };
  const data = (number) => ok({ data: { number } });
  const failure = {
    status: "error",
    code: "GRAPHQL",
    message: expect.stringMatching(/No number 3$/),
    details: { httpStatus: 200, body: { errors: [{ message: "No number 3" }] } },
  };

  test("a query gives its data, or its errors as the declared failure", async () => {
    const url = await start();
    const query = "query ($n: Int!) { number(n: $n) }";
    const ask = (n) => fetchJson(Reply, url, { json: { query, variables: { n } }, errors });
    expect([await ask(1), await ask(3)]).toEqual([data(1), failure]);
  });

  test("so does a subscription over server-sent events", async () => {
    const url = await start();
    const headers = { accept: "text/event-stream" };
    const follow = (to) =>
      collect(
        fetchStream(Reply, url, {
          json: { query: `subscription { number(to: ${to}) }` },
          headers,
          errors,
        }),
      );
    expect(await follow(2)).toEqual([data(1), data(2)]);
    expect(await follow(5)).toEqual([data(1), data(2), failure]);
  });
});

test("a 204 gives a default to every reader, but no value that coercion made up", async () => {
  const baseUrl = await answer(204, "");
  async function readAll(data) {
    const result = schemaResultSuccess(data);
    const api = createClient(
      { get: { method: "GET", path: "/", envelope: false, result } },
      { baseUrl },
    );
    return Promise.all([fetchJson(data, baseUrl), api.get(), fetchResult(result, baseUrl)]);
  }
  expect(await readAll(z.array(z.int()).default([]))).toEqual([ok([]), ok([]), ok([])]);
  expect((await readAll(z.coerce.number())).map(({ status }) => status)).toEqual([
    "error",
    "error",
    "error",
  ]);
});

test.each([
  ["Q: what now.txt", "Q: what now.txt"],
  ["C:\\x.txt", "x.txt"],
  ["C:x.txt", "x.txt"],
  ["C: a/x.txt", "x.txt"],
])("a download named %s is saved as %s", async (sent, saved) => {
  const url = await answer(200, "a", { "content-disposition": `attachment; filename="${sent}"` });
  expect((await fetchJson(z.file(), url)).data.name).toBe(saved);
});

test.each(["default", "DEFAULT", "*"])("the key %s is ignored, with one warning", async (key) => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const errors = { 404: "A", [key]: "B" };
  const codeFor = async (status) =>
    (await fetchJson(z.null(), await answer(status, ""), { errors })).code;
  expect([await codeFor(404), await codeFor(500)]).toEqual(["A", "HTTP_ERROR"]);
  expect(warn.mock.calls).toEqual([[expect.stringContaining(`errors[${key}], which is ignored`)]]);
  warn.mockRestore();
});
