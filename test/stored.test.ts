import {
  functionErrors,
  parseResult,
  parseResultJson,
  schemaResult,
  schemaResultError,
  schemaResultSuccess,
} from "ts-result-zod";
import { fetchErrors } from "ts-result-zod/http";
import { expect, test } from "vitest";
import * as z from "zod";
import { OrderResult, resultOf, UserResult } from "./support/schemas";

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
