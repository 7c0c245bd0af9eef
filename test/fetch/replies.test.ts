import { err, ok, schemaResult, schemaResultError, schemaResultSuccess } from "ts-result-zod";
import { createClient, fetchJson, fetchResult } from "ts-result-zod/http";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { resultOf, UserResult } from "../support/schemas";
import { answer, serve } from "../support/server";

test.each([
  ["s?q=why?", "/s?q=why?&page=2"],
  ["s?", "/s?page=2"],
  ["s??", "/s??&page=2"],
  ["s?q=1&", "/s?q=1&page=2"],
  ["a&", "/a&?page=2"],
])("a query is added to %s", async (path, sent) => {
  const url = await serve((request, response) => response.end(JSON.stringify(request.url)));
  expect(await fetchJson(z.string(), url + path, { query: { page: 2 } })).toEqual(ok(sent));
});

test("an undeclared failure under 200 is INVALID_RESULT, with its code and its message", async () => {
  const url = await answer(200, err("QUOTA", "See https://a.example/b?token=secret"));
  const { code, message } = await fetchResult(UserResult, url);
  expect(code).toBe("INVALID_RESULT");
  expect(message).toMatch(/QUOTA: See https:\/\/a.example\/b$/);
});

test.each([Number.NaN, Number.NEGATIVE_INFINITY])(
  "a client names the %d in its input",
  async (n) => {
    const add = {
      method: "POST",
      path: "/",
      input: z.object({ n: z.number() }),
      result: resultOf(z.null()),
    };
    const { code, message } = await createClient({ add }, { baseUrl: "/" }).add({ n });
    expect([code, message]).toEqual(["INVALID_INPUT", expect.stringContaining(`${n} at "n"`)]);
    expect(message).not.toContain("codec");
  },
);

describe("a large error", () => {
  const rows = Array(400_000).fill({});

  test.each([
    [fetchJson, z.unknown(), undefined, "HTTP_ERROR"],
    [fetchJson, z.unknown(), { 500: "DOWN" }, "DOWN"],
  ])("is not parsed if only its start is needed: %#", async (call, schema, errors, code) => {
    const parseJson = vi.fn(JSON.parse);
    const result = await call(schema, await answer(500, rows), { errors, parseJson });
    expect(result).toMatchObject({ code, details: { body: JSON.stringify(rows).slice(0, 1024) } });
    expect(parseJson).not.toHaveBeenCalled();
  });

  test("is parsed whole for a schema that asks for it", async () => {
    const body = z.array(z.object({}));
    const errors = { 500: { code: "DOWN", body } };
    const byRule = await fetchJson(z.null(), await answer(500, rows), { errors });
    expect(byRule.details.body).toHaveLength(rows.length);
    const result = schemaResult(schemaResultSuccess(), schemaResultError({ DOWN: body }));
    const declared = await fetchResult(result, await answer(500, err("DOWN", "Down", rows)));
    expect(declared.details).toHaveLength(rows.length);
  });
});

test("a body that a wrapper made from its own json option is what is sent", async () => {
  const url = await serve((request, response) => request.pipe(response));
  const json = { n: 1 };
  const options = { method: "PUT", json, body: JSON.stringify({ wrapped: json }) };
  expect(await fetchJson(z.unknown(), url, options)).toEqual(ok({ wrapped: json }));
});
