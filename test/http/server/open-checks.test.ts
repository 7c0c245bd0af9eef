import { runInNewContext } from "node:vm";
import { andThen, attempt, compose, err, gen, map, ok, resultFunction } from "ts-result-zod";
import {
  createFetch,
  fetchErrors,
  schemaResult,
  schemaResultError,
  schemaResultSuccess,
} from "ts-result-zod/fetch";
import { fetchJson, fetchResult, toHandler, toRouter } from "ts-result-zod/http";
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import * as z from "zod";
import { resultOf } from "../../support/schemas";
import { answer, closedPort, serveWeb } from "../../support/server";

const ping = { method: "GET", path: "/", result: resultOf(z.null()) };
const done = () => ok();
const get = async (handler) => fetch(await serveWeb(handler));

let warn = null;
beforeEach(() => {
  warn = vi.spyOn(console, "warn").mockImplementation(() => {});
});
afterEach(() => warn.mockRestore());

const wrappers = {
  map: (value) => () => map(ok(), () => value),
  "an async map": (value) => () => map(Promise.resolve(ok()), async () => value),
  attempt: (value) => () => attempt(async () => value),
  compose: (value) => compose(done, () => value),
  gen: (value) => () =>
    // biome-ignore lint/correctness/useYield: only its last value matters
    gen(function* () {
      return value;
    }),
  "map inside andThen": (value) => () => andThen(ok(), () => map(ok(), () => value)),
};

/** Each gives a function that tells whether one more caller gets in. */
const places = {
  before: (before, onThrow) => {
    const router = toRouter({ ping: toHandler(ping, done) }, { before, onThrow });
    return async () => (await get(router)).ok;
  },
  guard: (guard, onThrow) => {
    const handler = toHandler({ ...ping, guard, onThrow }, done);
    return async () => (await get(handler)).ok;
  },
  "the guard of a function": (guard, onThrow) => {
    const call = resultFunction({ result: ping.result, guard, onThrow }, done);
    return async () => (await call()).status === "success";
  },
};

const errors = [new Error(), new DOMException(), runInNewContext("new Error()")];
const refusals = [
  false,
  ...errors,
  ...[400, 401, 500].map((status) => new Response(null, { status })),
];

describe.each(Object.entries(places))("in %s,", (_, place) => {
  describe.each(Object.entries(wrappers))("a success that %s made", (_, wrap) => {
    test("from a refusal lets nobody in, and is reported", async () => {
      for (const value of refusals) {
        const onThrow = vi.fn();
        expect(await place(wrap(value), onThrow)()).toBe(false);
        expect(onThrow.mock.lastCall[0].message).toMatch(/\w+\(\) made a success of it/);
      }
    });

    test("from nothing passes, with one warning for each check", async () => {
      for (const [index, value] of [null, undefined].entries()) {
        const getsIn = place(wrap(value));
        expect([await getsIn(), await getsIn()]).toEqual([true, true]);
        expect(warn).toHaveBeenCalledTimes(index + 1);
        expect(warn.mock.lastCall[0]).toContain(`but got ${value}`);
      }
    });

    test("from other data passes in silence", async () => {
      for (const value of [true, 0, "", { status: 403 }, [], new Date(), new Response()]) {
        expect(await place(wrap(value))()).toBe(true);
      }
      expect(warn).not.toHaveBeenCalled();
    });
  });

  test("a failure that map or attempt made a success of lets nobody in, at any depth", async () => {
    const wrapping = [wrappers.map, wrappers["an async map"], wrappers.attempt];
    for (const value of [err("NO"), map(ok(), () => err("NO")), map(ok(), () => false)]) {
      for (const wrap of wrapping) {
        const onThrow = vi.fn();
        expect(await place(wrap(value), onThrow)()).toBe(false);
        expect(onThrow.mock.lastCall[0].message).toMatch(/\w+\(\) made a success of it/);
      }
    }
  });

  test("a wrapped success passes, as does data that only has a status", async () => {
    for (const value of [ok(false), ok(err("NO")), map(ok(), () => null), { status: "error" }]) {
      expect(await place(wrappers.attempt(value))()).toBe(true);
    }
  });

  test("an explicit ok passes in silence, whatever it holds", async () => {
    for (const value of [...refusals, null, undefined]) {
      expect(await place(compose(done, () => ok(value)))()).toBe(true);
    }
    expect(warn).not.toHaveBeenCalled();
  });
});

test("a context may be any value, except a false at the end of compose or gen", async () => {
  const passes = async (context) =>
    (await get(toHandler({ ...ping, context, onThrow() {} }, done))).ok;
  for (const [name, wrap] of Object.entries(wrappers)) {
    expect(await passes(wrap(false))).toBe(name !== "compose" && name !== "gen");
    for (const value of [undefined, new Error()]) expect(await passes(wrap(value))).toBe(true);
  }
  expect(await passes(wrappers.attempt(err("NO_USER")))).toBe(true);
  expect(warn).not.toHaveBeenCalled();
});

