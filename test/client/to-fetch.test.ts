import { mapError } from "ts-result-zod/flow";
import { createFetch, err, ok, toFetch, validateResponse } from "ts-result-zod/lite";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { apiOf, gate, hangUp, stall } from "../support/api";
import { answer, closedPort } from "../support/server";

const done = [200, '"done"'];
const again = [503, "", { "retry-after": "0" }];
const endless = (status, onClose) => (_, response) =>
  response.on("close", onClose).writeHead(status, { "retry-after": "0" }).write("a");

test("it sends the client's headers and token, adds no Accept, and leaves the body unread", async () => {
  const { seen, baseUrl } = await apiOf([again, done]);
  const options = {
    headers: { "x-a": "client", "x-b": "client" },
    auth: { token: () => "t" },
    retries: 1,
  };
  const send = toFetch({ ...createFetch({ baseUrl: `${baseUrl}v1`, ...options }) });
  const response = await send("/a?b=1", { headers: { "X-B": "own" } });
  expect([response.bodyUsed, response.url, await response.json()]).toEqual([
    false,
    `${baseUrl}a?b=1`,
    "done",
  ]);
  expect(seen[1].headers).toMatchObject({
    "x-a": "client",
    "x-b": "own",
    authorization: "Bearer t",
    accept: "*/*",
  });
});

test("a Request's own options win, but not its defaults, and init wins over both", async () => {
  const fetch = vi.fn(async () => new Response());
  const baseUrl = "https://api.invalid";
  const send = toFetch(
    createFetch({ baseUrl, fetch, credentials: "include", redirect: "error", next: 1 }),
  );
  await send(new Request(baseUrl));
  await send(new Request(baseUrl, { credentials: "omit", redirect: "manual", method: "DELETE" }), {
    redirect: "follow",
  });
  await send(new URL(baseUrl));
  expect(fetch.mock.calls.map(([, init]) => init)).toMatchObject([
    { credentials: "include", redirect: "error", method: "GET", next: 1 },
    { credentials: "omit", redirect: "follow", method: "DELETE", body: null },
    { credentials: "include" },
  ]);
});

test.each([
  "https://other.invalid/",
  "//other.invalid/",
  "/\\other.invalid",
  "https://api.invalid:8443/",
  "https://api.invalid@other.invalid/",
])("%s is a TypeError, and nothing is sent", async (url) => {
  for (const baseUrl of ["https://api.invalid/v1", "/api"]) {
    const [fetch, token] = [vi.fn(), vi.fn()];
    await expect(toFetch(createFetch({ baseUrl, fetch, auth: { token } }))(url)).rejects.toThrow(
      "toFetch: Expected a URL on the origin",
    );
    expect([fetch.mock.calls, token.mock.calls]).toEqual([[], []]);
  }
});

test("under a relative base the URL stays relative, and cannot come to name a host", async () => {
  const fetch = vi.fn(async () => new Response());
  const send = toFetch(createFetch({ baseUrl: "/api", fetch }));
  await send("/events?a=1");
  await expect(send("/.//other.invalid")).rejects.toThrow("on the origin");
  expect(fetch.mock.calls.map(([url]) => url)).toEqual(["/events?a=1"]);
});

test("a Request as the second argument gives its method, headers and body", async () => {
  const { api, seen, baseUrl } = await apiOf([again, done], { retries: 1 });
  const request = new Request(baseUrl, { method: "PUT", body: "hi", headers: { "x-a": "1" } });
  await toFetch(api)("/moved", request);
  const sent = { url: "/moved", method: "PUT", body: "hi", headers: { "x-a": "1" } };
  expect(seen).toMatchObject([sent, sent]);
});

test.each([401, 503])(
  "a throw in the user's code after a %d frees that response",
  async (status) => {
    const [closed, bug] = [gate(), new Error("bug")];
    const throwing = () => {
      throw bug;
    };
    const options = { auth: { refresh: throwing }, retryPolicy: throwing };
    const { api } = await apiOf(endless(status, closed.open), options);
    await expect(toFetch(api)("/")).rejects.toBe(bug);
    await closed.opened;
  },
);

test("a base with a host but no scheme keeps its host", async () => {
  const fetch = vi.fn(async () => new Response());
  await toFetch(createFetch({ baseUrl: "//api.invalid/v1", fetch }))("/v1/events");
  expect(fetch.mock.calls.map(([url]) => url)).toEqual(["http://api.invalid/v1/events"]);
});

