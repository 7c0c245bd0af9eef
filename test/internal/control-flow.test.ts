import {
  attempt,
  compose,
  err,
  ok,
  parseInput,
  parseResultAsync,
  resultFunction,
} from "ts-result-zod";
import { fetchJson } from "ts-result-zod/http";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { resultOf, UserResult } from "../support/schemas";
import { answer } from "../support/server";

// test/e2e/clients.test.ts does the same with what the real Next throws.
const withDigest = (digest) => Object.assign(new Error("From Next"), { digest });
const quiet = { result: UserResult, onThrow() {} };

describe.each([
  ["attempt", (fail) => attempt(fail, () => err("OWN"))],
  ["attempt of a promise", (fail) => attempt(Promise.resolve().then(fail))],
  ["compose", (fail) => compose(async () => 1, fail)()],
  ["a handler", (fail) => resultFunction(quiet, fail)()],
  ["a context", (fail) => resultFunction({ ...quiet, context: fail }, ok)()],
  ["a refinement", (fail) => parseInput(z.any().refine(fail), 1)],
  [
    "an async refinement",
    (fail) => parseResultAsync(resultOf(z.any().refine(async () => fail())), ok(1)),
  ],
  ["fetch", (fail) => fetchJson(z.any(), "test:unused", { fetch: fail })],
])("%s", (_, call) => {
  const throwing = async (error) =>
    call(() => {
      throw error;
    });

  test.each([
    "NEXT_REDIRECT;replace;/login;307;",
    "NEXT_HTTP_ERROR_FALLBACK;404",
    "DYNAMIC_SERVER_USAGE",
  ])("lets %s pass, also as a cause", async (digest) => {
    const signal = withDigest(digest);
    await expect(throwing(signal)).rejects.toBe(signal);
    await expect(throwing(new Error("Wrapped", { cause: signal }))).rejects.toBe(signal);
  });

  test("catches any other error, whatever its digest or its causes", async () => {
    const loop = withDigest("2381293");
    loop.cause = loop;
    expect((await throwing(loop)).status).toBe("error");
  });
});

test.each([
  ["TanStack's and React Router's redirect()", new Response(null, { status: 307 })],
  ["TanStack's notFound()", { isNotFound: true }],
  ["SvelteKit's redirect()", { status: 303, location: "/login" }],
])("%s passes through a function", async (_, signal) => {
  await expect(resultFunction(quiet, () => Promise.reject(signal))()).rejects.toBe(signal);
});

test("another Response, and a redirect that was fetched, are caught", async () => {
  const fetched = await fetch(await answer(302, "", { location: "/" }), { redirect: "manual" });
  for (const thrown of [new Response("secret", { status: 500 }), fetched]) {
    expect((await resultFunction(quiet, () => Promise.reject(thrown))()).code).toBe(
      "UNEXPECTED_ERROR",
    );
  }
});
