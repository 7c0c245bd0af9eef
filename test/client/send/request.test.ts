import { Readable } from "node:stream";
import { createFetch, ok } from "ts-result-zod/lite";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { apiOf, stall } from "../../support/api";

const One = z.literal(1);
const one = [[200, 1]];

describe("the URL", () => {
  test.each([
    ["v1", "users", "/v1/users"],
    ["v1/", "/users", "/v1/users"],
    ["v1//", "users/", "/v1/users/"],
    ["v1", "", "/v1"],
    ["", "users:batch", "/users:batch"],
    ["v1", "/a..b/.c/...?to=../x", "/v1/a..b/.c/...?to=../x"],
    ["v1", `/files/${encodeURIComponent("../x")}`, "/v1/files/..%2Fx"],
  ])("joins the base %j and the path %j", async (base, path, url) => {
    const { seen, baseUrl } = await apiOf(one);
    expect(await createFetch({ baseUrl: baseUrl + base }).json(One, path)).toEqual(ok(1));
    expect(seen[0].url).toBe(url);
  });

  test("may be absolute on the same origin", async () => {
    const { seen, baseUrl } = await apiOf(one);
    await createFetch({ baseUrl: `${baseUrl}v1` }).json(One, `${baseUrl}v2/users?page=2`);
    expect(seen[0].url).toBe("/v2/users?page=2");
  });

  test.each([
    ...["..", "../a", "/a/../b", "/a/.", "/a/./b", "/a/..?q", "/a/..#f", "a\\..\\b", "/a/.. "],
    ...["/%2e%2e/a", "/.%2E/a", "/%2e/a", "/.\t./a", "/.\n./a"],
    ...["https://other.invalid/a", "//other.invalid/a", "HTTP://api.invalid/a"],
    ...[
      "https://api.invalid:8443/a",
      "https://api.invalid@other.invalid/",
      "https://api.invalid/v1/../a",
    ],
    ...[undefined, 7],
  ])("%j is a TypeError, and nothing is sent", async (path) => {
    const fetch = vi.fn();
    const api = createFetch({ baseUrl: "https://api.invalid/v1", fetch });
    await expect(api.json(One, path)).rejects.toThrow(/api.json: Expected a path on the origin/);
    expect(fetch).not.toHaveBeenCalled();
  });

  test.each(["/\\other.invalid", "/\t/other.invalid", "http://localhost/a"])(
    "%j does not lead away from a relative base",
    async (path) => {
      const api = createFetch({ baseUrl: "/", fetch: vi.fn() });
      await expect(api.json(One, path)).rejects.toThrow("on the origin");
    },
  );

  test("gets a query from an object or from URLSearchParams, after its own", async () => {
    const { api, seen } = await apiOf(one);
    const query = { tag: ["a b", 2n], at: new Date(0), none: undefined };
    await api.json(One, "/s?q=why?", { query });
    await api.json(One, "/s", { query: new URLSearchParams("a=1&a=2") });
    expect(seen.map(({ url }) => url)).toEqual([
      "/s?q=why?&tag=a%20b&tag=2&at=1970-01-01T00%3A00%3A00.000Z",
      "/s?a=1&a=2",
    ]);
  });
});

test("json makes a POST of JSON, and a method is put in upper case", async () => {
  const { api, seen } = await apiOf(one);
  await api.json(One, "/", { json: { at: new Date(0), id: 5n } });
  await api.json(One, "/", { json: null, method: "patch" });
  await api.json(One, "/", { body: new URLSearchParams("a=1"), method: "put" });
  await api.json(One, "/", { body: Readable.from(["a", "b"]), method: "post" });
  expect(seen.map(({ method, body, headers }) => [method, body, headers["content-type"]])).toEqual([
    ["POST", '{"at":"1970-01-01T00:00:00.000Z","id":"5"}', "application/json"],
    ["PATCH", "null", "application/json"],
    ["PUT", "a=1", "application/x-www-form-urlencoded;charset=UTF-8"],
    ["POST", "ab", undefined],
  ]);
});

