// Runs the recipes of docs/existing-api.md against a Hono server.
import { hc } from "hono/client";
import { streamSSE } from "hono/streaming";
import { err, ok, validateResponse } from "ts-result-zod/lite";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import * as z from "zod";
import { apiOf, breakOff, hangUp, stall } from "../support/api";
import { load } from "../support/load";
import { answer, serveApi, serveWeb } from "../support/server";
import { fromTools } from "../support/tools";

const recipe = (name) => load("docs/existing-api.md", name);
const replyWith = (status, body, headers) =>
  serveApi((app) => app.all("*", (c) => c.json(body, status, headers)));
const User = z.object({ name: z.string() });

test.each([
  [200, { success: true, data: { name: "Ada" } }, ok({ name: "Ada" })],
  [200, { success: false, message: "Closed" }, { code: "REFUSED", details: { message: "Closed" } }],
  [200, { success: false, data: { name: "Ada" }, message: null }, { code: "REFUSED" }],
  [403, { success: false, message: "No" }, { code: "REFUSED" }],
  [200, { success: "false", data: { name: "Ada" } }, { code: "INVALID_RESULT" }],
  [200, { success: true, data: null }, { code: "INVALID_RESULT" }],
  [500, { success: true, data: { name: "Ada" } }, { code: "HTTP_ERROR" }],
])("the envelope: %d %j", async (status, body, expected) => {
  await replyWith(status, body);
  expect(await (await recipe("envelope.ts")).getUser(1)).toMatchObject(expected);
});

test.each([
  [200, {}, "Saved."],
  [422, { errors: { email: ["Taken", "Too long"] } }, "Taken"],
  [422, { errors: { name: ["Missing"] } }, "That could not be saved."],
  [422, { detail: [] }, "That could not be saved."],
])("field errors: %d %j", async (status, body, shown) => {
  await replyWith(status, body);
  expect(await (await recipe("field-errors.ts")).saveEmail("a")).toBe(shown);
});

test.each([
  ["7", 7],
  ["0.5", 1],
  [new Date(0).toUTCString(), 0],
  [new Date(4e12).toUTCString(), expect.toSatisfy((seconds) => seconds > 1e9)],
  ["soon", null],
  [undefined, null],
])("the wait for Retry-After: %s", async (value, seconds) => {
  await replyWith(429, "Slow down", value && { "retry-after": value });
  expect(await (await recipe("rate-limit.ts")).getReport()).toMatchObject({
    code: "RATE_LIMITED",
    details: { seconds },
  });
});

test("a file is uploaded, and a download is saved only if it is one", async () => {
  const replies = [{ "content-type": "text/csv; charset=utf-8" }, { "content-type": "text/html" }];
  await serveApi((app) =>
    app
      .post("/avatar", async (c) => c.json({ url: await (await c.req.parseBody()).avatar.text() }))
      .get("/report.csv", (c) => c.body("a,b", 200, replies.shift())),
  );
  const link = { click: vi.fn() };
  vi.stubGlobal("document", { createElement: () => link });
  const { uploadAvatar, saveReport } = await recipe("files.ts");
  expect(await uploadAvatar(new File(["Zoë"], "me.png"))).toEqual(ok({ url: "Zoë" }));
  expect([(await saveReport()).status, (await saveReport()).code]).toEqual([
    "success",
    "INVALID_RESULT",
  ]);
  expect([link.download, link.click.mock.calls.length]).toEqual(["report.csv", 1]);
});

test("the log has the request's id, if a response came", async () => {
  await replyWith(500, "Down", { "x-request-id": "r1" });
  const log = vi.spyOn(console, "error").mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  const { api } = await recipe("logging.ts");
  await api.json(User, "/me?key=secret");
  await api.json(User, "/me", { fetch: () => Promise.reject(new TypeError("offline")) });
  expect(log.mock.calls.flat()).toEqual([
    "HTTP_ERROR [r1] GET /api/me: HTTP 500, Down",
    "NETWORK_ERROR [no id] GET /api/me: offline",
  ]);
});

