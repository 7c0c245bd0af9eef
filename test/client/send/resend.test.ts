import { AsyncLocalStorage } from "node:async_hooks";
import { Readable } from "node:stream";
import ky from "ky";
import { createFetch, err, ok } from "ts-result-zod/lite";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import * as z from "zod";
import { apiOf, breakOff, gate, hangUp, stall } from "../../support/api";

const Text = z.string();
const done = [200, '"done"'];
const again = (status) => [status, "", { "retry-after": "0" }];
const times = (length, make) => Promise.all(Array.from({ length }, (_, index) => make(index)));

describe("retries", () => {
  async function triesFor(first, own, shared = { retries: 1 }) {
    const { api, seen } = await apiOf([first, done], shared);
    await api.json(Text, "/", own);
    return seen.length;
  }

  test("are off by default, and a call can turn them off", async () => {
    expect([
      await triesFor(again(503), {}, {}),
      await triesFor(again(503), { retries: 0 }),
    ]).toEqual([1, 1]);
  });

  test("follow a network error and six statuses, and nothing else", async () => {
    for (const reply of [hangUp, breakOff(200), ...[408, 429, 500, 502, 503, 504].map(again)]) {
      expect(await triesFor(reply)).toBe(2);
    }
    for (const reply of [[200, "<html>"], breakOff(404), ...[400, 401, 404, 409, 501].map(again)]) {
      expect(await triesFor(reply)).toBe(1);
    }
    expect(await triesFor(stall, { timeoutMs: 200 })).toBe(1);
  });

  test.each([
    ...["GET", "HEAD", "OPTIONS", "PUT", "delete", "QUERY"].map((method) => [{ method }, 2]),
    [{ method: "POST" }, 1],
    [{ method: "patch" }, 1],
    [{ json: 1 }, 1],
    [{ json: 1, idempotent: true }, 2],
    [{ method: "PUT", idempotent: false }, 1],
  ])("%j is sent %d times", async (options, tries) => {
    expect([await triesFor(again(503), options), await triesFor(hangUp, options)]).toEqual([
      tries,
      tries,
    ]);
  });

  test("never send a body that can be read only once", async () => {
    const bytes = async function* () {
      yield Buffer.from("a");
    };
    for (const body of [bytes(), ReadableStream.from(bytes()), Readable.from(bytes())]) {
      expect(await triesFor(again(503), { method: "PUT", body, idempotent: true })).toBe(1);
    }
  });

  test("end with the last failure, and send the same body each time", async () => {
    const { api, seen } = await apiOf([again(500), again(503)], {
      retries: 2,
      errors: { 503: "BUSY" },
    });
    expect((await api.json(Text, "/", { method: "PUT", json: [1] })).code).toBe("BUSY");
    expect(seen.map(({ body }) => body)).toEqual(["[1]", "[1]", "[1]"]);
  });

  /** The waits between the tries of one call, on a fake clock. */
  async function waitsFor(headers, retries) {
    vi.useFakeTimers({ now: 0 });
    onTestFinished(() => vi.useRealTimers());
    const sentAt = [];
    const fetch = () => sentAt.push(Date.now()) && new Response(null, { status: 429, headers });
    const pending = createFetch({ baseUrl: "/", fetch, retries, timeoutMs: 100 }).json(Text, "/");
    await vi.runAllTimersAsync();
    expect((await pending).code).toBe("HTTP_ERROR");
    return sentAt.slice(1).map((at, index) => at - sentAt[index]);
  }

  test("wait longer each time, at random, and past the timeout of one try", async () => {
    const random = vi.spyOn(Math, "random").mockReturnValue(0);
    onTestFinished(() => random.mockRestore());
    expect(await waitsFor({}, 8)).toEqual([300, 600, 1200, 2400, 4800, 9600, 19_200, 30_000]);
    random.mockReturnValue(1);
    expect(await waitsFor({}, 2)).toEqual([150, 300]);
    expect(await waitsFor({ "retry-after": "soon" }, 1)).toEqual([150]);
  });

  test.each([
    ["2", [2000]],
    ["30", [30_000]],
    ["31", []],
    [new Date(5000).toUTCString(), [5000]],
    [new Date(60_000).toUTCString(), []],
  ])("obey Retry-After: %s", async (value, waits) => {
    expect(await waitsFor({ "retry-after": value }, 1)).toEqual(waits);
  });

  test("read a Retry-After date that has no zone as GMT", async () => {
    vi.stubEnv("TZ", "America/New_York");
    onTestFinished(() => vi.unstubAllEnvs());
    expect(await waitsFor({ "retry-after": "Thu Jan  1 00:00:05 1970" }, 1)).toEqual([5000]);
  });

  test("stop waiting for a signal", async () => {
    const controller = new AbortController();
    const { api, seen } = await apiOf(() => {
      setTimeout(() => controller.abort(), 100);
      return [503, "", { "retry-after": "30" }];
    });
    const options = { retries: 3, signal: controller.signal, errors: { 503: "BUSY" } };
    expect([(await api.json(Text, "/", options)).code, seen.length]).toEqual(["ABORTED", 1]);
  });
});

