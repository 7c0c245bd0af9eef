import { gzipSync } from "node:zlib";
import {
  err,
  getCause,
  ok,
  schemaResult,
  schemaResultError,
  schemaResultSuccess,
} from "ts-result-zod";
import { fetchErrors, fetchJson, fetchResult, readResult } from "ts-result-zod/http";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { resultOf, UserResult } from "../support/schemas";
import { answer, closedPort, serve } from "../support/server";

const ada = ok({ name: "Ada" });
const html = `<!doctype html><title>Bad gateway</title>${"x".repeat(2000)}`;
const failure = (code, message) => ({
  status: "error",
  code,
  message: expect.stringMatching(message),
});

const viaReadResult = async (url, { method, redirect, ...options } = {}) =>
  readResult(UserResult, await fetch(url, { method, redirect }), options);
const viaFetchResult = (url, options) => fetchResult(UserResult, url, options);
const viaFetchJson = (url, options) => fetchJson(z.object({ data: z.unknown() }), url, options);

describe.each([
  ["fetchResult", viaFetchResult],
  ["readResult", viaReadResult],
  ["fetchJson", viaFetchJson],
])("%s", (_, call) => {
  test.each([
    ["no Content-Type", {}],
    ["text/html", { "content-type": "text/html" }],
    ["application/octet-stream", { "content-type": "application/octet-stream" }],
  ])("reads JSON that comes with %s", async (_, headers) => {
    expect((await call(await answer(200, ada, headers))).status).toBe("success");
  });

  test("reads gzip, and names a broken one", async () => {
    const zipped = gzipSync(JSON.stringify(ada));
    const headers = { "content-encoding": "gzip" };
    expect((await call(await answer(200, zipped, headers))).status).toBe("success");
    expect(await call(await answer(200, "not gzip at all", headers))).toEqual(
      failure("NETWORK_ERROR", /incorrect header check/),
    );
  });

  test("follows a redirect, and reports one that it must not follow", async () => {
    const url = await answer(302, "", { location: await answer(200, ada) });
    expect((await call(url)).status).toBe("success");
    expect(await call(url, { redirect: "manual" })).toMatchObject(
      failure("HTTP_ERROR", /HTTP 302/),
    );
  });

  test("a reset in the middle of the body is NETWORK_ERROR", async () => {
    const url = await serve((_, response) => {
      response.writeHead(200, { "content-length": 1000 }).write('{"status":');
      setTimeout(() => response.socket.resetAndDestroy(), 100);
    });
    const result = await call(url);
    expect(result).toEqual(failure("NETWORK_ERROR", /ECONNRESET|closed/));
    expect(getCause(result)).toBeInstanceOf(Error);
  });

  test("a stall in the middle of the body is TIMEOUT", async () => {
    const url = await serve((_, response) => response.write('{"status":'));
    expect(await call(url, { timeoutMs: 100 })).toEqual(failure("TIMEOUT", /after 100 ms/));
  });

  test("the caller's abort is ABORTED, with its reason as the cause", async () => {
    const controller = new AbortController();
    const url = await serve((_, response) => {
      response.write("{");
      setTimeout(() => controller.abort("left the page"), 20);
    });
    const result = await call(url, { signal: controller.signal });
    expect(result).toEqual(failure("ABORTED", /aborted/));
    expect(getCause(result)).toBe("left the page");
  });

  test("HTML is INVALID_JSON under 200, and HTTP_ERROR with an excerpt under 502", async () => {
    const json = { "content-type": "application/json" };
    expect(await call(await answer(200, html, json))).toEqual(failure("INVALID_JSON", /HTML/));
    expect(await call(await answer(502, html))).toEqual({
      ...failure("HTTP_ERROR", /HTTP 502.*HTML/),
      details: { httpStatus: 502, body: html.slice(0, 1024) },
    });
  });

  test("truncated JSON is INVALID_JSON, and its text stays out of the message", async () => {
    const result = await call(await answer(200, '{"status":"success","data":{"name":"secret'));
    expect(result).toEqual(failure("INVALID_JSON", /truncated/));
    expect(result.message).not.toContain("secret");
    expect(getCause(result)).toBeInstanceOf(SyntaxError);
  });

  test.each([
    [{ title: "No credit", detail: "Your balance is 30", status: 403 }, /403, Your balance is 30$/],
    [{ type: "about:blank", title: "No credit" }, /403, No credit$/],
    [{ message: "Token expired", title: "No" }, /403, Token expired$/],
    [{ message: { nested: true } }, /HTTP 403$/],
    [null, /HTTP 403$/],
  ])("the message of HTTP_ERROR comes from %j", async (body, message) => {
    const url = await answer(403, body, { "content-type": "application/problem+json" });
    expect(await call(url)).toEqual({
      ...failure("HTTP_ERROR", message),
      details: { httpStatus: 403, body: JSON.stringify(body) },
    });
  });

  test("a success envelope under 500 is HTTP_ERROR", async () => {
    expect(await call(await answer(500, ada))).toMatchObject(failure("HTTP_ERROR", /HTTP 500/));
  });

  test("a message names the request, without its query string", async () => {
    const url = await serve((request, response) =>
      response.writeHead(404).end(JSON.stringify({ message: `Cannot GET ${request.url}` })),
    );
    const { message } = await call(`${url}users?token=secret#secret`);
    expect(message).toBe(`${url}users: HTTP 404, Cannot GET /users`);
  });
});

