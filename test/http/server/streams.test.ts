import { getEventListeners } from "node:events";
import { get as rawGet } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { Validator } from "@seriousme/openapi-schema-validator";
import Ajv from "ajv/dist/2020";
import addFormats from "ajv-formats";
import { createParser } from "eventsource-parser";
import { err, ok, schemaResult, schemaResultError, schemaResultSuccess } from "ts-result-zod";
import { createClient, fetchStream, toHandler, toOpenApi, toRouter } from "ts-result-zod/http";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import * as z from "zod";
import { boom, explode } from "../../support/results";
import { serveWeb } from "../../support/server";
import { collect, gate, serveChunks } from "../../support/streams";

const Tick = z.object({ n: z.int(), at: z.date().optional() });
const Left = z.object({ left: z.int() });
const result = schemaResult(
  schemaResultSuccess(Tick),
  schemaResultError({ NOT_FOUND: null, CONFLICT: Left, RATE_LIMITED: Left }),
);
const ticks = { method: "GET", path: "/", stream: true, result };
const aborted = (signal) => new Promise((resolve) => signal.addEventListener("abort", resolve));

async function start(work, options = {}) {
  const endpoint = { ...ticks, ...options };
  const baseUrl = await serveWeb(toRouter({ endpoint: toHandler(endpoint, work) }));
  return { baseUrl, call: createClient({ endpoint }, { baseUrl }).endpoint };
}

const yielding = (...items) =>
  async function* () {
    for (const item of items) yield typeof item === "function" ? item() : item;
  };

describe.each([true, false])("with envelope: %s", (envelope) => {
  const one = ok({ n: 1, at: new Date(0) });
  const limited = err("RATE_LIMITED", "Slow down", { left: 0 });
  const unexpected = err("UNEXPECTED_ERROR", "Unexpected error");
  const invalid = err("INVALID_RESULT", "Invalid result", { issues: [] });

  test.each([
    ["ends", [ok({ ...one.data, secret: 1 }), one], [one, one], undefined],
    ["is empty", [], [], undefined],
    ["fails", [one, limited, one], [one, limited], undefined],
    ["fails without details", [err("NOT_FOUND", "Gone")], [err("NOT_FOUND", "Gone")], undefined],
    ["throws", [one, explode], [one, unexpected], "onThrow"],
    ["has an invalid item", [one, ok({ n: "secret" }), one], [one, invalid], "onInvalid"],
  ])(
    "a stream that %s arrives, as its document says, and is heard once",
    async (_, made, got, hook) => {
      const hooks = { onThrow: vi.fn(), onInvalid: vi.fn(), onResult: vi.fn() };
      const { baseUrl, call } = await start(yielding(...made), { envelope, ...hooks });
      expect(await collect(call())).toStrictEqual(got);
      expect(hooks.onResult.mock.calls.map(([{ code }]) => code)).toEqual([got.at(-1)?.code]);
      expect(["onThrow", "onInvalid"].find((name) => hooks[name].mock.calls.length)).toBe(hook);

      const document = toOpenApi(
        { ticks: { ...ticks, envelope } },
        { info: { title: "", version: "" } },
      );
      expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
      const $ref = "#/paths/~1/get/responses/200/content/text~1event-stream/schema";
      const fits = addFormats(new Ajv({ strict: false })).compile({ ...document, $ref });
      const text = await (await fetch(baseUrl)).text();
      const events = [];
      const onEvent = ({ event, data }) =>
        data && event !== "end" && events.push(fits(JSON.parse(data)));
      createParser({ onEvent }).feed(text);
      expect([events, fits({ n: "" }), text.includes("secret")]).toEqual([
        got.map(() => true),
        false,
        false,
      ]);
    },
  );

  test("a failure in the stream's place goes out under its status, as a bad input does", async () => {
    const input = z.object({ from: z.int().min(0) });
    const { baseUrl, call } = await start(async () => err("NOT_FOUND"), { envelope, input });
    expect(await collect(call({ from: 0 }))).toEqual([err("NOT_FOUND")]);
    expect(await collect(call({ from: -1 }))).toMatchObject([{ code: "INVALID_INPUT" }]);
    expect((await fetch(`${baseUrl}?from=0`)).status).toBe(404);
  });

  test("a stream that is cut at any byte never passes for one that ended", async () => {
    const handler = toHandler({ ...ticks, envelope }, yielding(one, one));
    const whole = await (await handler(new Request("http://localhost/"))).text();
    for (let end = 0; end < whole.length; end++) {
      const fetch = () =>
        new Response(whole.slice(0, end), { headers: { "content-type": "text/event-stream" } });
      const api = createClient({ ticks: { ...ticks, envelope } }, { baseUrl: "", fetch });
      expect((await collect(api.ticks())).at(-1).code).toBe("NETWORK_ERROR");
      if (end)
        expect((await collect(fetchStream(z.any(), "/", { fetch }))).at(-1).code).toBe(
          "NETWORK_ERROR",
        );
    }
  });
});

