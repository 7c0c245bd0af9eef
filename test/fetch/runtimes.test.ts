import { once } from "node:events";
import { Readable } from "node:stream";
import PolyfilledController from "abort-controller";
import ky from "ky";
import nodeFetch, { Request as NodeRequest, Response as NodeResponse } from "node-fetch";
import { getCause, ok } from "ts-result-zod";
import { fetchJson, fetchResult, readResult } from "ts-result-zod/http";
import { afterEach, describe, expect, test, vi } from "vitest";
import { Response as StreamlessResponse } from "whatwg-fetch";
import * as z from "zod";
import { callAll } from "../fixtures/replies";
import { rightResults, serveReplies } from "../support/replies";
import { resultOf, UserResult } from "../support/schemas";
import { answer, closedPort, serve } from "../support/server";

const { url } = await serveReplies();
const N = z.object({ n: z.number() });
const unused = "test:unused";

afterEach(() => vi.unstubAllGlobals());

test.each([
  ["Node's fetch", {}],
  ["node-fetch", { fetch: nodeFetch }],
  ["ky", { fetch: ky }],
])("%s gives the right result for every reply", async (_, client) => {
  expect(await callAll(url, client)).toEqual(rightResults);
});

test.each([
  ["abort-controller as the global", { AbortController: PolyfilledController }, {}],
  ["no TextDecoder", { TextDecoder: undefined }, {}],
  ["no Request or Headers", { Request: undefined, Headers: undefined }, { fetch: nodeFetch }],
])("so does a runtime with %s", async (_, globals, client) => {
  for (const [name, value] of Object.entries(globals)) vi.stubGlobal(name, value);
  expect(await callAll(url, client)).toEqual(rightResults);
});

test.each([
  ["no AbortController", undefined],
  [
    "one whose signals fetch refuses",
    class {
      signal = {};
    },
  ],
])("with %s, a call works and its deadline holds", async (_, controller) => {
  // Node 20's own fetch cannot run without the real class.
  vi.stubGlobal("fetch", nodeFetch).stubGlobal("Request", NodeRequest);
  vi.stubGlobal("AbortController", controller);
  expect((await fetchResult(UserResult, `${url}success`)).status).toBe("success");
  expect((await fetchResult(UserResult, `${url}silent`, { timeoutMs: 50 })).code).toBe("TIMEOUT");
});

test("without TextDecoder, invalid bytes are still refused", async () => {
  const bytes = await answer(200, Buffer.from([0x22, 0xe9, 0x22]));
  vi.stubGlobal("TextDecoder", undefined);
  expect((await fetchJson(z.string(), bytes)).message).toMatch(/not in the encoding utf-8/);
});

describe("a response without a stream", () => {
  const replying = (body) => ({ fetch: () => new StreamlessResponse(body) });

  test("is read, and not taken for an empty one", async () => {
    expect(await fetchJson(N.nullable(), unused, replying('{"n":1}'))).toEqual(ok({ n: 1 }));
    vi.stubGlobal("TextDecoder", undefined);
    expect(await fetchJson(N.nullable(), unused, replying('{"n":1}'))).toEqual(ok({ n: 1 }));
    const response = new StreamlessResponse(JSON.stringify(ok({ n: 1 })));
    expect(await readResult(resultOf(N), response)).toEqual(ok({ n: 1 }));
  });

  test("is held to maxBytes exactly", async () => {
    const text = '"aé€😀"';
    const call = (maxBytes) => fetchJson(z.string(), unused, { ...replying(text), maxBytes });
    expect((await call(Buffer.byteLength(text))).status).toBe("success");
    expect((await call(Buffer.byteLength(text) - 1)).code).toBe("RESPONSE_TOO_LARGE");
  });

  test.each([
    [{ json: async () => ({ n: 1 }) }, ok({ n: 1 })],
    [{ ok: true, text: async () => '{"n":1}' }, ok({ n: 1 })],
    [{ ok: false, json: async () => ({ n: 1 }) }, { code: "HTTP_ERROR" }],
  ])("may be a hand-written mock: %#", async (mock, result) => {
    expect(await fetchJson(N, unused, { fetch: async () => mock })).toMatchObject(result);
  });
});