test("a time with no zone is read as UTC on any device, and one with a zone keeps it", async () => {
  vi.stubEnv("TZ", "America/New_York");
  onTestFinished(() => vi.unstubAllEnvs());
  const { utcDate } = await recipe("utc-date.ts");
  const texts = [
    "2024-05-06T07:08:09.123456",
    "0001-01-01T00:00:00",
    "2024-05-06 07:08",
    "2024-05-06T07:08:09-02:00",
    "2024-05-06",
    "2024-02-30T00:00:00",
  ];
  expect(
    texts.map((text) => utcDate.safeParse(text).data).map((date) => date && utcDate.encode(date)),
  ).toEqual([
    "2024-05-06T07:08:09.123Z",
    "0001-01-01T00:00:00.000Z",
    "2024-05-06T07:08:00.000Z",
    "2024-05-06T09:08:09.000Z",
    "2024-05-06T00:00:00.000Z",
    undefined,
  ]);
});

test("events come after the client's retry, until one is wrong", async () => {
  let tries = 0;
  await serveApi((app) =>
    app.get("/notices", (c) =>
      tries++
        ? streamSSE(c, async (stream) => {
            for (const text of ["Hi", 1]) await stream.writeSSE({ data: JSON.stringify({ text }) });
          })
        : c.body(null, 503),
    ),
  );
  const shown = [];
  const failure = await (await recipe("events.ts")).showNotices((text) => shown.push(text));
  expect([shown, failure.code]).toEqual([["Hi"], "INVALID_RESULT"]);
});

test.each([
  [200, { name: "Ada" }, ok({ name: "Ada" })],
  [200, {}, { code: "INVALID_RESULT" }],
  [404, {}, { code: "NOT_FOUND" }],
])("fetch, ky and Hono's client read %d %j alike", async (status, body, expected) => {
  const url = await serveWeb(() => Response.json(body, { status }));
  const { withFetch, withKy, withHono } = await recipe("own-client.ts");
  expect([await withFetch(url), await withKy(url), await withHono(hc(url))]).toMatchObject(
    Array(3).fill(expected),
  );
});

describe("axios", () => {
  const axios = fromTools("axios");

  test.each([
    [[200, { name: "Zoë" }, { "set-cookie": ["a=1", "b=2"] }], {}, ok({ name: "Zoë" })],
    [[204, ""], {}, ok(null)],
    [[200, "<html>"], {}, { code: "INVALID_JSON" }],
    [[404, ""], {}, err("NOT_FOUND", "Response: HTTP 404, the body is empty")],
    [[500, { message: "Down" }], {}, { code: "HTTP_ERROR", details: { httpStatus: 500 } }],
    [hangUp, {}, { code: "NETWORK_ERROR" }],
    [breakOff(200), {}, { code: "NETWORK_ERROR" }],
    [stall, { timeout: 20 }, { code: "TIMEOUT" }],
    [stall, { signal: AbortSignal.abort() }, { code: "ABORTED" }],
  ])("through the adapter: %#", async (reply, config, expected) => {
    const client = axios.create({ baseURL: (await apiOf([reply])).baseUrl, proxy: false });
    const { fromAxios } = await recipe("from-axios.ts");
    const response = fromAxios(client, { url: "/me", ...config });
    expect(
      await validateResponse(User.nullable(), response, { errors: { 404: "NOT_FOUND" } }),
    ).toMatchObject(expected);
  });

  test.each([200, 404])("without it, a %d is a TypeError with advice", async (status) => {
    const reply = axios.get(await answer(status, { name: "Ada" }), { proxy: false });
    await expect(validateResponse(User, reply)).rejects.toThrow(
      "axios gives none, so use the adapter",
    );
  });
});