describe.each([
  ["fetchResult", viaFetchResult],
  ["readResult", viaReadResult],
])("%s and envelopes", (_, call) => {
  test("a success is validated and stripped", async () => {
    expect(await call(await answer(200, ok({ name: "Ada", hash: "x" })))).toStrictEqual(ada);
  });

  test.each([200, 404, 500])("a declared error is returned under %i", async (status) => {
    const declared = err("NOT_FOUND", "No such user");
    expect(await call(await answer(status, declared))).toStrictEqual(declared);
  });

  test("a code that this client does not know yet loses nothing", async () => {
    const unknown = err("SUSPENDED", "This account is suspended");
    expect(await call(await answer(403, unknown))).toEqual({
      ...failure("HTTP_ERROR", /This account is suspended/),
      details: { httpStatus: 403, body: JSON.stringify(unknown), code: "SUSPENDED" },
    });
    expect(await call(await answer(200, unknown))).toMatchObject(
      failure("INVALID_RESULT", /code: .*NOT_FOUND/),
    );
  });

  test("JSON that breaks the schema is INVALID_RESULT with its path", async () => {
    const url = await answer(200, ok({ name: 1 }));
    const result = await call(url);
    expect(result.message).toBe(
      `${url}: data.name: Invalid input: expected string, received number`,
    );
    expect(result.details.issues[0].path).toEqual(["data", "name"]);
    expect(getCause(result)).toBeInstanceOf(z.ZodError);
  });

  test.each([
    [200, "GET", ""],
    [204, "GET", ""],
    [200, "HEAD", ada],
  ])("an empty %i to %s is INVALID_JSON", async (status, method, body) => {
    expect(await call(await answer(status, body), { method })).toEqual(
      failure("INVALID_JSON", /the body is empty/),
    );
  });
});

describe.each([
  ["fetchResult", viaFetchResult],
  ["fetchJson", viaFetchJson],
])("%s and the request", (_, call) => {
  test("a refused connection is NETWORK_ERROR", async () => {
    expect(await call(await closedPort())).toEqual(failure("NETWORK_ERROR", /ECONNREFUSED/));
  });

  test("a redirect loop is NETWORK_ERROR", async () => {
    const url = await answer(302, "", { location: "/" });
    expect(await call(url)).toEqual(failure("NETWORK_ERROR", /redirect/));
  });

  test("a server that never answers is TIMEOUT", async () => {
    expect((await call(await serve(() => {}), { timeoutMs: 50 })).code).toBe("TIMEOUT");
  });

  test("a signal that has fired sends nothing, also when it is the Request's", async () => {
    let requests = 0;
    const url = await serve((_, response) => response.end(`${++requests}`));
    const signal = AbortSignal.abort();
    expect((await call(url, { signal })).code).toBe("ABORTED");
    expect((await call(new Request(url, { signal }))).code).toBe("ABORTED");
    expect(await (await fetch(url)).text()).toBe("1");
  });

  test("credentials stay out of the message", async () => {
    const url = (await closedPort()).replace("//", "//ada:secret@");
    const result = await call(`${url}?key=secret&q=a b&other=secret`);
    expect(result).toEqual(failure("NETWORK_ERROR", /credentials/));
    expect(result.message).not.toMatch(/secret|ada/);
  });

  test("a request that no server could get is a TypeError", async () => {
    const url = await answer(200, ada);
    await expect(call("/relative?key=secret")).rejects.toThrow(/parse URL from \/relative$/);
    await expect(call(url, { body: "x" })).rejects.toThrow(/GET.*cannot have body/);
    await expect(call(url, { headers: { "bad name": "x" } })).rejects.toThrow(TypeError);
    await expect(call(url, { timeoutMs: Number.NaN })).rejects.toThrow(/timeoutMs/);
  });

  test("a bad header is a TypeError with any client, so that no result quotes it", async () => {
    const options = {
      headers: { authorization: "secret\nmore" },
      fetch: (...args) => fetch(...args),
    };
    await expect(call(await answer(200, ada), options)).rejects.toThrow(TypeError);
  });

  test("a question in a server's message is not taken for a query", async () => {
    const message = 'Did you mean "ada?" Or bob? Try again.';
    expect((await call(await answer(400, { message }))).message).toContain(message);
  });

  test("a failed POST of a stream or a Request is still NETWORK_ERROR", async () => {
    const url = await closedPort();
    const stream = { method: "POST", body: new Blob(["x"]).stream(), duplex: "half" };
    expect((await call(url, stream)).code).toBe("NETWORK_ERROR");
    expect((await call(new Request(url, { method: "POST" }), { body: "x" })).code).toBe(
      "NETWORK_ERROR",
    );
  });
});

