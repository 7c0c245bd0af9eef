import { AsyncLocalStorage } from "node:async_hooks";
import { setTimeout as sleep } from "node:timers/promises";
import {
  attempt,
  compose,
  err,
  gen,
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
import { clientOf } from "../../support/client";
import { boom, explode } from "../../support/results";
import { serveWeb } from "../../support/server";
import { collect, gate } from "../../support/streams";

const errors = schemaResultError(["UNAUTHORIZED", "FORBIDDEN"]);
const resultOf = (data) => schemaResult(schemaResultSuccess(data), errors);
const input = z.object({ orgId: z.int() });
const get = { method: "GET", path: "/:orgId", input, result: resultOf(z.unknown()) };
const unexpected = err("UNEXPECTED_ERROR", "Unexpected error");

const context = () => ok("ada");
const roles = { 7: "admin", 8: "member" };
const member = async ({ orgId }, { context: user }) =>
  roles[orgId] ? ok({ user, role: roles[orgId] }) : err("FORBIDDEN");
const admin = compose(member, (who) => (who.role === "admin" ? ok(who) : err("FORBIDDEN")));

// Each makes a function that takes the input, and gives the first result.
const ways = {
  resultFunction: (options, work) =>
    resultFunction({ input, result: get.result, ...options }, work),
  toHandler: (options, work) => clientOf(get, toHandler({ ...get, ...options }, work)),
  "a stream"(options, work) {
    const endpoint = { ...get, stream: true };
    const handler = toHandler({ ...endpoint, ...options }, async function* (...args) {
      yield work(...args);
    });
    return async (given) => (await collect(clientOf(endpoint, handler)(given)))[0];
  },
};

describe.each(Object.entries(ways))("in %s", (_, make) => {
  test("a guard's data takes the place of the context, and its failure is the outcome", async () => {
    const work = vi.fn((_input, { context }) => ok(context));
    const call = make({ context, guard: admin }, work);
    expect(await call({ orgId: 7 })).toEqual(ok({ user: "ada", role: "admin" }));
    for (const orgId of [8, 9]) expect(await call({ orgId })).toEqual(err("FORBIDDEN"));
    expect(work).toHaveBeenCalledOnce();
  });

  test("gen chains guards, and a guard needs no context", async () => {
    const guard = (...args) =>
      gen(function* () {
        return (yield* step(member(...args))).role;
      });
    const call = make({ guard }, (_input, { context }) => ok(context));
    expect([await call({ orgId: 8 }), await call({ orgId: 9 })]).toEqual([
      ok("member"),
      err("FORBIDDEN"),
    ]);
  });

  test("a guard runs only after the context and the input have passed", async () => {
    const guard = vi.fn(admin);
    const signedOut = make({ context: () => err("UNAUTHORIZED"), guard }, ok);
    expect(await signedOut({ orgId: 7 })).toEqual(err("UNAUTHORIZED"));
    expect((await make({ context, guard }, ok)({ orgId: 1.5 })).code).toBe("INVALID_INPUT");
    expect(guard).not.toHaveBeenCalled();
  });

  test.each([
    ["returns false", () => false],
    ["returns true", async () => true],
    ["returns nothing", () => {}],
    ["returns a plain object", () => ({ data: 1 })],
    ["returns a 200 Response", () => new Response()],
    ["throws", explode],
    ["rejects", async () => explode()],
    ["is composed and throws", compose(member, explode)],
  ])("a guard that %s lets nobody in, and onThrow hears it once", async (_, guard) => {
    const [work, onThrow] = [vi.fn(ok), vi.fn()];
    expect(await make({ context, guard, onThrow }, work)({ orgId: 7 })).toEqual(unexpected);
    expect([work.mock.calls, onThrow.mock.calls]).toEqual([[], [[expect.any(Error)]]]);
  });

  test("a guard's undeclared failure is the server's bug", async () => {
    const [work, onInvalid] = [vi.fn(ok), vi.fn()];
    const call = make({ guard: () => err("TYPO"), onInvalid }, work);
    expect((await call({ orgId: 7 })).code).toBe("INVALID_RESULT");
    expect([work.mock.calls.length, onInvalid.mock.calls.length]).toEqual([0, 1]);
  });

  test.each([
    ["compose", compose(explode)],
    ["attempt", () => attempt(explode)],
  ])("a throw that %s has caught reaches onThrow, once for each call", async (_, work) => {
    const onThrow = vi.fn();
    const call = make({ onThrow }, work);
    for (const _ of [1, 2]) expect(await call({ orgId: 7 })).toEqual(unexpected);
    expect(onThrow.mock.calls).toEqual([[boom], [boom]]);
  });

  test("a throw that an inner resultFunction has reported is not reported again", async () => {
    for (const work of [explode, compose(explode)]) {
      const [inner, outer] = [vi.fn(), vi.fn()];
      const reporting = resultFunction({ result: get.result, onThrow: inner }, work);
      const call = make(
        { onThrow: outer },
        compose(() => reporting()),
      );
      expect(await call({ orgId: 7 })).toEqual(unexpected);
      expect([inner.mock.calls, outer.mock.calls]).toEqual([[[boom]], []]);
    }
  });
});

test("a guard sees the very value that the handler does, with the request and the reply's headers", async () => {
  const seen = [];
  function guard(given, { request, headers }) {
    headers.set("x-path", new URL(request.url).pathname);
    return ok(seen.push(given));
  }
  const handler = toHandler({ ...get, guard }, (given) => ok(seen.push(given)));
  const response = await fetch(`${await serveWeb(handler)}07`);
  expect([seen[0], response.headers.get("x-path")]).toEqual([{ orgId: 7 }, "/07"]);
  expect(seen[1]).toBe(seen[0]);
});

test("a guard keeps a file, and a part of it, from whoever may not have it", async () => {
  const endpoint = { ...get, result: resultOf(z.file()), context, guard: admin };
  const url = await serveWeb(toHandler(endpoint, () => ok(new File(["secret"], "a"))));
  const part = (orgId) => fetch(url + orgId, { headers: { range: "bytes=0-2" } });
  expect([await (await part(7)).text(), await (await part(8)).json()]).toEqual([
    "sec",
    err("FORBIDDEN"),
  ]);
});

test("a guard's redirect is the reply", async () => {
  const work = vi.fn(ok);
  const guard = () => Response.redirect("http://localhost/join", 303);
  const response = await toHandler({ ...get, guard }, work)(new Request("http://localhost/7"));
  expect([response.status, work.mock.calls]).toEqual([303, []]);
});

test("onResult hears a guard's failure, and always gets the context's own data", async () => {
  const onResult = vi.fn();
  const call = ways.toHandler({ context, guard: admin, onResult }, () => ok());
  for (const orgId of [7, 8]) await call({ orgId });
  expect(onResult.mock.calls.map(([{ code }, { context }]) => [code, context])).toEqual([
    [undefined, "ada"],
    ["FORBIDDEN", "ada"],
  ]);
});

describe("a router", () => {
  const at = (path, more = {}) => ({ method: "GET", path, result: get.result, ...more });
  const signedIn = ({ headers }) => (headers.has("cookie") ? ok("ada") : err("UNAUTHORIZED"));
  const echo = (_input, { context }) => ok(context ?? "none");

  test("runs its context for each handler that has none, and only the failure counts", async () => {
    const onInvalid = vi.fn();
    const handlers = {
      netted: toHandler(at("/netted"), echo),
      open: toHandler(at("/open", { context: () => ok() }), echo),
      undeclared: toHandler(at("/undeclared", { result: schemaResultSuccess(z.string()) }), echo),
    };
    const url = await serveWeb(toRouter(handlers, { context: signedIn, onInvalid }));
    const ask = async (path, headers = {}) => (await fetch(url + path, { headers })).json();
    expect(await ask("netted")).toEqual(err("UNAUTHORIZED"));
    expect(await ask("netted", { cookie: "a" })).toEqual(ok("none"));
    expect(await ask("open")).toEqual(ok("none"));
    expect([(await fetch(`${url}undeclared`)).status, onInvalid.mock.calls.length]).toEqual([
      500, 1,
    ]);
  });

  test.each([false, undefined])("lets nobody in if its context gives %s", async (given) => {
    const work = vi.fn(echo);
    const router = toRouter(
      { a: toHandler(at("/a"), work) },
      { context: () => given, onThrow() {} },
    );
    expect([(await router("/a")).status, work.mock.calls]).toEqual([500, []]);
  });

  test("names an endpoint that has no handler", () => {
    const endpoints = { a: at("/a"), b: at("/b") };
    const [a, b] = Object.values(endpoints).map((endpoint) => toHandler(endpoint, echo));
    expect(() => toRouter({ a }, { endpoints })).toThrow(/toRouter: Expected a handler for b,/);
    expect(toRouter({ a, b }, { endpoints })).toBeTypeOf("function");
  });
});

test.each(["ends", "throws", "is left"])(
  "a stream that %s stays in its request's async context",
  async (how) => {
    const [storage, seen, closed, heard] = [new AsyncLocalStorage(), {}, gate(), gate()];
    const note = (place) => Object.assign(seen, { [place]: storage.getStore() });
    const endpoint = { method: "GET", path: "/", stream: true, result: get.result };
    const hooks = { onThrow: () => note("onThrow"), onResult: () => heard.open(note("onResult")) };
    const handler = toHandler({ ...endpoint, ...hooks }, async function* (_input, { signal }) {
      signal.addEventListener("abort", () => note("abort"));
      try {
        yield ok(1);
        note("second");
        do yield ok(await sleep(1, 2));
        while (how === "is left");
        if (how === "throws") explode();
      } finally {
        closed.open(note("finally"));
      }
    });
    const baseUrl = await serveWeb((request) => storage.run("mine", handler, request));
    for await (const { data } of createClient({ endpoint }, { baseUrl }).endpoint()) {
      if (data === 2 && how === "is left") break;
    }
    await Promise.all([closed.opened, heard.opened]);
    expect(seen).toEqual({
      second: "mine",
      finally: "mine",
      onResult: "mine",
      ...(how !== "ends" && { abort: "mine" }),
      ...(how === "throws" && { onThrow: "mine" }),
    });
  },
);
