import { Hono } from "hono";
import ky from "ky";
import ky1 from "ky1";
import { err, ok, resultFunction } from "ts-result-zod";
import { fetchJson, fetchResult, getResponse, readResult, toResponse } from "ts-result-zod/http";
import { expect, test } from "vitest";
import * as z from "zod";
import { read, root } from "../support/project";
import { UserResult } from "../support/schemas";
import { answer, serve, serveWeb } from "../support/server";

const ada = ok({ name: "Ada" });
const getUser = resultFunction({ input: z.coerce.number(), result: UserResult }, (id) =>
  id === 1 ? ada : err("NOT_FOUND"),
);
const app = new Hono().get("/users/:id", (c) => toResponse(UserResult, getUser(c.req.param("id"))));

test.each([
  ["fetch", (url) => fetchResult(UserResult, url)],
  ["ky as options.fetch", (url) => fetchResult(UserResult, url, { fetch: ky })],
  ["ky 1 as options.fetch", (url) => fetchResult(UserResult, url, { fetch: ky1 })],
  [
    "ky through readResult",
    async (url) => readResult(UserResult, await ky(url, { throwHttpErrors: false })),
  ],
  [
    "Hono's own client",
    (url) => fetchResult(UserResult, new URL(url).pathname, { fetch: app.request }),
  ],
])("a Hono route answers %s", async (_, call) => {
  const url = await serveWeb(app.fetch);
  expect(await call(`${url}users/1`)).toEqual(ada);
  expect(await call(`${url}users/2`)).toEqual(err("NOT_FOUND"));
  expect((await call(`${url}users/x`)).code).toBe("INVALID_INPUT");
  expect((await call(`${url}elsewhere`)).details.httpStatus).toBe(404);
});

test("ky's retries work, and its own deadline is TIMEOUT", async () => {
  let tries = 0;
  const flaky = await serve((_, response) =>
    response.writeHead(++tries < 2 ? 503 : 200).end(JSON.stringify(ada)),
  );
  const fetch = ky.create({ retry: { limit: 1, delay: () => 0 } });
  expect(await fetchResult(UserResult, flaky, { fetch })).toEqual(ada);
  const silent = await serve(() => {});
  const result = await fetchResult(UserResult, `${silent}?key=secret`, {
    fetch: ky.create({ timeout: 20 }),
  });
  expect(result.code).toBe("TIMEOUT");
  expect(result.message).not.toContain("secret");
});

test.each([
  ["application/json", '{"why":"Gone"}', z.object({ why: z.string() }), { why: "Gone" }],
  ["application/problem+json", '"404"', z.string(), "404"],
  ["text/plain", "Gone", z.string(), "Gone"],
  ["application/json", "", z.null(), null],
])("a rule gets the body that ky has read: %s %s", async (type, text, body, parsed) => {
  const url = await answer(404, text, { "content-type": type, "x-id": "7" });
  const result = await fetchJson(z.never(), url, {
    fetch: ky,
    errors: { 404: { code: "GONE", body } },
  });
  expect(result).toMatchObject({ code: "GONE", details: { httpStatus: 404, body: parsed } });
  expect(getResponse(result).headers.get("x-id")).toBe("7");
});

test("ky retries a 503 with the options that the manual gives", async () => {
  const [, options] = /`ky\.create\((.*?)\)`/.exec(read(root, "docs/reference.md"));
  let tries = 0;
  const url = await serve((_, response) => response.writeHead(++tries < 2 ? 503 : 200).end("1"));
  const fetch = ky.create(new Function(`return ${options}`)());
  expect([await fetchJson(z.int(), url, { fetch }), tries]).toEqual([ok(1), 2]);
});
