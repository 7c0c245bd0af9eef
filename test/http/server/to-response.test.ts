import fc from "fast-check";
import {
  attempt,
  err,
  getCause,
  ok,
  parseInput,
  schemaResult,
  schemaResultError,
  schemaResultSuccess,
} from "ts-result-zod";
import { fetchResult, readResult, toResponse } from "ts-result-zod/http";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import * as z from "zod";
import { endpoints, httpStatus } from "../../support/endpoint";
import { explode } from "../../support/results";
import { isoDate, OrderResult, resultOf, UserResult } from "../../support/schemas";
import { serveWeb } from "../../support/server";

const withErrors = (codes) => schemaResult(schemaResultSuccess(), schemaResultError(codes));

test.each(endpoints)(
  "results with $name cross a real server unchanged",
  async ({ schema, results }) => {
    let current = ok();
    const url = await serveWeb(() => toResponse(schema, current, { httpStatus }));
    await fc.assert(
      fc.asyncProperty(results, async (result) => {
        current = result;
        expect(await fetchResult(schema, url)).toStrictEqual(result);
      }),
    );
  },
);

test("undeclared fields and causes never reach the wire", async () => {
  const wire = (result) => toResponse(OrderResult, result).json();
  const buyer = { name: "Ada" };
  expect(await wire({ ...ok({ buyer: { ...buyer, hash: "x" } }), debug: 1 })).toEqual(
    ok({ buyer }),
  );
  expect(await wire(attempt(explode, (cause) => err("NOT_FOUND", "No", { cause })))).toEqual(
    err("NOT_FOUND", "No"),
  );
  expect(await wire({ ...attempt(explode), stack: "x", details: "x" })).toEqual(
    err("UNEXPECTED_ERROR", "Unexpected error"),
  );
});

test("statuses come from the options, then the defaults, and are otherwise 500", () => {
  const schema = withErrors(["NOT_FOUND", "CONFLICT", "CLOSED", "constructor"]);
  const status = (result) =>
    toResponse(schema, result, { httpStatus: { CONFLICT: 422, NOT_FOUND: undefined } }).status;
  const results = [ok(), err("NOT_FOUND"), err("CONFLICT"), err("CLOSED"), err("constructor")];
  expect(results.map(status)).toEqual([200, 404, 422, 500, 500]);
  expect(status(parseInput(z.string(), 1))).toBe(400);
});

test.each([
  [err("NOT_FOUND"), { NOT_FOUND: 204 }],
  [ok(), { success: 404 }],
  [err("NOT_FOUND"), { NOT_FOUND: 304 }],
  [err("NOT_FOUND"), { NOT_FOUND: 99 }],
])("a status that could not be read back is a TypeError: %j %j", (result, httpStatus) => {
  const send = () => toResponse(withErrors(["NOT_FOUND"]), result, { httpStatus });
  expect(send).toThrow(TypeError);
  expect(send).toThrow(`httpStatus.${Object.keys(httpStatus)[0]}`);
});

test("headers are added, and may replace the content type", () => {
  const headers = (given) => toResponse(UserResult, err("NOT_FOUND"), { headers: given }).headers;
  expect([...headers({ etag: "1" })]).toEqual([
    ["content-type", "application/json"],
    ["etag", "1"],
  ]);
  expect(headers([["Content-Type", "text/x"]]).get("content-type")).toBe("text/x");
});

describe("a result that cannot be sent is a 500 with none of its data", () => {
  const cycle = { secret: 1 };
  cycle.self = cycle;
  const anything = resultOf(z.unknown());
  test.each([
    ["wrong data", UserResult, ok({ name: ["secret"] }), /^data\.name/],
    ["a secret key", resultOf(z.record(z.string(), z.int())), ok({ secret: "" }), /^data\.secret/],
    ["an undeclared code", UserResult, err("secret"), /^code/],
    ["no result", UserResult, undefined, /expected object/],
    ["a bigint under z.unknown()", anything, ok(1n), /BigInt at "data": use z\.codec/],
    ["a bigint that would be read as text", resultOf(z.bigint().or(z.string())), ok(1n), /BigInt/],
    ["a Buffer", anything, ok(Buffer.from("secret")), /Uint8Array/],
    ["an invalid Date", anything, ok(new Date(Number.NaN)), /Invalid date/],
    ["a Map", resultOf(z.map(z.string(), z.int())), ok(new Map([["secret", 1]])), /Map/],
    ["NaN", anything, ok({ secret: Number.NaN }), /Number/],
    ["a function", anything, ok({ secret() {} }), /Function/],
    ["an Error", anything, ok(new Error("secret")), /the Error/],
    ["undefined in an array", anything, ok(["secret", undefined]), /Undefined/],
    [
      "a required undefined",
      resultOf(z.object({ a: z.undefined() })),
      ok({ a: undefined }),
      /data\.a/,
    ],
    ["a cycle", anything, ok(cycle), /circular/],
    [
      "a codec that throws",
      resultOf(z.codec(z.any(), z.any(), { encode: explode })),
      ok(1),
      /threw/,
    ],
  ])("%s", async (_, schema, result, message) => {
    const onInvalid = vi.fn();
    const response = toResponse(schema, result, { onInvalid });
    expect(response.status).toBe(500);
    expect(await readResult(schema, response)).toEqual(
      err("INVALID_RESULT", "Invalid result", { issues: [] }),
    );
    expect(onInvalid).toHaveBeenCalledOnce();
    expect(onInvalid.mock.calls[0][0].message).toMatch(message);
    expect(getCause(onInvalid.mock.calls[0][0])).toBeInstanceOf(Error);
  });

  test("it is logged by default", () => {
    const log = vi.spyOn(console, "error").mockImplementation(() => {});
    onTestFinished(() => log.mockRestore());
    toResponse(UserResult, ok(1));
    expect(log).toHaveBeenCalledExactlyOnceWith(
      expect.objectContaining({ code: "INVALID_RESULT" }),
    );
  });
});

test("a schema of bare data is a TypeError on both sides, and no reply", async () => {
  const User = z.object({ name: z.string() });
  expect(() => toResponse(User, { name: "Ada" })).toThrow(/Expected a result/);
  await expect(readResult(User, Response.json({ name: "Ada" }))).rejects.toThrow(/schemaResult/);
});

test("a one-way transform is a TypeError that points to z.codec", () => {
  const send = () => toResponse(resultOf(z.string().transform(Number)), ok(1));
  expect(send).toThrow(TypeError);
  expect(send).toThrow(/z\.codec/);
});

test("a promise of a result gives a promise, and lets the schema be async", async () => {
  const schema = resultOf(isoDate.refine(async (date) => date.getTime() === 0));
  const response = await toResponse(schema, Promise.resolve(ok(new Date(0))));
  expect(await response.json()).toEqual(ok("1970-01-01T00:00:00.000Z"));
  expect(() => toResponse(schema, ok(new Date(0)))).toThrow(/Expected a sync schema/);
});

test.each([
  ["in a list", ["INVALID_INPUT"], err("INVALID_INPUT", "Mine")],
  ["with other details", { INVALID_INPUT: z.string() }, err("INVALID_INPUT", "Mine", "name")],
  ["where it has none", { UNEXPECTED_ERROR: z.int() }, err("UNEXPECTED_ERROR", "Mine", 7)],
])("a schema that declares a library code %s keeps both shapes", async (_, codes, own) => {
  const schema = withErrors(codes);
  for (const result of [own, parseInput(z.string(), 1), attempt(explode)]) {
    expect(await readResult(schema, toResponse(schema, result))).toStrictEqual(result);
  }
});
