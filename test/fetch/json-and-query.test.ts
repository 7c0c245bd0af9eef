import fc from "fast-check";
import { Hono } from "hono";
import ky from "ky";
import nodeFetch, { Request as NodeRequest } from "node-fetch";
import { ok, schemaResultSuccess } from "ts-result-zod";
import { fetchJson, fetchResult, fetchStream } from "ts-result-zod/fetch";
import { createClient, toHandler } from "ts-result-zod/http";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { serve, serveWeb } from "../support/server";
import { collect } from "../support/streams";
import { fromTools } from "../support/tools";

const express = fromTools("express");

// Each server answers with what its own parsers made of the request.
const servers = {
  Express: () =>
    serve(
      express()
        .use(express.json({ strict: false, type: ["application/json", "application/*+json"] }))
        .use(({ method, url, query, body, headers }, response) => {
          const lists = Object.entries(query).map(([name, value]) => [name, [value].flat()]);
          const [type, token] = [headers["content-type"], headers.authorization];
          response.json({ method, url, query: Object.fromEntries(lists), body, type, token });
        }),
    ),
  Hono: () =>
    serveWeb(
      new Hono().all("*", async (c) => {
        const body = c.req.header("content-type") ? await c.req.json() : undefined;
        return c.json({ query: c.req.queries(), body });
      }).fetch,
    ),
};
const echo = async (input, options) => (await fetchJson(z.unknown(), input, options)).data;

test.each(Object.keys(servers))(
  "%s receives any JSON and any query as they were given",
  async (name) => {
    const url = await servers[name]();
    const text = fc.string({ unit: "grapheme", maxLength: 8 });
    const scalar = fc.oneof(
      text,
      fc.integer(),
      fc.boolean(),
      fc.bigInt(),
      fc.date({ noInvalidDate: true }),
    );
    const value = fc.oneof(
      scalar,
      fc.constantFrom(null, undefined),
      fc.array(scalar, { maxLength: 3 }),
    );
    const names = fc.constantFrom("a", "b c", "é", "x&y=z", "50%", "expand[]", "+", "#");
    const toText = (item) => (item instanceof Date ? item.toISOString() : String(item));
    await fc.assert(
      fc.asyncProperty(
        fc.jsonValue({ maxDepth: 3 }),
        fc.dictionary(names, value),
        async (json, query) => {
          const received = await echo(url, { json, query });
          const lists = Object.entries(query).map(([key, given]) => [
            key,
            [given ?? []].flat().map(toText),
          ]);
          expect(received.body).toEqual(JSON.parse(JSON.stringify(json)));
          expect(received.query).toEqual(
            Object.fromEntries(lists.filter(([, list]) => list.length)),
          );
        },
      ),
      { numRuns: 100 },
    );
  },
);

describe.each([
  ["the global fetch", undefined, Request],
  ["node-fetch", nodeFetch, NodeRequest],
  ["ky", ky, Request],
])("with %s", (_, fetch, OwnRequest) => {
  test("json defaults the method and the content type, and keeps the caller's own", async () => {
    const url = await servers.Express();
    const json = { at: new Date(0), id: 7n, gone: undefined };
    expect(
      await echo(url, { fetch, json, headers: new Map([["authorization", "t"]]) }),
    ).toMatchObject({
      method: "POST",
      type: "application/json",
      token: "t",
      body: { at: "1970-01-01T00:00:00.000Z", id: "7" },
    });
    const type = "application/merge-patch+json";
    const options = { fetch, json: null, method: "PATCH", headers: { "Content-Type": type } };
    expect(await echo(url, options)).toMatchObject({ method: "PATCH", type, body: null });
  });

  test("a Request keeps its method, headers and body, and takes both options", async () => {
    const url = `${await servers.Express()}?a=1`;
    const headers = { authorization: "t", "content-type": "application/json" };
    const put = () => new OwnRequest(url, { method: "PUT", headers, body: "[1]" });
    const expected = { method: "PUT", token: "t", url: "/?a=1&b=2" };
    expect(await echo(put(), { fetch, query: { b: 2 } })).toMatchObject({ ...expected, body: [1] });
    expect(await echo(put(), { fetch, query: { b: 2 }, json: [2] })).toMatchObject({
      ...expected,
      body: [2],
    });
    const get = () => new OwnRequest(url, { headers: { authorization: "t" } });
    expect(await echo(get(), { fetch, query: { b: 2 } })).toMatchObject({
      ...expected,
      method: "GET",
    });
    expect(await echo(get(), { fetch, json: 0 })).toMatchObject({
      method: "POST",
      token: "t",
      body: 0,
    });
  });
});