describe("retryPolicy", () => {
  test("is asked after a timeout, a broken request and any error status, before the rules", async () => {
    const retryPolicy = vi.fn(() => 0);
    const replies = [stall, hangUp, [409, "Locked"], [503, "", { "retry-after": "7" }], done];
    const { api } = await apiOf(replies, {
      retryPolicy,
      retries: 9,
      timeoutMs: 500,
      errors: { 409: "LOCKED" },
    });
    expect(await api.json(Text, "/")).toEqual(ok("done"));
    expect(retryPolicy.mock.calls.flat()).toMatchObject([
      { tries: 1, failure: { code: "TIMEOUT" }, response: undefined, delayMs: undefined },
      { tries: 2, failure: { code: "NETWORK_ERROR" }, delayMs: expect.any(Number) },
      {
        tries: 3,
        failure: { code: "HTTP_ERROR", details: { body: "Locked" } },
        response: { status: 409 },
        delayMs: undefined,
      },
      { tries: 4, delayMs: 7000 },
    ]);
  });

  test.each([
    ["allows two retries by default", [500, ""], {}, 3, 2],
    ["is not asked without a retry left", [500, ""], { retries: 0 }, 1, 0],
    ["nor for a POST", [500, ""], { json: 1 }, 1, 0],
    ["nor for a wrong body", [200, "<html>"], {}, 1, 0],
    ["nor for a 304", [304, ""], {}, 1, 0],
    ["gives way to a call's, which stops with undefined", [500, ""], { retryPolicy() {} }, 1, 0],
  ])("%s", async (_, reply, options, sent, asked) => {
    const retryPolicy = vi.fn(() => 0);
    const { api, seen } = await apiOf([reply], { retryPolicy });
    await api.json(Text, "/", options);
    expect([seen.length, retryPolicy.mock.calls.length]).toEqual([sent, asked]);
  });

  test("is not asked for the 401 that starts a refresh, nor once a signal has fired", async () => {
    const retryPolicy = vi.fn();
    const { api } = await apiOf([[401, ""], done, stall], {
      retryPolicy,
      auth: { refresh: () => ok() },
    });
    expect(await api.json(Text, "/")).toEqual(ok("done"));
    expect((await api.json(Text, "/", { signal: AbortSignal.timeout(20) })).code).toBe("TIMEOUT");
    expect(retryPolicy).not.toHaveBeenCalled();
  });

  test.each([true, false, null, -1, NaN, Infinity, "1", Promise.resolve(1)])(
    "must not return %s",
    async (wait) => {
      const { api } = await apiOf([[500, ""]], { retryPolicy: () => wait });
      await expect(api.json(Text, "/")).rejects.toThrow(
        "milliseconds or undefined from options.retryPolicy",
      );
    },
  );
});