test("without the envelope, someone else's stream needs no closing event, and may have its own errors", async () => {
  const call = async (...chunks) =>
    collect(
      createClient(
        { ticks: { ...ticks, envelope: false } },
        { baseUrl: await serveChunks(chunks) },
      ).ticks(),
    );
  expect(await call('data: {"n":1}\n\n')).toEqual([ok({ n: 1 })]);
  expect(await call('event: error\ndata: {"code":"RATE_LIMITED","left":2}\n\n')).toMatchObject([
    { code: "RATE_LIMITED", details: { left: 2 } },
  ]);
});

test("a result that a generator returns is its last item, and a plain success is no stream", async () => {
  for (const last of [err("NOT_FOUND"), ok({ n: 2 })]) {
    const { call } = await start(async function* () {
      yield ok({ n: 1 });
      return last;
    });
    expect(await collect(call())).toEqual([ok({ n: 1 }), last]);
  }
  const plain = await start(() => ok({ n: 1 }), { onInvalid() {} });
  expect(await collect(plain.call())).toMatchObject([{ code: "INVALID_RESULT" }]);
});

test("the headers go out before the first item, with those that the generator set", async () => {
  const { opened, open } = gate();
  const { baseUrl } = await start(async function* (_, { headers }) {
    headers.set("x-own", "1");
    yield ok({ n: await opened });
  });
  const response = await fetch(baseUrl);
  open(1);
  expect([response.headers.get("content-type"), response.headers.get("x-own")]).toEqual([
    "text/event-stream",
    "1",
  ]);
  expect(await response.text()).toContain('{"n":1}');
});

test("a comment keeps an idle stream open", async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const handler = toHandler(ticks, async function* (_, { signal }) {
    yield await aborted(signal);
  });
  const reader = (await handler(new Request("http://localhost/"))).body.getReader();
  await reader.read();
  const next = reader.read();
  await vi.advanceTimersByTimeAsync(15_000);
  expect(new TextDecoder().decode((await next).value)).toBe(":\n\n");
  await reader.cancel();
  expect(vi.getTimerCount()).toBe(0);
});