describe("a failure of before", () => {
  async function replyTo(before) {
    const onThrow = vi.fn();
    const response = await get(toRouter({ ping: toHandler(ping, done) }, { before, onThrow }));
    return [response.status, await response.text(), onThrow.mock.calls.flat()];
  }
  const Session = z.strictObject({});

  test.each([
    ["NETWORK_ERROR", 502, closedPort],
    ["HTTP_ERROR", 502, () => answer(500, { message: "secret" })],
    ["INVALID_RESULT", 500, () => answer(200, { secret: 1 })],
  ])("that is another service's %s is hidden and logged", async (code, status, serveAuth) => {
    const baseUrl = await serveAuth();
    for (const before of [
      () => fetchJson(Session, baseUrl),
      () => createFetch({ baseUrl }).json(Session, "/a b"),
    ]) {
      const [sentStatus, body, logged] = await replyTo(before);
      expect([sentStatus, JSON.parse(body).code]).toEqual([status, code]);
      expect(body).not.toMatch(/127\.0|secret/);
      expect(logged).toMatchObject([{ code, message: expect.stringContaining(baseUrl) }]);
    }
  });

  test("that the endpoint declares still shows nothing of the other service", async () => {
    const url = await answer(503, { message: "secret" });
    const result = schemaResult(schemaResultSuccess(), schemaResultError(fetchErrors));
    const options = { before: () => fetchJson(Session, url), onThrow() {} };
    const response = await get(toRouter({ ping: toHandler({ ...ping, result }, done) }, options));
    expect(await response.json()).toEqual(
      err("HTTP_ERROR", "HTTP_ERROR", { httpStatus: 503, body: "" }),
    );
  });

  test("from a rule loses the URL, and one that the service itself sent keeps its message", async () => {
    const refused = err("NOT_FOUND", "Sign in first");
    const url = await answer(404, refused);
    const byRule = () => fetchJson(Session, url, { errors: { 404: "UNAUTHORIZED" } });
    expect(await replyTo(byRule)).toEqual([401, JSON.stringify(err("UNAUTHORIZED")), []]);
    expect(await replyTo(() => fetchResult(ping.result, url))).toEqual([
      404,
      JSON.stringify(refused),
      [],
    ]);
  });

  test.each([closedPort, () => answer(500, "secret"), () => answer(200, { secret: 1 })])(
    "stays hidden in a copy under another code: %#",
    async (serveAuth) => {
      const failure = await createFetch({ baseUrl: await serveAuth() }).json(Session, "/");
      for (const message of [failure.message, `${failure.message}. Try again`]) {
        const [, body] = await replyTo(() => err("FORBIDDEN", message));
        expect(JSON.parse(body)).toEqual(err("FORBIDDEN"));
      }
    },
  );

  test.each([
    err("NETWORK_ERROR", "https://auth.invalid/me: connect ECONNREFUSED"),
    err("UNAUTHORIZED", "https://auth.invalid/me: HTTP 401, secret"),
    err("AUTH_DOWN", "https://auth.invalid/me: getaddrinfo ENOTFOUND auth.invalid"),
    err("AUTH_DOWN", "https://auth.invalid/me: timed out after 30000 ms"),
  ])("that another process stored stays hidden: $code", async (stored) => {
    expect(JSON.parse((await replyTo(() => stored))[1])).toEqual(err(stored.code));
  });

  test.each(["/u/1: only admins", "https://a.example: not allowed"])(
    "keeps the user's own message %s",
    async (message) => {
      const own = err("FORBIDDEN", message);
      expect(await replyTo(() => own)).toEqual([403, JSON.stringify(own), []]);
    },
  );

  test.each([
    (cause) => cause.stack.split("\n"),
    (cause) => {
      throw cause;
    },
    (cause) => Promise.reject(cause),
  ])("is sent whatever onThrow does with it: %#", async (onThrow) => {
    const log = vi.spyOn(console, "error").mockImplementation(() => {});
    onTestFinished(() => log.mockRestore());
    const odd = err("NO_TENANT", "Unknown host");
    const response = await get(
      toRouter({ ping: toHandler(ping, done) }, { before: () => odd, onThrow }),
    );
    expect([response.status, await response.json(), log.mock.calls.length]).toEqual([500, odd, 1]);
  });

  test("of the user's own is sent, and logged only if it is an undeclared 500", async () => {
    const [odd, slow] = [err("NO_TENANT", "Unknown host"), err("TIMEOUT", "Try later")];
    expect(await replyTo(() => odd)).toEqual([500, JSON.stringify(odd), [odd]]);
    expect(await replyTo(() => slow)).toEqual([504, JSON.stringify(slow), []]);
  });
});

test.each(["context", "guard", "handler"])(
  "another service's wrong reply, passed on undeclared by the %s, is hidden and logged",
  async (place) => {
    const url = await answer(200, { secret: 1 });
    const [call, onInvalid] = [() => fetchJson(z.strictObject({}), url), vi.fn()];
    const { handler, ...checks } = { handler: done, [place]: call };
    const response = await get(toHandler({ ...ping, ...checks, onInvalid }, handler));
    expect(await response.json()).toEqual(err("INVALID_RESULT", "Invalid result", { issues: [] }));
    expect(onInvalid.mock.calls).toMatchObject([[{ message: expect.stringContaining(url) }]]);
  },
);

test.each([
  [() => resultFunction(ping, done, { guard: done }), "resultFunction: A third argument"],
  [() => toHandler({ ...ping, before: done }, done), "toHandler: options.before is ignored"],
  [() => resultFunction({ ...ping, before: done }, done), "pass it to toRouter"],
  [() => toHandler(ping, done, { context: done }), "write toHandler({ ...endpoint, context }"],
  [
    () => toRouter({ b: toHandler(ping, done) }, { endpoints: { b: { ...ping, path: "/b" } } }),
    "The handler b serves GET /, but that endpoint is GET /b",
  ],
])("a check or a handler in the wrong place is warned about: %#", (define, warning) => {
  define();
  expect(warn.mock.calls).toEqual([[expect.stringContaining(warning)]]);
});

test("a handler for an equal endpoint, or for a list of them, is not", () => {
  const byId = (name) => ({ ...ping, path: `/a/:${name}`, input: z.object({ [name]: z.int() }) });
  toRouter({ a: toHandler(byId("id"), done) }, { endpoints: { a: byId("key") } });
  toHandler({ ...ping, before: "2024" }, done, 0);
  expect(warn).not.toHaveBeenCalled();
});