describe("headers", () => {
  test("merge in any case, and undefined removes one", async () => {
    const headers = { "X-A": "client", "X-B": "client", "X-C": "client" };
    const { api, seen } = await apiOf(one, { headers });
    await api.json(One, "/", { headers: { "x-a": "call", "x-B": undefined } });
    await api.json(One, "/", { headers: new Headers({ Accept: "text/x" }) });
    await api.json(One, "/", { headers: [["Content-Type", "a/b+json"]], json: 1 });
    const names = ["x-a", "x-b", "x-c", "accept", "content-type"];
    expect(seen.map(({ headers }) => names.map((name) => headers[name]))).toEqual([
      ["call", undefined, "client", "application/json", undefined],
      ["client", "client", "client", "text/x", undefined],
      ["client", "client", "client", "application/json", "a/b+json"],
    ]);
  });

  test("a form is sent under its own type, and not the client's or one without a boundary", async () => {
    const { api, seen } = await apiOf(one, { headers: { "Content-Type": "application/json" } });
    const [form, params] = [new FormData(), new URLSearchParams("a=1")];
    form.set("a", "1");
    await api.json(One, "/", { method: "POST", body: form });
    await api.json(One, "/", {
      method: "POST",
      body: form,
      headers: { "content-type": "multipart/form-data" },
    });
    await api.json(One, "/", { method: "POST", body: params });
    for (const { body, headers } of seen) {
      expect([...(await new Response(body, { headers }).formData())]).toEqual([["a", "1"]]);
    }
    await api.json(One, "/", {
      method: "POST",
      body: params,
      headers: { "content-type": "text/plain" },
    });
    await api.json(One, "/", { method: "POST", body: "{}" });
    expect(seen.slice(3).map(({ headers }) => headers["content-type"])).toEqual([
      "text/plain",
      "application/json",
    ]);
  });

  test("may come from an async function, which is called once for a call and its retries", async () => {
    const headers = vi.fn(async () => ({ "x-id": `${headers.mock.calls.length}` }));
    const busy = [503, "", { "retry-after": "0" }];
    const { api, seen } = await apiOf([busy, [200, 1]], { headers, retries: 1 });
    await api.json(One, "/");
    await api.json(One, "/");
    expect(seen.map(({ headers }) => headers["x-id"])).toEqual(["1", "1", "2"]);
  });

  test("that never come are a TIMEOUT", async () => {
    const { api } = await apiOf(one, { headers: () => new Promise(() => {}), timeoutMs: 10 });
    expect((await api.json(One, "/")).code).toBe("TIMEOUT");
  });
});

test("a call's options win, undefined inherits, and fetch gets only its own", async () => {
  const fetch = vi.fn(async () => Response.json(1));
  const shared = { credentials: "include", cache: "no-store", next: { revalidate: 1 } };
  const api = createFetch({ baseUrl: "/", fetch, retries: 1, maxBytes: 0, auth: {}, ...shared });
  const own = { cache: "reload", credentials: undefined, fetch: undefined, maxBytes: 9, query: {} };
  expect(await api.json(One, "/", own)).toEqual(ok(1));
  expect(fetch.mock.lastCall[1]).toEqual({
    ...shared,
    cache: "reload",
    method: "GET",
    body: null,
    headers: expect.any(Headers),
    signal: expect.any(AbortSignal),
  });
  expect((await api.json(One, "/", { maxBytes: undefined })).code).toBe("RESPONSE_TOO_LARGE");
});

describe("a signal", () => {
  test.each(["client", "call"])("of the %s aborts the request itself", async (owner) => {
    const controllers = { client: new AbortController(), call: new AbortController() };
    const onClose = vi.fn();
    const { api } = await apiOf(
      (_, response) => {
        response.on("close", onClose);
        controllers[owner].abort();
      },
      { signal: controllers.client.signal },
    );
    expect((await api.json(One, "/", { signal: controllers.call.signal })).code).toBe("ABORTED");
    await vi.waitFor(() => expect(onClose).toHaveBeenCalled());
  });

  test("that has fired already starts nothing", async () => {
    const [fetch, token] = [vi.fn(), vi.fn()];
    const api = createFetch({ baseUrl: "/", fetch, auth: { token } });
    expect((await api.json(One, "/", { signal: AbortSignal.abort() })).code).toBe("ABORTED");
    expect([fetch.mock.calls, token.mock.calls]).toEqual([[], []]);
  });

  test("that timed out is a TIMEOUT", async () => {
    const { api } = await apiOf(stall);
    expect((await api.json(One, "/", { signal: AbortSignal.timeout(10) })).code).toBe("TIMEOUT");
  });

  test("is not given to the fetch of Next.js for a read, whose throws pass", async () => {
    const thrown = Object.assign(new Error(), { digest: "DYNAMIC_SERVER_USAGE" });
    const fetch = Object.assign(vi.fn().mockRejectedValue(thrown), { __nextPatched: true });
    await expect(createFetch({ baseUrl: "/", fetch }).json(One, "/")).rejects.toBe(thrown);
    expect(fetch.mock.lastCall[1].signal).toBe(null);
  });
});

