import { Hono } from "hono";
import { hc } from "hono/client";
import ky from "ky";
import { mapError, orElse } from "ts-result-zod/flow";
import {
  createFetch,
  err,
  fromResponse,
  getCause,
  getResponse,
  ok,
  schemaResultError,
  validateResponse,
} from "ts-result-zod/lite";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { apiOf, breakOff, stall } from "../../support/api";
import { answer, closedPort, serveWeb } from "../../support/server";

const User = z.object({ name: z.string() });
const Wait = z.object({ seconds: z.int() });
const busy = {
  BUSY: fromResponse(Wait, ({ headers }) => ({
    seconds: Number(headers.get("retry-after") ?? NaN),
  })),
};
const errors = { 404: "NOT_FOUND", 409: { TAKEN: User }, 429: busy };

const app = new Hono()
  .get("/user", (c) => c.json({ name: "Ada", hash: "x" }))
  .get("/wrong", (c) => c.json({ name: 1 }))
  .get("/page", (c) => c.html("<p>Hello"))
  .get("/empty", (c) => c.body(null, 204))
  .get("/taken", (c) => c.json({ name: "Bob" }, 409))
  .get("/busy", (c) => c.html("<p>Slow down", 429, { "retry-after": "7" }))
  .get("/down", (c) => c.json({ message: "Try later" }, 500));

test.each([
  ["fetch", (base, path) => fetch(base + path)],
  ["an awaited fetch", async (base, path) => await fetch(base + path)],
  ["ky", (base, path) => ky(base + path, { retry: 0 })],
  ["Hono's client", (base, path) => hc(base)[path].$get()],
])("a reply from %s gives what api.json gives", async (_, get) => {
  const baseUrl = await serveWeb(app.fetch);
  const api = createFetch({ baseUrl, errors });
  const outcomes = [];
  for (const path of ["user", "wrong", "page", "empty", "none", "taken", "busy", "down"]) {
    const result = await validateResponse(User, get(baseUrl, path), { errors });
    expect(result).toStrictEqual(await api.json(User, path));
    outcomes.push([result.code ?? result.data, getResponse(result).status].flat());
  }
  expect(outcomes).toEqual([
    [{ name: "Ada" }, 200],
    ["INVALID_RESULT", 200],
    ["INVALID_JSON", 200],
    ["INVALID_RESULT", 204],
    ["NOT_FOUND", 404],
    ["TAKEN", 409],
    ["BUSY", 429],
    ["HTTP_ERROR", 500],
  ]);
});

test("a rejection is ABORTED, TIMEOUT or NETWORK_ERROR, also during the body", async () => {
  const codeOf = async (pending) => (await validateResponse(User, pending)).code;
  const silent = (await apiOf(stall)).baseUrl;
  expect(await codeOf(fetch(silent, { signal: AbortSignal.abort() }))).toBe("ABORTED");
  expect(await codeOf(fetch(silent, { signal: AbortSignal.timeout(10) }))).toBe("TIMEOUT");
  expect(await codeOf(ky(silent, { timeout: 10, retry: 0 }))).toBe("TIMEOUT");
  expect(await codeOf(fetch(await closedPort()))).toBe("NETWORK_ERROR");
  expect(await codeOf(fetch((await apiOf([breakOff(200)])).baseUrl))).toBe("NETWORK_ERROR");

  const controller = new AbortController();
  const { baseUrl } = await apiOf((_, response) => response.write("{"));
  const pending = codeOf(await fetch(baseUrl, { signal: controller.signal }));
  setTimeout(() => controller.abort());
  expect(await pending).toBe("ABORTED");
});

test("maxBytes and parseJson apply, and a message hides the query", async () => {
  const url = await answer(200, "OK");
  expect(await validateResponse(z.string(), fetch(url), { parseJson: String })).toEqual(ok("OK"));
  expect(await validateResponse(User, fetch(`${url}?key=secret`), { maxBytes: 1 })).toEqual(
    err("RESPONSE_TOO_LARGE", `${url}: the body is over 1 bytes`),
  );
});

test("a body that was read, or is being read, is a TypeError", async () => {
  const [used, locked] = [Response.json(1), Response.json(1)];
  await used.json();
  locked.body.getReader();
  for (const response of [used, locked]) {
    await expect(validateResponse(User, response)).rejects.toThrow("Expected an unread Response");
  }
});