test.each([
  ["", "/?b=x%20y"],
  ["?", "/?b=x%20y"],
  ["?a=1+2,3&flag&%7e=%2f", "/?a=1+2,3&flag&%7e=%2f&b=x%20y"],
  ["?a=1&#top?no", "/?a=1&b=x%20y"],
  ["#top?no", "/?b=x%20y"],
])("the query goes after the URL's own in %j, which stays as it is", async (own, sent) => {
  const url = (await servers.Express()) + own;
  for (const input of [url, new URL(url)])
    expect((await echo(input, { query: { b: "x y" } })).url).toBe(sent);
});

test("fetchResult and fetchStream take them, and our own handler reads them", async () => {
  const input = z.object({ page: z.int(), at: z.date(), id: z.bigint() });
  const result = schemaResultSuccess(input);
  const url = await serveWeb(
    toHandler({ method: "POST", path: "/", query: ["page"], input, result }, ok),
  );
  const options = { json: { at: new Date(0), id: 1n }, query: { page: 2, none: null } };
  const expected = ok({ page: 2, ...options.json });
  expect(await fetchResult(result, url, options)).toEqual(expected);
  expect(await collect(fetchStream(result, url, options))).toEqual([ok(expected)]);
});

test.each([
  [{ json: {}, body: "" }, "options.json or options.body"],
  [{ json: { rows: [1, Number.NaN] } }, "options.json.rows.1: JSON cannot carry the Number"],
  [{ json: { tags: new Set() } }, "options.json.tags: JSON cannot carry the Set"],
  [{ json: () => {} }, "options.json: JSON cannot carry the Function"],
  [{ query: "a=1" }, "an object for options.query"],
  [{ query: new URLSearchParams("a=1") }, "an object for options.query"],
  ...[{}, [[1]], Number.NaN, new Date("no"), "\uD800", Symbol()].map((a) => [
    { query: { a } },
    "options.query.a",
  ]),
  [{ method: "POST", body: { a: 1 } }, "pass it as options.json"],
  [{ method: "POST", body: [{}], fetch }, "pass it as options.json"],
  [{ json: 1, method: "GET" }, "a request that fetch can send"],
])("%o is a TypeError, and nothing is sent", async (options, message) => {
  const handler = vi.fn((_, response) => response.end("1"));
  const url = await serve(handler);
  for (const call of [fetchJson, fetchResult, async (...args) => collect(fetchStream(...args))]) {
    const thrown = await call(schemaResultSuccess(), url, options).catch((error) => error);
    expect(thrown).toBeInstanceOf(TypeError);
    expect(thrown.message).toContain(message);
  }
  expect(handler).not.toHaveBeenCalled();
});

test("another client still gets an object as the body, and neither option", async () => {
  const client = vi.fn(() => Response.json(1));
  const body = { a: 1 };
  await fetchJson(z.int(), "/", { fetch: client, method: "POST", body, query: { b: 1 } });
  expect(client.mock.lastCall).toEqual([
    "/?b=1",
    { method: "POST", body, signal: expect.anything() },
  ]);
});

test.each([
  ["application/merge-patch+json", "application/merge-patch+json"],
  ["application/json; version=2", "application/json; version=2"],
  ["text/plain", "application/json"],
])("a client's call with the content type %s sends %s", async (given, sent) => {
  const input = z.object({ a: z.int() });
  const call = {
    method: "PATCH",
    path: "/",
    input,
    envelope: false,
    result: schemaResultSuccess(z.any()),
  };
  const api = createClient({ call }, { baseUrl: await servers.Express() });
  const { data } = await api.call({ a: 1 }, { headers: { "content-type": given } });
  expect(data).toMatchObject({ type: sent, body: { a: 1 } });
});