describe("with the fetch of Next.js,", () => {
  const next = (fetch) => Object.assign(fetch, { __nextPatched: true });
  const rejecting = (error) => vi.fn().mockRejectedValue(error);
  const get = (fetch, options) => createFetch({ baseUrl: "/", fetch, ...options }).json(One, "/");

  test.each([503, 401])("every try after the first has a signal: %d", async (status) => {
    const fetch = next(
      vi.fn(() => new Response(null, { status, headers: { "retry-after": "0" } })),
    );
    await get(fetch, { retries: 1, auth: { refresh: () => ok() } });
    expect(fetch.mock.calls.map(([, { signal }]) => signal)).toEqual([
      null,
      expect.any(AbortSignal),
    ]);
  });

  test("its own error is thrown on, but no network error, and no error of another fetch", async () => {
    const own = new Error("Invalid revalidate value");
    await expect(get(next(rejecting(own)))).rejects.toBe(own);
    for (const fetch of [
      next(rejecting(new TypeError("fetch failed"))),
      next(rejecting(Object.assign(new Error("Unable to connect"), { code: "ConnectionRefused" }))),
      rejecting(own),
      rejecting(Object.assign(new Error(), { digest: "2381293" })),
    ]) {
      expect((await get(fetch)).code).toBe("NETWORK_ERROR");
    }
  });
});

const wrongInBoth = [
  [{ timeoutMs: -1 }, "options.timeoutMs"],
  ...[null, false, "5"].map((timeoutMs) => [{ timeoutMs }, "a number for options.timeoutMs"]),
  [{ maxBytes: null }, "a number for options.maxBytes"],
  [{ maxBytes: NaN }, "options.maxBytes"],
  [{ parseJson: true }, "options.parseJson"],
  [{ fetch: {} }, "options.fetch"],
  [{ signal: new AbortController() }, "controller.signal"],
  ...[-1, 1.5, "2", Infinity, { limit: 2 }].map((retries) => [{ retries }, "options.retries"]),
  ...[
    "GONE",
    ["GONE"],
    { 200: "OK" },
    { "3xx": "MOVED" },
    { default: "OTHER" },
    { "2xx": "FAILED" },
    { 404: null },
    { 404: ["GONE"] },
    { 404: z.object({}) },
    { 404: { GONE: null } },
    { 404: {} },
    { 404: { code: "GONE", body: z.object({}) } },
    { 404: "HTTP_ERROR" },
    { 404: { TIMEOUT: z.object({}) } },
  ].map((errors) => [{ errors }, "options.errors"]),
];

test.each([
  ...wrongInBoth,
  ...[
    undefined,
    "undefined/api",
    "localhost:3000",
    "api.invalid",
    "/api?key=1",
    "http://a:b@c",
  ].map((baseUrl) => [{ baseUrl }, "options.baseUrl"]),
  [{ auth: "token" }, "auth"],
  [{ auth: { token: "abc" } }, "a function for options.token"],
  [{ auth: { refresh: {} } }, "a function for options.refresh"],
  [{ onFailure: "log" }, "options.onFailure"],
  [{ method: "POST" }, "pass it to a call"],
  [{ query: { key: 1 } }, "pass it to a call"],
  [{ idempotent: true }, "pass it to a call"],
])("createFetch throws for %j", (options, advice) => {
  const make = () => createFetch({ baseUrl: "/", ...options });
  expect(make).toThrow(TypeError);
  expect(make).toThrow(advice);
});

test.each([
  ...wrongInBoth,
  [{ baseUrl: "/v2" }, "pass it to createFetch"],
  [{ auth: {} }, "pass it to createFetch"],
  [{ onFailure() {} }, "pass it to createFetch"],
  [{ json: 1, body: "1" }, "not both"],
  [{ json: { list: [NaN] } }, "options.json.list.0"],
  [{ body: { a: 1 }, method: "POST" }, "pass it as options.json"],
  [{ query: { filter: {} } }, "options.query.filter"],
  [{ query: { filter: { state: "open" } } }, 'write "filter[state]"'],
  [{ query: "a=1" }, "options.query"],
  [{ method: 1 }, "a string for options.method"],
  [{ json: new FormData() }, "send the body as a form"],
  [{ idempotent: "false" }, "options.idempotent"],
  [{ headers: () => ({}) }, "valid HTTP headers"],
  [{ headers: { a: "sec\nret" } }, "valid HTTP headers, but got an object with the keys accept, a"],
  [{ body: "" }, "a request that fetch can send"],
  [{ method: "GET", json: 1 }, "a request that fetch can send"],
  [{ fetch: async () => ({ data: 1 }) }, "a Response from fetch"],
])("a call rejects for %j, and sends nothing", async (options, advice) => {
  const { api, seen } = await apiOf(one);
  await expect(api.json(One, "/", options)).rejects.toThrow(TypeError);
  await expect(api.json(One, "/", options)).rejects.toThrow(advice);
  expect(seen).toEqual([]);
});

test("a call rejects without a schema, and for a relative URL outside a browser", async () => {
  const api = createFetch({ baseUrl: "/api" });
  await expect(api.json("/users")).rejects.toThrow("a Zod 4 schema");
  await expect(api.json(One, "/users")).rejects.toThrow("a request that fetch can send");
});
