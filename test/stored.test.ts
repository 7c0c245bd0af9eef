import {
  err,
  functionErrors,
  jsonDate,
  ok,
  parseResult,
  parseResultJson,
  schemaResult,
  schemaResultError,
  schemaResultSuccess,
  stringifyResult,
} from "ts-result-zod";
import { fetchErrors } from "ts-result-zod/http";
import { expect, test } from "vitest";
import * as z from "zod";
import { bigintText, OrderResult, resultOf, UserResult } from "./support/schemas";

const Relayed = schemaResult(schemaResultSuccess(), schemaResultError(fetchErrors));
const Checked = schemaResult(schemaResultSuccess(), schemaResultError(functionErrors));

// Results as users have stored them. Add to this list, and never change a line of it.
test.each([
  [UserResult, '{"status":"success","data":{"name":"Ada"}}'],
  [UserResult, '{"status":"error","code":"NOT_FOUND","message":"No user 2"}'],
  [OrderResult, '{"status":"error","code":"OUT_OF_STOCK","message":"m","details":{"left":2}}'],
  [resultOf(z.void()), '{"status":"success"}'],
  [resultOf(z.unknown().refine((data) => data !== 1)), '{"status":"success"}'],
  [resultOf(z.string().min(1).optional()), '{"status":"success"}'],
  [Relayed, '{"status":"success","data":null}'],
  [Relayed, '{"status":"error","code":"TIMEOUT","message":"m"}'],
  [
    Relayed,
    '{"status":"error","code":"HTTP_ERROR","message":"m","details":{"httpStatus":502,"body":"<html>"}}',
  ],
  [
    Relayed,
    '{"status":"error","code":"INVALID_RESULT","message":"m","details":{"issues":[{"path":["data",0],"message":"m"}]}}',
  ],
  [
    Relayed,
    '{"status":"error","code":"HTTP_ERROR","message":"m","details":{"httpStatus":403,"body":"","code":"NEW"}}',
  ],
  [Checked, '{"status":"error","code":"UNEXPECTED_ERROR","message":"Unexpected error"}'],
  [
    Checked,
    '{"status":"error","code":"INVALID_INPUT","message":"m","details":{"issues":[{"path":[],"message":"Too deep"}]}}',
  ],
])("a stored result parses whole: %#", (schema, stored) => {
  expect(JSON.stringify(parseResult(schema, JSON.parse(stored)))).toBe(stored);
  expect(JSON.stringify(parseResultJson(schema, stored))).toBe(stored);
});

const Visit = z.object({
  at: jsonDate,
  id: bigintText,
  seen: z.array(jsonDate),
  note: z.string().optional(),
});
const Visited = schemaResult(
  schemaResultSuccess(Visit.optional()),
  schemaResultError({
    LOCKED: z.object({ until: jsonDate, by: bigintText }),
    LATE: jsonDate.optional(),
  }),
);
const at = new Date("2024-03-01T10:00:00.123Z");

// What the `stringifyResult` of 2b4823a wrote. Add to this list too, and never change a line of it.
test.each([
  [
    '{"status":"success","data":{"at":"2024-03-01T10:00:00.123Z","id":"18446744073709551616","seen":["-001199-02-15T14:13:20.000Z","1970-01-01T00:00:00.000Z"],"note":"Zoë 😀"}}',
    ok({ at, id: 2n ** 64n, seen: [new Date(-1e14), new Date(0)], note: "Zoë 😀" }),
  ],
  [
    '{"status":"success","data":{"at":"2024-03-01T10:00:00.123Z","id":"-1","seen":[]}}',
    ok({ at, id: -1n, seen: [] }),
  ],
  ['{"status":"success"}', ok(undefined)],
  [
    '{"status":"error","code":"LOCKED","message":"m","details":{"until":"2024-03-01T10:00:00.123Z","by":"7"}}',
    err("LOCKED", "m", { until: at, by: 7n }),
  ],
  [
    '{"status":"error","code":"LATE","message":"m","details":"2024-03-01T10:00:00.123Z"}',
    err("LATE", "m", at),
  ],
  ['{"status":"error","code":"LATE","message":"m"}', err("LATE", "m")],
])("what stringifyResult stored is read back, and written alike: %#", (stored, result) => {
  expect(parseResultJson(Visited, stored)).toStrictEqual(result);
  expect(stringifyResult(Visited, result)).toBe(stored);
});
