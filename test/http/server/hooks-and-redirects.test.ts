import { createHmac } from "node:crypto";
import { err, getCause, ok } from "ts-result-zod";
import { createClient, toHandler } from "ts-result-zod/http";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import * as z from "zod";
import { boom, explode } from "../../support/results";
import { resultOf, UserResult } from "../../support/schemas";
import { answer, serveWeb } from "../../support/server";

const json = { "content-type": "application/json" };
const endpoint = {
  method: "POST",
  path: "/",
  input: z.object({ name: z.string() }),
  result: UserResult,
};
const post = (body = '{"name":"Ada"}', headers = json) =>
  new Request("http://localhost/", { method: "POST", headers, body, duplex: "half" });
const quiet = { onThrow() {}, onInvalid() {} };

describe("onResult", () => {
  test.each([
    ["a success", post(), ok, { status: "success" }],
    ["a declared failure", post(), () => err("NOT_FOUND"), { code: "NOT_FOUND" }],
    ["a bad request", post("{}"), ok, { code: "INVALID_INPUT" }],
    ["a wrong type", post("{}", {}), ok, { code: "INVALID_INPUT" }],
    ["a throw", post(), explode, { code: "UNEXPECTED_ERROR" }],
    [
      "an invalid result",
      post(),
      () => ok({}),
      { code: "INVALID_RESULT", message: expect.stringMatching(/^data.name/) },
    ],
  ])("hears %s once, in time to set a header", async (_, request, work, outcome) => {
    const onResult = vi.fn(async (_, { headers }) => headers.set("x-heard", await "yes"));
    const options = { ...endpoint, ...quiet, context: () => ok("ada"), onResult };
    const response = await toHandler(options, work)(request);
    expect(onResult.mock.calls).toMatchObject([
      [outcome, { endpoint: options, request, context: "ada" }],
    ]);
    expect(response.headers.get("x-heard")).toBe("yes");
    if (work === explode) expect(getCause(onResult.mock.lastCall[0])).toBe(boom);
  });

  test("hears the failure of a context, and its own throw is only logged", async () => {
    const log = vi.spyOn(console, "error").mockImplementation(() => {});
    onTestFinished(() => log.mockRestore());
    const onResult = vi.fn(explode);
    const options = { ...endpoint, context: () => err("FORBIDDEN"), onResult };
    expect((await toHandler(options, ok)(post())).status).toBe(403);
    expect(onResult.mock.calls).toMatchObject([[err("FORBIDDEN"), { context: undefined }]]);
    expect(log).toHaveBeenCalledExactlyOnceWith(boom);
  });
});