describe("leaving", () => {
  const waits = {
    "a yield": async function* (onEnd) {
      try {
        for (;;) yield await sleep(0, ok({ n: 1 }));
      } finally {
        onEnd();
      }
    },
    "its signal": async function* (onEnd, signal) {
      try {
        yield ok({ n: 1 });
        await sleep(600_000, undefined, { signal });
      } finally {
        onEnd();
      }
    },
  };
  const leaves = {
    async breaks({ call }, signal) {
      for await (const _ of call(undefined, { signal })) break;
    },
    // It holds an item, and never asks for another.
    async aborts({ call }) {
      const controller = new AbortController();
      await call(undefined, { signal: controller.signal })[Symbol.asyncIterator]().next();
      controller.abort();
    },
    drops: ({ baseUrl }) =>
      new Promise((resolve) => {
        rawGet(baseUrl, { agent: false }, (response) =>
          response.on("data", (text) => `${text}`.includes("data:") && resolve(response.destroy())),
        );
      }),
  };

  test("after 1,000 clients that break, abort or drop, every handler has ended and nothing is left", async () => {
    const [ended, onThrow, unhandled, heard] = [vi.fn(), vi.fn(), vi.fn(), []];
    process.on("unhandledRejection", unhandled);
    onTestFinished(() => process.off("unhandledRejection", unhandled));
    const requests = [];
    const servers = await Promise.all(
      Object.values(waits).map((wait) =>
        start(
          (_, { signal, request }) => {
            requests.push(request);
            return wait(ended, signal);
          },
          { onThrow, onResult: ({ code }) => heard.push(code) },
        ),
      ),
    );
    const open = () =>
      process.getActiveResourcesInfo().filter((name) => /Timeout|TCPSocket/.test(name));
    const { length: before } = open();
    const { signal } = new AbortController();
    const cases = servers.flatMap((server) =>
      Object.values(leaves).map((leave) => () => leave(server, signal)),
    );
    for (let count = 0; count < 1000; count += cases.length)
      await Promise.all(cases.map((run) => run()));

    await vi.waitFor(() => expect(ended).toHaveBeenCalledTimes(1002), 30_000);
    expect([new Set(heard), heard.length]).toEqual([new Set(["ABORTED"]), 1002]);
    // Node's fetch opens a spare connection after an abort, and `waitFor` has two timers of its own.
    await vi.waitFor(() => expect(open().length).toBeLessThanOrEqual(before + 2), 30_000);
    const signals = [signal, ...requests.map((request) => request.signal)];
    expect(signals.flatMap((one) => getEventListeners(one, "abort"))).toEqual([]);
    expect([onThrow.mock.calls, unhandled.mock.calls]).toEqual([[], []]);
  });

  test("the request's signal alone ends the handler, as does cancelling the body alone", async () => {
    for (const leave of [
      (controller) => controller.abort(),
      (_, response) => response.body.cancel(),
    ]) {
      const [controller, { opened, open }] = [new AbortController(), gate()];
      const handler = toHandler(ticks, (_, { signal }) => waits["its signal"](open, signal));
      leave(
        controller,
        await handler(new Request("http://localhost/", { signal: controller.signal })),
      );
      expect(await opened).toBeUndefined();
    }
  });

  test("a throw in the handler's finally is heard", async () => {
    const { opened, open } = gate();
    await leaves.breaks(await start(() => waits["a yield"](explode), { onThrow: open }));
    expect(await opened).toBe(boom);
  });

  test("an abort is the last item", async () => {
    const controller = new AbortController();
    const { call } = await start(yielding(ok({ n: 1 }), ok({ n: 2 })));
    const codes = [];
    for await (const { code } of call(undefined, { signal: controller.signal })) {
      codes.push(code);
      controller.abort();
    }
    expect(codes).toEqual([undefined, "ABORTED"]);
  });

  test("HEAD starts no stream", async () => {
    const [iterator, onResult] = [{ next: vi.fn(), return: vi.fn() }, vi.fn()];
    const { baseUrl } = await start(() => ({ [Symbol.asyncIterator]: () => iterator }), {
      onResult,
    });
    const response = await fetch(baseUrl, { method: "HEAD" });
    expect(response.headers.get("content-type")).toBe("text/event-stream");
    expect([iterator.next.mock.calls, iterator.return.mock.calls]).toEqual([[], [[]]]);
    expect(onResult.mock.calls).toMatchObject([[ok(), {}]]);
  });
});

describe("a slow reader", () => {
  test("holds the handler back over a socket", async () => {
    let made = 0;
    const large = schemaResultSuccess(z.string());
    const { call } = await start(
      async function* () {
        for (; made < 2000; made++) yield ok("x".repeat(100_000));
      },
      { result: large },
    );
    for await (const _ of call()) {
      for (let last = -1; last !== made; await sleep(200)) last = made;
      break;
    }
    // Only the buffers of the socket fill up, and not 200 MB.
    expect(made).toBeLessThan(500);
  });

  test("is no timeout, while a silent server is", async () => {
    vi.useFakeTimers();
    onTestFinished(() => vi.useRealTimers());
    const handler = toHandler(ticks, async function* (_, { signal }) {
      yield* [ok({ n: 1 }), ok({ n: 2 })];
      await aborted(signal);
    });
    const api = createClient(
      { ticks },
      { baseUrl: "", fetch: toRouter({ handler }), timeoutMs: 1000 },
    );
    const items = api.ticks()[Symbol.asyncIterator]();
    await items.next();
    await vi.advanceTimersByTimeAsync(5000);
    expect((await items.next()).value).toEqual(ok({ n: 2 }));
    const last = items.next();
    await vi.advanceTimersByTimeAsync(1000);
    expect((await last).value.code).toBe("TIMEOUT");
  });
});
