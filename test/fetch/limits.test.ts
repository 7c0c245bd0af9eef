import { getEventListeners, once } from "node:events";
import { gzipSync } from "node:zlib";
import { ok } from "ts-result-zod";
import { fetchResult, readResult } from "ts-result-zod/http";
import { afterEach, expect, test, vi } from "vitest";
import { UserResult } from "../support/schemas";
import { answer, serve } from "../support/server";

const ada = ok({ name: "Ada" });
const unused = "test:unused";

afterEach(() => vi.useRealTimers());

function source(pull) {
  const cancel = vi.fn();
  return { cancel, response: new Response(new ReadableStream({ pull, cancel })) };
}

test("maxBytes is exact", async () => {
  const size = JSON.stringify(ada).length;
  const url = await answer(200, ada);
  expect(await fetchResult(UserResult, url, { maxBytes: size })).toEqual(ada);
  expect(await fetchResult(UserResult, url, { maxBytes: size - 1 })).toMatchObject({
    code: "RESPONSE_TOO_LARGE",
    message: `${url}: the body is over ${size - 1} bytes`,
  });
});

test("an endless stream is cancelled just past 32 MiB", async () => {
  let pulled = 0;
  const { response, cancel } = source((stream) => {
    pulled++;
    stream.enqueue(new Uint8Array(2 ** 20));
  });
  expect((await readResult(UserResult, response)).code).toBe("RESPONSE_TOO_LARGE");
  expect(cancel).toHaveBeenCalledOnce();
  expect(pulled).toBeGreaterThan(32);
  expect(pulled).toBeLessThan(36);
});

test("the limit counts bytes after decompression", async () => {
  const bomb = gzipSync(Buffer.alloc(20e6, " "));
  const url = await answer(200, bomb, { "content-encoding": "gzip" });
  expect(bomb.length).toBeLessThan(1e5);
  expect((await fetchResult(UserResult, url, { maxBytes: 1e6 })).code).toBe("RESPONSE_TOO_LARGE");
});

test.each([
  ["RESPONSE_TOO_LARGE", () => ({ maxBytes: 10 })],
  ["TIMEOUT", () => ({ timeoutMs: 300 })],
  ["ABORTED", () => ({ signal: AbortSignal.timeout(300) })],
])("after %s the connection is closed, whichever client opened it", async (code, options) => {
  const closed = [];
  const url = await serve((_, response) => {
    closed.push(once(response, "close"));
    response.write(" ".repeat(100));
  });
  expect((await readResult(UserResult, await fetch(url), options())).code).toBe(code);
  expect((await fetchResult(UserResult, url, options())).code).toBe(code);
  expect(await Promise.all(closed)).toHaveLength(2);
});

test("the default deadline is 30 s, and it binds a client that ignores its signal", async () => {
  vi.useFakeTimers();
  const { response, cancel } = source(() => {});
  const late = () => new Promise((resolve) => setTimeout(resolve, 40_000, response));
  const pending = fetchResult(UserResult, unused, { fetch: late });
  await vi.advanceTimersByTimeAsync(30_000);
  expect((await pending).message).toMatch(/timed out after 30000 ms/);
  await vi.advanceTimersByTimeAsync(10_000);
  expect(cancel).toHaveBeenCalledOnce();
});

test.each([Number.POSITIVE_INFINITY, 2 ** 31])(
  "timeoutMs %d does not fire at once",
  async (timeoutMs) => {
    const url = await serve((_, response) =>
      setTimeout(() => response.end(JSON.stringify(ada)), 30),
    );
    expect(await fetchResult(UserResult, url, { timeoutMs })).toEqual(ada);
  },
);

test("no outcome leaves a timer or a listener", async () => {
  vi.useFakeTimers();
  const { signal } = new AbortController();
  const clients = [
    () => Response.json(ada),
    () => new Response("<html>"),
    () => new Response(" ".repeat(1000)),
    () => Promise.reject(new Error("down")),
    () => Promise.reject(undefined),
  ];
  const results = await Promise.all(
    clients.map((fetch) => fetchResult(UserResult, unused, { fetch, signal, maxBytes: 100 })),
  );
  expect(results.map(({ code }) => code)).toEqual([
    undefined,
    "INVALID_JSON",
    "RESPONSE_TOO_LARGE",
    "NETWORK_ERROR",
    "NETWORK_ERROR",
  ]);
  expect(vi.getTimerCount()).toBe(0);
  expect(getEventListeners(signal, "abort")).toEqual([]);
});

test("calls that share a signal share one listener, and all of them abort", async () => {
  const controller = new AbortController();
  const { signal } = controller;
  const calls = Array.from({ length: 50 }, () =>
    readResult(UserResult, source(() => {}).response, { signal }),
  );
  await readResult(UserResult, Response.json(ada), { signal });
  expect(getEventListeners(signal, "abort")).toHaveLength(1);
  controller.abort();
  expect((await Promise.all(calls)).map(({ code }) => code)).toEqual(Array(50).fill("ABORTED"));
  expect(getEventListeners(signal, "abort")).toEqual([]);
});