test("a Request's body is sent again, and a stream in init only once", async () => {
  const { api, seen, baseUrl } = await apiOf([again], { retries: 1 });
  const stream = () => new Response("a").body;
  await toFetch(api)(new Request(baseUrl, { method: "PUT", body: stream(), duplex: "half" }));
  await toFetch(api)(baseUrl, { method: "PUT", body: stream() });
  expect(seen.map(({ body }) => body)).toEqual(["a", "a", "a"]);
});

test("a signal ends the buffering of a Request's body", async () => {
  const { api, seen, baseUrl } = await apiOf([done]);
  const cancel = vi.fn();
  const init = {
    method: "POST",
    body: new ReadableStream({ cancel }),
    duplex: "half",
    signal: AbortSignal.timeout(20),
  };
  await expect(toFetch(api)(new Request(baseUrl, init))).rejects.toMatchObject({
    name: "TimeoutError",
  });
  expect([seen, cancel.mock.calls.length]).toEqual([[], 1]);
});

test("it frees the responses that it drops", async () => {
  const onClose = vi.fn();
  const { api } = await apiOf([endless(503, onClose), endless(401, onClose), done], {
    retries: 1,
    auth: { refresh: () => ok() },
  });
  expect((await toFetch(api)("/")).status).toBe(200);
  await vi.waitFor(() => expect(onClose).toHaveBeenCalledTimes(2), 10_000);
});

test("it has no deadline", async () => {
  const { api } = await apiOf(() => new Promise((resolve) => setTimeout(resolve, 50, done)), {
    timeoutMs: 1,
  });
  expect((await toFetch(api)("/")).status).toBe(200);
});

test.each(["client", "own"])("the %s signal still ends the body", async (owner) => {
  const controllers = { client: new AbortController(), own: new AbortController() };
  const closed = gate();
  const { api } = await apiOf([endless(200, closed.open)], { signal: controllers.client.signal });
  const text = (await toFetch(api)("/", { signal: controllers.own.signal })).text();
  controllers[owner].abort();
  await expect(text).rejects.toMatchObject({ name: "AbortError" });
  await closed.opened;
});

test("it rejects as fetch does, and tells onFailure nothing", async () => {
  const onFailure = vi.fn();
  const { api } = await apiOf([[500, ""], hangUp, stall], { onFailure });
  const [send, reason] = [toFetch(api), new Error("Mine")];
  expect((await send("/")).status).toBe(500);
  await expect(send("/")).rejects.toMatchObject({ name: "TypeError", message: "fetch failed" });
  await expect(send("/", { signal: AbortSignal.abort(reason) })).rejects.toBe(reason);
  await expect(send("/", { signal: AbortSignal.timeout(10) })).rejects.toMatchObject({
    name: "TimeoutError",
  });
  expect(onFailure).not.toHaveBeenCalled();
});

test("only an abort that comes from it is ABORTED for another client", async () => {
  const ended = toFetch(createFetch({ baseUrl: "/", signal: AbortSignal.abort() }));
  const ownTimeout = () => Promise.reject(new DOMException("Too slow", "AbortError"));
  const codeWith = async (fetch) =>
    (await createFetch({ baseUrl: "/", fetch }).json(z.null(), "/")).code;
  expect([await codeWith(ended), await codeWith(ownTimeout)]).toEqual(["ABORTED", "NETWORK_ERROR"]);
});

describe("a refresh that fails goes to onFailure,", () => {
  const refreshAt = async (url, errors) =>
    validateResponse(z.string(), fetch(await url), { errors });
  async function outcomeWith(refresh) {
    const onFailure = vi.fn();
    const { api } = await apiOf([[401, "Expired"]], {
      auth: { refresh },
      onFailure,
      timeoutMs: 500,
    });
    const outcome = await toFetch(api)("/").then(
      (response) => response.text(),
      ({ name }) => name,
    );
    expect(onFailure).toHaveBeenCalledOnce();
    return outcome;
  }

  test.each([
    () => err("SIGNED_OUT"),
    () => refreshAt(answer(400, "")),
    () => refreshAt(answer(401, ""), { 401: "OUT" }),
  ])("and the caller gets the 401 if it was refused: %#", async (refresh) =>
    expect(await outcomeWith(refresh)).toBe("Expired"),
  );

  test.each([
    [() => refreshAt(closedPort()), "TypeError"],
    ...[408, 429, 501].map((status) => [() => refreshAt(answer(status, "")), "TypeError"]),
    [() => mapError(refreshAt(answer(503, ""), { 503: "DOWN" }), () => err("OWN")), "TypeError"],
    [() => new Promise(() => {}), "TimeoutError"],
  ])("and the call rejects if it could not be made: %#", async (refresh, name) => {
    expect(await outcomeWith(refresh)).toBe(name);
  });
});