describe("rawBody", () => {
  const sign = (bytes) => createHmac("sha256", "key").update(bytes).digest("hex");
  const signed = (_, { rawBody }) => ok({ name: sign(rawBody) });
  const noInput = { ...endpoint, input: undefined };

  test.each([
    ["JSON", endpoint, '\uFEFF{ "name" : "é" }', json],
    [
      "a form",
      { ...endpoint, body: "form" },
      "name=%41",
      { "content-type": "application/x-www-form-urlencoded" },
    ],
    ["any bytes, for an endpoint without input", noInput, Buffer.from([0xff, 0]), {}],
    ["no body", noInput, "", {}],
  ])("holds %s as it came", async (_, options, body, headers) => {
    const url = await serveWeb(toHandler(options, signed));
    expect(await (await fetch(url, { method: "POST", headers, body })).json()).toEqual(
      ok({ name: sign(body) }),
    );
  });

  test("past maxBytes it is a 413, but a handler without input may still read the request itself", async () => {
    const options = { ...noInput, maxBytes: 2 };
    expect((await toHandler(options, signed)(post("abc"))).status).toBe(413);
    const own = toHandler(options, async (_, { request }) => ok({ name: await request.text() }));
    for (const name of ["a", "abc"])
      expect(await (await own(post(name))).json()).toEqual(ok({ name }));
  });

  test("is not kept for a handler that reads a large upload itself, and may stop early", async () => {
    const url = await serveWeb(
      toHandler(noInput, async (_, { request }) => {
        for await (const _ of request.body) break;
        return ok({ name: "stopped" });
      }),
    );
    const response = await fetch(url, { method: "POST", body: Buffer.alloc(2 ** 21) });
    expect(await response.json()).toEqual(ok({ name: "stopped" }));
  });

  // A body that has begun, and ends only when told to.
  function openBody() {
    const { readable, writable } = new TransformStream();
    const writer = writable.getWriter();
    writer.write(Buffer.from("first"));
    return { body: readable, end: () => writer.close() };
  }

  test("does not keep a handler from answering while the body stays open", async () => {
    const url = await serveWeb(
      toHandler(noInput, async (_, { request }) => {
        const { value } = await request.body.getReader().read();
        return ok({ name: `${Buffer.from(value)}` });
      }),
    );
    const response = await fetch(url, { method: "POST", body: openBody().body, duplex: "half" });
    expect(await response.json()).toEqual(ok({ name: "first" }));
  });

  test.each([
    [{}, 400],
    [{ "content-length": "5" }, 200],
    [json, 200],
    [{ "content-type": "application/x-www-form-urlencoded" }, 200],
  ])("of a slow body under %j gives %i", async (headers, status) => {
    vi.useFakeTimers();
    onTestFinished(() => vi.useRealTimers());
    const { body, end } = openBody();
    const replying = toHandler(noInput, signed)(post(body, headers));
    await vi.advanceTimersByTimeAsync(5000);
    end();
    expect([(await replying).status, vi.getTimerCount()]).toEqual([status, 0]);
  });

  test("says so if the context has used the body up", async () => {
    const onThrow = vi.fn();
    const context = async (request) => ok(await request.text());
    expect((await toHandler({ ...noInput, context, onThrow }, signed)(post())).status).toBe(500);
    expect(onThrow.mock.lastCall[0].message).toMatch(/request\.clone\(\)/);
  });
});

describe("a redirect", () => {
  const redirect = () =>
    new Response(null, { status: 303, headers: { location: "/next", "set-cookie": "b=2" } });

  test.each([
    ["returned", redirect],
    ["thrown", () => Promise.reject(redirect())],
  ])("that is %s goes out with the reply's headers", async (_, leave) => {
    const onResult = vi.fn();
    const handler = toHandler({ ...endpoint, onResult }, (_, { headers }) => {
      headers.append("set-cookie", "a=1");
      return leave();
    });
    const { status, headers } = await handler(post());
    expect([status, headers.get("location"), headers.getSetCookie()]).toEqual([
      303,
      "/next",
      ["a=1", "b=2"],
    ]);
    expect(onResult).toHaveBeenCalledOnce();
  });

  test("may come from the context, and have headers that cannot change", async () => {
    const context = () => Response.redirect("http://localhost/login");
    expect((await toHandler({ ...endpoint, context }, explode)(post())).status).toBe(302);
  });

  test("that was fetched is another server's reply, and is refused", async () => {
    const url = await answer(302, "", { location: "/secret" });
    const handler = toHandler({ ...endpoint, ...quiet }, () => fetch(url, { redirect: "manual" }));
    expect((await handler(post())).status).toBe(500);
  });
});

test("a client's headers come from its function for each request, within the deadline", async () => {
  const get = { method: "GET", path: "/", result: resultOf(z.string()) };
  const baseUrl = await serveWeb(
    toHandler(get, (_, { request }) => ok(request.headers.get("token"))),
  );
  const tokens = ["a", "b", new Promise(() => {})];
  const api = createClient(
    { get },
    { baseUrl, headers: async () => ({ token: await tokens.shift() }) },
  );
  expect([await api.get(), await api.get()]).toEqual([ok("a"), ok("b")]);
  expect((await api.get(undefined, { timeoutMs: 1 })).code).toBe("TIMEOUT");
});