test("the method, headers and body reach the server, from options or a Request", async () => {
  const url = await serve(async (request, response) => {
    const body = Buffer.concat(await request.toArray());
    response.end(JSON.stringify(`${request.method} ${request.headers["x-key"]} ${body}`));
  });
  const init = { method: "PUT", headers: { "x-key": "k" }, body: "b" };
  expect(await fetchJson(z.string(), new URL(url), init)).toEqual(ok("PUT k b"));
  expect(await fetchJson(z.string(), new Request(url, init))).toEqual(ok("PUT k b"));
});

describe("fetchJson", () => {
  test("the body is the data, even when it looks like a failure", async () => {
    expect(await fetchJson(z.unknown(), await answer(200, err("A")))).toEqual(ok(err("A")));
    const result = await fetchJson(z.array(z.number()), await answer(200, [1, "2"]));
    expect(result.details.issues[0].path).toEqual([1]);
  });

  test("errors turns the statuses it names into codes", async () => {
    const errors = { 404: "NOT_FOUND" };
    expect(await fetchJson(z.null(), await answer(404, { message: "Gone" }), { errors })).toEqual({
      ...failure("NOT_FOUND", /HTTP 404, Gone/),
      details: { httpStatus: 404, body: '{"message":"Gone"}' },
    });
    expect((await fetchJson(z.null(), await answer(410, ""), { errors })).code).toBe("HTTP_ERROR");
  });

  test.each([
    [200, "GET"],
    [204, "DELETE"],
    [200, "HEAD"],
  ])("an empty %i to %s is null, or undefined for a void schema", async (status, method) => {
    const url = await answer(status, "");
    expect(await fetchJson(z.string().nullish(), url, { method })).toStrictEqual(ok(null));
    expect(await fetchJson(z.void(), url, { method })).toStrictEqual(ok(undefined));
    expect(await fetchJson(z.string(), url, { method })).toMatchObject(
      failure("INVALID_RESULT", /the body is empty/),
    );
  });
});

test("the readers wait for an async refinement", async () => {
  const schema = resultOf(z.string().refine(async (text) => text === "a"));
  expect(await fetchResult(schema, await answer(200, ok("a")))).toEqual(ok("a"));
  expect((await fetchResult(schema, await answer(200, ok("b")))).code).toBe("INVALID_RESULT");
});

test("readResult refuses a response that was read, or a promise of one", async () => {
  const response = Response.json(ada);
  await expect(readResult(UserResult, Promise.resolve(response))).rejects.toThrow(
    /unread Response/,
  );
  await response.json();
  await expect(readResult(UserResult, response)).rejects.toThrow(/unread Response/);
});

test("fetchErrors declares every failure of the client", async () => {
  const relay = schemaResult(schemaResultSuccess(), schemaResultError(fetchErrors));
  const failures = [
    await viaFetchResult(await closedPort()),
    await viaFetchResult(await serve(() => {}), { timeoutMs: 1 }),
    await viaFetchResult(await closedPort(), { signal: AbortSignal.abort() }),
    await viaFetchResult(await answer(500, "")),
    await viaFetchResult(await answer(200, "")),
    await viaFetchResult(await answer(200, {})),
    await viaFetchResult(await answer(200, ada), { maxBytes: 1 }),
  ];
  expect(failures.map(({ code }) => code)).toEqual(Object.keys(fetchErrors));
  expect(z.array(relay).parse(failures)).toStrictEqual(failures);
});

test("headers from an iterator are sent, each time that the options are used", async () => {
  const url = await serve((request, response) =>
    response.end(`"${request.headers.authorization}"`),
  );
  const options = { headers: new Map([["authorization", "t"]]).entries() };
  for (const _ of [1, 2]) expect(await fetchJson(z.string(), url, options)).toEqual(ok("t"));
});
