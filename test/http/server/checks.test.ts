import {
  compose,
  err,
  gen,
  getCause,
  ok,
  resultFunction,
  schemaResult,
  schemaResultError,
  schemaResultSuccess,
  step,
} from "ts-result-zod";
import { createClient, toHandler, toRouter } from "ts-result-zod/http";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { boom, explode } from "../../support/results";
import { serveWeb } from "../../support/server";

const errors = schemaResultError({ FORBIDDEN: null, CONFLICT: z.object({ id: z.int() }) });
const result = schemaResult(schemaResultSuccess(z.string()), errors);
const endpoint = { method: "GET", path: "/", result };
const login = "https://example.com/login";

const waysToWrite = {
  plain: (decide) => decide,
  async: (decide) => async () => decide(),
  compose: (decide) => compose(() => ok("ada"), decide),
  "async compose": (decide) =>
    compose(
      async () => "ada",
      async () => decide(),
    ),
  gen: (decide) => () =>
    gen(function* () {
      yield* step(ok());
      return decide();
    }),
  "async gen around compose": (decide) => () =>
    gen(async function* () {
      yield* step(Promise.resolve(ok()));
      return compose(decide)();
    }),
};

// Each has the status of its reply, and what `onThrow` hears.
const waysToRefuse = {
  "a failure": [() => err("FORBIDDEN"), 403],
  false: [() => false, 500, /Expected a result from options\.\w+, but got a boolean/],
  "a redirect": [() => Response.redirect(login), 302],
  "a thrown redirect": [
    () => {
      throw Response.redirect(login);
    },
    302,
  ],
  "a throw": [explode, 500, /secret text/],
};

const places = {
  before: (check) => [{}, { before: check }],
  context: (check) => [{ context: check }, {}],
  "the router's context": (check) => [{}, { context: check }],
  guard: (check) => [{ guard: check }, {}],
};

describe.each(Object.entries(waysToWrite))("a check written as %s", (_, write) => {
  describe.each(Object.entries(waysToRefuse))(
    "that ends in %s",
    (way, [decide, status, reported]) => {
      const expectReported = (onThrow) =>
        expect(onThrow.mock.calls.map(([cause]) => cause.message)).toEqual(
          reported ? [expect.stringMatching(reported)] : [],
        );

      test.each(Object.entries(places))("as %s stops a handler and a stream", async (_, place) => {
        for (const stream of [false, true]) {
          const [handler, onThrow, onResult] = [vi.fn(), vi.fn(), vi.fn()];
          const [own, shared] = place(write(decide));
          const get = toHandler({ ...endpoint, stream, ...own }, handler);
          const response = await toRouter({ get }, { ...shared, onThrow, onResult })("/");
          expect(response.status).toBe(status);
          expect(response.headers.get("location")).toBe(status === 302 ? login : null);
          expect(handler).not.toHaveBeenCalled();
          expect(onResult).toHaveBeenCalledTimes(1);
          expectReported(onThrow);
        }
      });

      test.each(["context", "guard"])("as %s stops a resultFunction", async (option) => {
        const [handler, onThrow] = [vi.fn(), vi.fn()];
        const call = resultFunction({ result, [option]: write(decide), onThrow }, handler);
        const outcome = await call().catch((thrown) => thrown);
        expect(handler).not.toHaveBeenCalled();
        // A function has no response. A redirect is thrown on for the framework, unless it is returned
        // bare, which is no result.
        if (way.includes("redirect")) expect([302, "error"]).toContain(outcome.status);
        else {
          expect(outcome.code).toBe(status === 403 ? "FORBIDDEN" : "UNEXPECTED_ERROR");
          expectReported(onThrow);
        }
      });
    },
  );

  test.each(Object.entries(places))(
    "that returns ok(false) as %s lets the caller in",
    async (name, place) => {
      const [own, shared] = place(write(() => ok(false)));
      const get = toHandler({ ...endpoint, ...own }, (_input, { context }) => ok(`${context}`));
      const data = ["context", "guard"].includes(name) ? "false" : "undefined";
      expect(await (await toRouter({ get }, shared)("/")).json()).toEqual(ok(data));
    },
  );
});

test("a handler's false from compose is still data", async () => {
  const get = toHandler(
    { ...endpoint, result: schemaResultSuccess(z.boolean()) },
    compose(() => false),
  );
  expect(await (await get(new Request("http://localhost/"))).json()).toEqual(ok(false));
});

describe("before", () => {
  const get = toHandler(endpoint, () => ok("in"));

  test("runs ahead of a handler's own context, which cannot switch it off", async () => {
    const context = vi.fn(() => ok());
    const own = toHandler({ ...endpoint, context, before: () => ok() }, () => ok("in"));
    const response = await toRouter({ own }, { before: () => err("FORBIDDEN") })("/");
    expect([response.status, context.mock.calls]).toEqual([403, []]);
  });

  test("gets the request, the endpoint, the reply's headers and the framework's arguments", async () => {
    const before = vi.fn((_request, { headers }) => ok(headers.set("x-left", "9")));
    const router = toRouter({ get }, { before });
    const request = new Request("http://localhost/");
    expect((await router(request, "env")).headers.get("x-left")).toBe("9");
    expect((await router("/unknown")).status).toBe(404);
    expect(before.mock.calls).toEqual([
      [request, { endpoint, headers: expect.any(Headers) }, "env"],
    ]);
  });

  test.each([
    [err("CONFLICT", "Taken", { id: 1, secret: 2 }), 409, err("CONFLICT", "Taken", { id: 1 })],
    [err("RATE_LIMITED", "Slow down", { secret: 2 }), 429, err("RATE_LIMITED", "Slow down")],
    [err("CLOSED", "Closed", { secret: 2 }), 500, err("CLOSED", "Closed")],
  ])("sends %j as far as the endpoint declares it", async (failure, status, sent) => {
    const [onResult, onInvalid] = [vi.fn(), vi.fn()];
    const url = await serveWeb(toRouter({ get }, { before: () => failure, onResult, onInvalid }));
    const response = await fetch(url);
    expect([response.status, await response.json()]).toEqual([status, sent]);
    expect(onResult.mock.calls[0][0]).toBe(failure);
    expect(onInvalid).not.toHaveBeenCalled();
  });

  test("has its undeclared failure read by a client as HTTP_ERROR, with or without the envelope", async () => {
    for (const envelope of [true, false]) {
      const one = { ...endpoint, envelope };
      const before = () => err("UNAUTHORIZED", "Sign in");
      const fetch = toRouter({ one: toHandler(one, () => ok("in")) }, { before });
      expect(await createClient({ one }, { baseUrl: "", fetch }).one()).toMatchObject({
        code: "HTTP_ERROR",
        message: expect.stringContaining("Sign in"),
        details: { httpStatus: 401 },
      });
    }
  });

  test("does not excuse a handler's undeclared failure, and keeps the cause of its own throw", async () => {
    const [onResult, quiet] = [vi.fn(), { onInvalid() {}, onThrow() {} }];
    const wrong = toHandler(endpoint, () => err("UNAUTHORIZED"));
    expect((await toRouter({ wrong }, { ...quiet, before: () => ok() })("/")).status).toBe(500);
    await toRouter({ get }, { ...quiet, before: explode, onResult })("/");
    expect(getCause(onResult.mock.calls[0][0])).toBe(boom);
    expect(() => toRouter({ get }, { before: true })).toThrow(/function for options.before/);
  });
});