test("with ky as the fetch option, an error status is a reply and no network error", async () => {
  const { api, seen } = await apiOf([[404, ""]], { fetch: ky, retries: 2, errors });
  expect([(await api.json(User, "/")).code, seen.length]).toEqual(["NOT_FOUND", 1]);
});

describe("fromResponse", () => {
  const latin1 = Buffer.from("Zoë", "latin1");
  const reply = (body, headers) => new Response(body, { status: 429, headers });

  test.each([
    ['{"a":1}', { a: 1 }],
    ["Slow down", "Slow down"],
    [null, undefined],
    [latin1, undefined],
  ])("gets the response, and the body %j", async (body, given) => {
    const [read, response] = [vi.fn(async () => ({ seconds: 7 })), reply(body)];
    const failure = await validateResponse(User, response, {
      errors: { 429: { BUSY: fromResponse(Wait, read) } },
    });
    expect([failure.details, read.mock.calls]).toEqual([{ seconds: 7 }, [[response, given]]]);
  });

  test("is an HTTP_ERROR if what it reads does not fit, or if it throws", async () => {
    const unfit = await validateResponse(User, reply('{"seconds":1}'), { errors });
    expect([unfit.code, getCause(unfit).name]).toEqual(["HTTP_ERROR", "ZodError"]);
    const throwing = { 429: { BUSY: fromResponse(Wait, () => JSON.parse("{")) } };
    const thrown = await validateResponse(User, reply(""), { errors: throwing });
    expect([thrown.code, getCause(thrown).name]).toEqual(["HTTP_ERROR", "SyntaxError"]);
  });

  test("keeps its function under a description or a refinement", async () => {
    for (const BUSY of [busy.BUSY.describe("Wait"), busy.BUSY.refine(() => true)]) {
      const response = reply("", { "retry-after": "7" });
      const failure = await validateResponse(User, response, { errors: { 429: { BUSY } } });
      expect(failure.details).toEqual({ seconds: 7 });
    }
  });

  test("is the plain schema anywhere else, and leaves the original alone", async () => {
    const failure = err("BUSY", "m", { seconds: 1 });
    expect(schemaResultError(busy).parse(failure)).toEqual(failure);
    expect(await validateResponse(busy.BUSY, Response.json({ seconds: 1 }))).toEqual(
      ok({ seconds: 1 }),
    );
    const plain = await validateResponse(User, reply('{"seconds":1}', { "retry-after": "7" }), {
      errors: { 429: { BUSY: Wait } },
    });
    expect(plain.details).toEqual({ seconds: 1 });
  });
});

test("a failure that replaces another keeps its response, unless it is of another request", async () => {
  const failure = await validateResponse(User, new Response(null, { status: 404 }));
  const gone = err("GONE");
  for (const replaced of [mapError(failure, () => gone), orElse(failure, () => gone)]) {
    expect([replaced, getResponse(replaced).status]).toEqual([gone, 404]);
  }
  expect(getResponse(gone)).toBeUndefined();

  const wrong = await validateResponse(User, Response.json(1));
  const after = async (pending) =>
    getResponse(await orElse(wrong, () => validateResponse(User, pending)))?.status;
  expect(await after(new Response(null, { status: 500 }))).toBe(500);
  expect(await after(fetch(await closedPort()))).toBeUndefined();
});

test("a mistake in the options leaves no rejection of the response unhandled", async () => {
  const onUnhandled = vi.fn();
  process.once("unhandledRejection", onUnhandled);
  const wrong = validateResponse(User, Promise.reject(new Error("down")), { timeoutMs: 1 });
  await expect(wrong).rejects.toThrow("give the request a signal");
  await new Promise((resolve) => setTimeout(resolve));
  process.off("unhandledRejection", onUnhandled);
  expect(onUnhandled).not.toHaveBeenCalled();
});

test("a message names a redirect, and the first URL only where that is known", async () => {
  const moved = [302, "", { location: "/a" }];
  const { api, baseUrl } = await apiOf([moved, [500, ""], moved, [500, ""]]);
  const rest = `(redirected to ${baseUrl}a): HTTP 500, the body is empty`;
  expect((await api.json(User, "/a")).message).toBe(`${baseUrl}a ${rest}`);
  expect((await validateResponse(User, fetch(`${baseUrl}a`))).message).toBe(`Response ${rest}`);
});