describe("auth", () => {
  const needsNew = ({ headers }) => (headers.authorization === "Bearer new" ? done : [401, ""]);
  const tokensIn = (seen) => seen.map(({ headers }) => headers.authorization);

  test("sends the token as Bearer, or nothing without one", async () => {
    const token = vi.fn().mockResolvedValueOnce("a").mockReturnValueOnce(null);
    const { api, seen } = await apiOf([again(503), done], { auth: { token }, retries: 1 });
    await api.json(Text, "/");
    await api.json(Text, "/");
    expect(tokensIn(seen)).toEqual(["Bearer a", "Bearer a", undefined]);
  });

  test("refreshes once for all the calls that sent a token, late ones too", async () => {
    const [lateReply, lateToken] = [gate(), gate()];
    const token = vi.fn(() => "old").mockImplementationOnce(() => lateToken.opened);
    const refresh = vi.fn(async () => ok("new"));
    const { api } = await apiOf(
      async (request) => {
        if (request.url === "/late") await lateReply.opened;
        return needsNew(request);
      },
      { auth: { token, refresh } },
    );
    const late = [api.json(Text, "/"), api.json(Text, "/late")];
    expect(await times(5, () => api.json(Text, "/", { json: 1 }))).toEqual(
      Array(5).fill(ok("done")),
    );
    lateToken.open("old");
    lateReply.open();
    expect(await Promise.all(late)).toEqual([ok("done"), ok("done")]);
    expect(refresh.mock.calls).toEqual([["old"]]);
  });

  test("sends a POST once more and no further, and remembers nothing afterwards", async () => {
    const refresh = vi.fn(() => ok("also refused"));
    const options = {
      auth: { token: () => "old", refresh },
      retries: 3,
      errors: { 401: "SIGNED_OUT" },
    };
    const { api, seen } = await apiOf(needsNew, options);
    expect((await api.json(Text, "/", { json: 1 })).code).toBe("SIGNED_OUT");
    expect(tokensIn(seen)).toEqual(["Bearer old", "Bearer also refused"]);
    await api.json(Text, "/");
    expect(refresh).toHaveBeenCalledTimes(2);
  });

  test("gives the failure of a refresh to its calls, and to onFailure", async () => {
    const [refresh, onFailure] = [vi.fn(() => err("EXPIRED")), vi.fn()];
    const { api } = await apiOf(needsNew, { auth: { token: () => "old", refresh }, onFailure });
    expect(await times(3, () => api.json(Text, "/"))).toEqual(Array(3).fill(err("EXPIRED")));
    expect([refresh.mock.calls.length, onFailure.mock.calls.length]).toEqual([1, 3]);
  });

  test("renews a cookie session once for each time that it ends", async () => {
    let isSignedIn = false;
    const refresh = vi.fn(() => {
      isSignedIn = true;
      return ok();
    });
    const { api, seen } = await apiOf(() => (isSignedIn ? done : [401, ""]), { auth: { refresh } });
    for (const count of [1, 2]) {
      isSignedIn = false;
      expect(await times(4, () => api.json(Text, "/"))).toEqual(Array(4).fill(ok("done")));
      expect(refresh).toHaveBeenCalledTimes(count);
    }
    expect(new Set(tokensIn(seen))).toEqual(new Set([undefined]));
  });

  test.each([ok("new"), ok()])(
    "refreshes once in an app that starts without a token: %j",
    async (renewed) => {
      let stored = null;
      const refresh = vi.fn(() => {
        stored = "new";
        return renewed;
      });
      const { api } = await apiOf(needsNew, { auth: { token: () => stored, refresh } });
      expect(await times(4, () => api.json(Text, "/"))).toEqual(Array(4).fill(ok("done")));
      expect(refresh).toHaveBeenCalledOnce();
    },
  );

  const user = new AsyncLocalStorage();
  test.each([
    ["stale tokens", { token: () => `old-${user.getStore()}` }, undefined],
    ["no token", { token: () => undefined }, undefined],
    ["no token function", {}, undefined],
    ["cookies", {}, () => ({ cookie: `id=${user.getStore()}` })],
  ])("never gives one user another's token: %s", async (_, auth, headers) => {
    const refresh = async () => ok(`new-${user.getStore()}`);
    const { api } = await apiOf(
      ({ headers: { authorization = "" } }) =>
        authorization.startsWith("Bearer new-") ? [200, `"${authorization.slice(11)}"`] : [401, ""],
      { auth: { ...auth, refresh }, headers },
    );
    const names = await times(150, (index) => user.run(index % 50, () => api.json(Text, "/")));
    expect(names).toEqual(names.map((_, index) => ok(`${index % 50}`)));
  });

  test("does not sign one user out for another's lack of a session", async () => {
    const refresh = async () => (user.getStore() ? ok("new") : err("EXPIRED"));
    const { api } = await apiOf(needsNew, { auth: { token: () => undefined, refresh } });
    const results = await times(2, (index) => user.run(index, () => api.json(Text, "/")));
    expect(results).toEqual([err("EXPIRED"), ok("done")]);
  });

  test.each([{}, { token: () => null }])(
    "in a browser, all calls share a refresh that fails: %#",
    async (auth) => {
      vi.stubGlobal("document", {});
      onTestFinished(() => vi.unstubAllGlobals());
      const refresh = vi.fn(async () => err("EXPIRED"));
      const headers = () => ({ "x-request-id": String(Math.random()) });
      const { api } = await apiOf(needsNew, { auth: { ...auth, refresh }, headers });
      expect(await times(4, () => api.json(Text, "/"))).toEqual(Array(4).fill(err("EXPIRED")));
      expect(refresh).toHaveBeenCalledOnce();
    },
  );

  test.each(["authorization", "cookie", "x-session"])(
    "does not share a refresh among users who differ in the header %s",
    async (name) => {
      const headers = () => ({ [name]: `${user.getStore()}` });
      const { api } = await apiOf(needsNew, {
        headers,
        auth: { refresh: async () => err("LOCKED", `${user.getStore()}`) },
      });
      const results = await times(2, (index) => user.run(index, () => api.json(Text, "/")));
      expect(results).toEqual([err("LOCKED", "0"), err("LOCKED", "1")]);
    },
  );

  test("does not send a POST again whose redirect ended in the 401", async () => {
    const auth = { token: () => "old", refresh: vi.fn(() => ok("new")) };
    const { api, seen } = await apiOf(
      [
        [303, "", { location: "/b" }],
        [401, ""],
      ],
      { auth },
    );
    expect([(await api.json(Text, "/", { json: 1 })).code, seen.length]).toEqual(["HTTP_ERROR", 2]);
    expect(auth.refresh).toHaveBeenCalledOnce();
  });

  test.each([fetch, ky])(
    "a 401 from another origin, after a redirect, starts no refresh: %#",
    async (fetch) => {
      const other = await apiOf([[401, ""]]);
      const auth = { token: () => "old", refresh: vi.fn(() => ok("new")) };
      const { api } = await apiOf([[302, "", { location: other.baseUrl }]], { auth, fetch });
      expect([(await api.json(Text, "/")).details.httpStatus, auth.refresh.mock.calls]).toEqual([
        401,
        [],
      ]);
    },
  );

  const jwt = (claims) => `e30.${Buffer.from(JSON.stringify(claims)).toString("base64url")}.c2ln`;
  test.each([
    [jwt({ sub: "ada", name: "Zoë ???>>>" }), jwt({ sub: "bob" }), "ABORTED"],
    [jwt({ sub: 1 }), jwt({ sub: 2 }), "ABORTED"],
    [jwt({ sub: 1 }), jwt({ sub: "1", exp: 2 }), undefined],
    [jwt({ sub: "ada" }), "opaque", undefined],
    [jwt(null), jwt({ sub: "bob" }), undefined],
    [undefined, jwt({ sub: "bob" }), undefined],
  ])("a call is not sent again with the JWT of another user: %#", async (first, next, code) => {
    const { api, seen } = await apiOf([[401, ""], done], {
      auth: { token: () => first, refresh: () => ok(next) },
    });
    const result = await api.json(Text, "/", { json: 1 });
    expect([result.code, seen.length]).toEqual([code, code ? 1 : 2]);
    if (code) expect(result.message).toContain("one client for each sign-in");
  });

  test("users who share a public key and differ in their cookie each get their own refresh", async () => {
    const { api } = await apiOf(
      ({ headers }) =>
        headers.authorization === "Bearer public" ? [401, ""] : [200, `"${headers.authorization}"`],
      {
        headers: () => ({ cookie: `id=${user.getStore()}` }),
        auth: { token: () => "public", refresh: async () => ok(`user-${user.getStore()}`) },
      },
    );
    const names = await times(5, (index) =>
      user.run(index, () => api.json(Text, "/", { json: 1 })),
    );
    expect(names).toEqual(names.map((_, index) => ok(`Bearer user-${index}`)));
  });

  test.each([
    [2, true, ok("done"), ["0", "1", "2"]],
    [2, false, ok("done"), ["0", "1", "2"]],
    [3, true, { details: { httpStatus: 401 } }, ["0", "1", "2"]],
  ])(
    "a 401 that comes after %d rotations is sent three times at most (all by calls: %s)",
    async (rotations, byCalls, expected, sent) => {
      const [late, arrived] = [gate(), gate()];
      let [valid, stored] = [0, "0"];
      function refresh() {
        stored = `${valid}`;
        return ok(stored);
      }
      const { api, seen } = await apiOf(
        async ({ url, headers }) => {
          if (url === "/late") await (arrived.open() ?? late.opened);
          return headers.authorization === `Bearer ${valid}` ? done : [401, ""];
        },
        {
          auth: { token: () => stored, refresh },
          signal: byCalls ? undefined : new AbortController().signal,
        },
      );
      const pending = api.json(Text, "/late");
      await arrived.opened;
      while (valid < rotations) await (++valid === 1 || byCalls ? api.json(Text, "/") : refresh());
      late.open();
      expect(await pending).toMatchObject(expected);
      expect(tokensIn(seen.filter(({ url }) => url === "/late"))).toEqual(
        sent.map((token) => `Bearer ${token}`),
      );
    },
  );

  test("a client that outlives a sign-in does not take the next user's token after a resend", async () => {
    let stored = "ada-1";
    const { api, seen } = await apiOf(
      ({ headers }) => {
        if (headers.authorization === "Bearer ada-2") stored = "bob";
        return headers.authorization === "Bearer bob" ? done : [401, ""];
      },
      { auth: { token: () => stored, refresh: () => ok("ada-2") } },
    );
    expect((await api.json(Text, "/", { json: 1 })).details.httpStatus).toBe(401);
    expect(tokensIn(seen)).toEqual(["Bearer ada-1", "Bearer ada-2"]);
  });

  test("calls whose new token is refused too cause no second refresh", async () => {
    const refresh = vi.fn(async () => ok("also refused"));
    const { api, seen } = await apiOf(needsNew, { auth: { token: () => "old", refresh } });
    await times(5, () => api.json(Text, "/"));
    expect([refresh.mock.calls.length, seen.length]).toEqual([1, 10]);
  });

  test("a refresh whose timer has died is forgotten by the clock, and a waiting call has its own", async () => {
    vi.useFakeTimers();
    onTestFinished(() => vi.useRealTimers());
    const refresh = vi.fn(() => ok("new")).mockReturnValueOnce(new Promise(() => {}));
    const fetch = (_, { headers }) =>
      Response.json("done", { status: headers.get("authorization") === "Bearer new" ? 200 : 401 });
    const api = createFetch({
      baseUrl: "/",
      fetch,
      timeoutMs: 1000,
      auth: { token: () => "old", refresh },
    });
    void api.json(Text, "/");
    await vi.advanceTimersByTimeAsync(0);
    vi.clearAllTimers();

    const waiting = api.json(Text, "/", { timeoutMs: Infinity });
    await vi.advanceTimersByTimeAsync(1001);
    expect([(await waiting).code, await api.json(Text, "/")]).toEqual(["TIMEOUT", ok("done")]);
  });

  test.each([
    ["new", "Bearer new"],
    ["old", undefined],
  ])("after a refresh that stores %s and returns no token, sends %s", async (next, sent) => {
    let stored = "old";
    function refresh() {
      stored = next;
      return ok();
    }
    const { api, seen } = await apiOf(needsNew, { auth: { token: () => stored, refresh } });
    await api.json(Text, "/");
    expect(tokensIn(seen)).toEqual(["Bearer old", sent]);
  });

  test("the timeout of the call that started a refresh does not end it for another", async () => {
    const renewal = gate();
    const refresh = vi.fn(() => renewal.opened);
    const { api } = await apiOf(needsNew, { auth: { token: () => "old", refresh } });
    const hasty = api.json(Text, "/", { timeoutMs: 500 });
    await vi.waitFor(() => expect(refresh).toHaveBeenCalled());
    const patient = api.json(Text, "/");
    expect((await hasty).code).toBe("TIMEOUT");
    renewal.open(ok("new"));
    expect([await patient, refresh.mock.calls.length]).toEqual([ok("done"), 1]);
  });

  test("leaves alone a call that names authorization itself", async () => {
    const refresh = vi.fn();
    const { api, seen } = await apiOf(needsNew, { auth: { token: () => "old", refresh } });
    await api.json(Text, "/", { headers: { Authorization: "Basic x" } });
    await api.json(Text, "/", { headers: { authorization: undefined } });
    expect([tokensIn(seen), refresh.mock.calls]).toEqual([["Basic x", undefined], []]);
  });

  test("sends no token through a redirect to another origin", async () => {
    const other = await apiOf([done]);
    const { api } = await apiOf([[307, "", { location: other.baseUrl }]], {
      auth: { token: () => "a" },
    });
    expect([await api.json(Text, "/"), tokensIn(other.seen)]).toEqual([ok("done"), [undefined]]);
  });

  test("does not send a stream twice, but refreshes for the next call", async () => {
    const refresh = vi.fn(() => ok("new"));
    const { api, seen } = await apiOf(needsNew, { auth: { token: () => "old", refresh } });
    const failure = await api.json(Text, "/", { method: "POST", body: Readable.from(["a"]) });
    expect([failure.details.httpStatus, seen.length, refresh.mock.calls.length]).toEqual([
      401, 1, 1,
    ]);
  });

  test("a refresh that hangs is a TIMEOUT, and the next call starts another", async () => {
    const refresh = vi.fn(() => ok("new")).mockReturnValueOnce(new Promise(() => {}));
    const { api } = await apiOf(needsNew, {
      auth: { token: () => "old", refresh },
      timeoutMs: 300,
    });
    expect((await api.json(Text, "/")).code).toBe("TIMEOUT");
    expect(await api.json(Text, "/")).toEqual(ok("done"));
  });

  test("the abort of the call that started a refresh does not end it for another", async () => {
    const [controller, renewal] = [new AbortController(), gate()];
    const refresh = vi.fn(() => controller.abort() ?? renewal.opened);
    const { api, seen } = await apiOf(needsNew, { auth: { token: () => "old", refresh } });
    expect((await api.json(Text, "/", { signal: controller.signal })).code).toBe("ABORTED");
    const second = api.json(Text, "/");
    await vi.waitFor(() => expect(seen).toHaveLength(2));
    renewal.open(ok("new"));
    expect([await second, refresh.mock.calls.length]).toEqual([ok("done"), 1]);
  });

  const fail = () => Promise.reject(new RangeError("bug"));
  test.each([
    [{ headers: fail }, "bug"],
    [{ auth: { token: fail } }, "bug"],
    [{ auth: { refresh: fail } }, "bug"],
    [{ auth: { refresh: () => "new" } }, "a result from auth.refresh"],
    [{ auth: { refresh: () => ok({ token: "new" }) } }, "a string as the token"],
    [{ auth: { token: () => "sec\nret" } }, /valid HTTP headers, but got [\w ,]+$/],
  ])("a bug in a callback rejects the call: %#", async (options, message) => {
    const { api } = await apiOf(needsNew, options);
    await expect(api.json(Text, "/")).rejects.toThrow(message);
  });
});
