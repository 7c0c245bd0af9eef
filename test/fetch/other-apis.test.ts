import {
  err,
  getCause,
  ok,
  schemaResult,
  schemaResultError,
  schemaResultSuccess,
} from "ts-result-zod";
import { fetchJson, fetchResult, getResponse, readResult, toResponse } from "ts-result-zod/http";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { resultOf, UserResult } from "../support/schemas";
import { answer, closedPort, serve, serveWeb } from "../support/server";

const N = z.object({ n: z.number() });

test.each([
  [
    { message: "Use ?page=2 to go on, or lower the limit" },
    "Use ?page=2 to go on, or lower the limit",
  ],
  [
    { message: "See https://a:b@x.test/p?key=1, then /q?k or r?k=2." },
    "See https://x.test/p, then /q or r.",
  ],
  ["quota used up", "quota used up"],
  ['"A JSON string"', "A JSON string"],
  [{ error: { message: "Card declined" } }, "Card declined"],
  [{ error: "invalid_grant", error_description: "Expired" }, "Expired"],
  [{ error: "invalid_grant" }, "invalid_grant"],
  [{ errors: [{ detail: "Name is taken" }] }, "Name is taken"],
  [{ detail: [{ loc: ["body"], msg: "Field required" }] }, "Field required"],
  ['{"message":"cut', "the body is malformed or truncated JSON (read as utf-8)"],
])("the message for a 422 with %j has the reason", async (body, reason) => {
  const url = await answer(422, body);
  expect((await fetchJson(N, url)).message).toBe(`${url}: HTTP 422, ${reason}`);
});

test("plain text under a 200 is not quoted", async () => {
  const url = await answer(200, "token=secret");
  expect((await fetchJson(N, url)).message).toBe(
    `${url}: HTTP 200, the body is plain text, not JSON`,
  );
});

describe("an empty body", () => {
  test.each([
    z.coerce.number(),
    z.coerce.string(),
    z.coerce.boolean(),
    z.coerce.date(),
    z.coerce.number().pipe(z.int()),
    z.union([N, z.lazy(() => z.coerce.string())]),
  ])("is never coerced: %#", async (schema) => {
    const url = await answer(200, "");
    expect(await fetchJson(schema, url)).toMatchObject({
      code: "INVALID_RESULT",
      message: `${url}: the body is empty`,
    });
  });

  test.each([
    [z.coerce.number().nullable(), null],
    [z.coerce.number().optional(), undefined],
    [z.array(N).default([]), []],
  ])("is what the schema allows for no value: %#", async (schema, data) => {
    expect(await fetchJson(schema, await answer(200, ""))).toStrictEqual(ok(data));
  });
});

describe("a typed error body", () => {
  const Problems = z.object({ errors: z.array(z.object({ message: z.string() })) });
  const errors = { 404: "GONE", 422: { code: "REJECTED", body: Problems } };

  test("arrives whole and parsed, however long", async () => {
    const body = { errors: Array(100).fill({ message: "Too short" }) };
    const url = await answer(422, { ...body, stripped: true });
    expect(await fetchJson(N, url, { errors })).toStrictEqual(
      err("REJECTED", `${url}: HTTP 422, Too short`, { httpStatus: 422, body }),
    );
  });

  test.each(['{"errors":1}', "<html>", ""])("gives HTTP_ERROR for %j", async (body) => {
    const result = await fetchJson(N, await answer(422, body), { errors });
    expect(result).toMatchObject({ code: "HTTP_ERROR", details: { httpStatus: 422, body } });
    expect(getCause(result)).toBeInstanceOf(z.ZodError);
  });

  test("may be text, or nothing", async () => {
    const errors = { 429: { code: "SLOW", body: z.string().nullable() } };
    expect((await fetchJson(N, await answer(429, "Wait"), { errors })).details.body).toBe("Wait");
    expect((await fetchJson(N, await answer(429, ""), { errors })).details.body).toBe(null);
  });
});

describe("getResponse", () => {
  test.each([
    [200, { n: 1 }],
    [200, { n: "1" }],
    [200, "<html>"],
    [304, ""],
    [429, {}],
  ])("gives the reply behind a %i with %j, and leaves the result plain", async (status, body) => {
    const url = await answer(status, body, { etag: "v1" });
    for (const result of [
      await fetchJson(N, url),
      await fetchResult(UserResult, url),
      await readResult(UserResult, await fetch(url)),
    ]) {
      expect([getResponse(result).status, getResponse(result).headers.get("etag")]).toEqual([
        status,
        "v1",
      ]);
      expect(getResponse(result).bodyUsed).toBe(status !== 304);
      expect(Reflect.ownKeys(result)).toEqual(Object.keys(JSON.parse(JSON.stringify(result))));
    }
  });

  test("gives it when only the headers came, and nothing when they did not", async () => {
    const stalled = await serve((_, response) => response.writeHead(201).write("{"));
    expect(getResponse(await fetchJson(N, stalled, { timeoutMs: 300 })).status).toBe(201);
    expect(getResponse(await fetchJson(N, await closedPort()))).toBeUndefined();
    expect(getResponse(ok(1))).toBeUndefined();
  });
});

describe("parseJson", () => {
  const parseJson = (text) => JSON.parse(text.replace(/:(\d{16,})/g, ':"$1"'));
  const Id = z.object({ id: z.coerce.bigint() });
  const id = 9007199254740993n;

  test("keeps a 64-bit id, in data, in envelopes and in error bodies", async () => {
    const bare = `{"id":${id}}`;
    const envelope = await answer(200, `{"status":"success","data":${bare}}`);
    const errors = { 409: { code: "TAKEN", body: Id } };
    expect(await fetchJson(Id, await answer(200, bare), { parseJson })).toEqual(ok({ id }));
    expect(await fetchResult(resultOf(Id), envelope, { parseJson })).toEqual(ok({ id }));
    expect(await readResult(resultOf(Id), await fetch(envelope), { parseJson })).toEqual(
      ok({ id }),
    );
    const taken = await fetchJson(Id, await answer(409, bare), { parseJson, errors });
    expect(taken.details.body).toEqual({ id });
  });

  test("gives INVALID_JSON when it throws", async () => {
    const result = await fetchJson(Id, await answer(200, "{"), { parseJson });
    expect([result.code, getCause(result).name]).toEqual(["INVALID_JSON", "SyntaxError"]);
  });
});

describe.each([204, 205])("status %i", (success) => {
  const options = { httpStatus: { success }, headers: { etag: "v2" } };

  test.each([
    [schemaResultSuccess(), null],
    [schemaResultSuccess(z.void()), undefined],
  ])("carries a payload-free success without a body: %#", async (branch, data) => {
    const schema = schemaResult(branch, schemaResultError(["NOT_FOUND"]));
    const response = toResponse(schema, ok(data), options);
    expect([response.status, response.body, [...response.headers]]).toEqual([
      success,
      null,
      [["etag", "v2"]],
    ]);
    const url = await serveWeb(() => response);
    expect(await fetchResult(schema, url, { method: "DELETE" })).toStrictEqual(ok(data));
  });

  test("neither drops data nor makes some up", async () => {
    expect(() => toResponse(UserResult, ok({ name: "Ada" }), options)).toThrow(
      /httpStatus\.success/,
    );
    const result = await fetchResult(resultOf(z.coerce.number()), await answer(success, ""));
    expect(result.code).toBe("INVALID_JSON");
  });
});