describe("a Node stream", () => {
  test.each([
    ["RESPONSE_TOO_LARGE", { maxBytes: 10 }],
    ["TIMEOUT", { timeoutMs: 200 }],
  ])("is closed after %s", async (code, limits) => {
    const closed = [];
    const endless = await serve((_, response) => {
      closed.push(once(response, "close"));
      response.write(" ".repeat(100));
    });
    expect((await fetchResult(UserResult, endless, { ...limits, fetch: nodeFetch })).code).toBe(
      code,
    );
    expect((await readResult(UserResult, await nodeFetch(endless), limits)).code).toBe(code);
    expect(await Promise.all(closed)).toHaveLength(2);
  });

  test("may hold strings", async () => {
    const fetch = () => new NodeResponse(Readable.from(['{"n"', ":1}"]));
    expect(await fetchJson(N, unused, { fetch })).toEqual(ok({ n: 1 }));
  });
});

describe("the request is the one that fetch would send", () => {
  const echo = () =>
    serve(async (request, response) => {
      const { method, headers } = request;
      const body = `${Buffer.concat(await request.toArray())}`;
      response.end(
        JSON.stringify({ method, body, token: headers.token, referer: headers.referer }),
      );
    });
  const post = { method: "POST", body: "b", headers: { token: "t" } };

  test.each([
    ["a Request", (to) => new Request(to, post)],
    ["inherited fields", () => Object.create(post)],
    ["null", () => null],
  ])("with %s as the options", async (_, options) => {
    const to = await echo();
    const sent = await (await fetch(to, options(to))).json();
    expect(await fetchJson(z.unknown(), to, options(to))).toEqual(ok(sent));
  });

  test.each([
    { referrer: "http://127.0.0.1/page", referrerPolicy: "no-referrer" },
    { referrer: "http://127.0.0.1/page", referrerPolicy: "unsafe-url" },
  ])("with a Request that has %j", async (init) => {
    const to = await echo();
    const fetch = vi.fn((...args) => globalThis.fetch(...args));
    const sent = await (await fetch(new Request(to, init))).json();
    expect(await fetchJson(z.unknown(), new Request(to, init), { fetch })).toEqual(ok(sent));
    expect(new Request(...fetch.mock.lastCall).referrerPolicy).toBe(init.referrerPolicy);
  });

  test("with node-fetch's own Request", async () => {
    const request = new NodeRequest(await echo(), post);
    expect(await fetchJson(z.unknown(), request, { fetch: nodeFetch })).toEqual(
      ok({ method: "POST", body: "b", token: "t" }),
    );
  });

  test("with options that only one client knows, and none of this library's", async () => {
    const fetch = vi.fn(() => Response.json(1));
    await fetchJson(z.int(), unused, { fetch, next: { revalidate: 5 }, maxBytes: 9, errors: {} });
    expect(fetch.mock.lastCall[1]).toEqual({ next: { revalidate: 5 }, signal: expect.anything() });
  });
});

test("a global fetch that takes relative URLs may fail like any other", async () => {
  const down = new Error("down");
  vi.stubGlobal("fetch", () => Promise.reject(down));
  const result = await fetchJson(N, "/relative");
  expect([result.code, getCause(result)]).toEqual(["NETWORK_ERROR", down]);
});

test("node-fetch's message loses the query of the URL", async () => {
  const result = await fetchJson(N, `${await closedPort()}a?key=secret`, { fetch: nodeFetch });
  expect(result.message).toMatch(/ECONNREFUSED/);
  expect(result.message).not.toContain("secret");
});
