import {
  attempt,
  err,
  functionErrors,
  ok,
  resultFunction,
  schemaResult,
  schemaResultError,
  schemaResultSuccess,
  tapError,
} from "ts-result-zod";
import { readResult, toResponse } from "ts-result-zod/http";
import { afterEach, describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { boom, explode } from "../../support/results";
import { resultOf, UserResult } from "../../support/schemas";

afterEach(() => vi.restoreAllMocks());
const watchLog = () => vi.spyOn(console, "error").mockImplementation(() => {});

describe("a handler's invalid result", () => {
  const data = z.record(z.string(), z.number());
  const Scores = resultOf(data);
  const Relay = schemaResult(schemaResultSuccess(data), schemaResultError(functionErrors));
  const buggy = (options) =>
    resultFunction({ result: Scores, ...options }, () => ok({ "ada@example.com": "x" }));

  test.each([
    ["as it is", Scores, (call) => call()],
    ["copied", Scores, async (call) => ({ ...(await tapError(call(), () => {})) })],
    [
      "through a function that declares the code",
      Relay,
      (call) => resultFunction({ result: Relay }, call)(),
    ],
  ])("is logged once, and sent %s as an empty 500", async (_, schema, get) => {
    const log = watchLog();
    const response = await toResponse(schema, get(buggy()));
    expect([response.status, await response.json()]).toEqual([
      500,
      err("INVALID_RESULT", "Invalid result", { issues: [] }),
    ]);
    expect(log).toHaveBeenCalledOnce();
    expect(log.mock.lastCall[0].message).toContain("ada@example.com");
  });

  test("goes to onInvalid in place of the log, and to a caller in the process", async () => {
    const [log, onInvalid] = [watchLog(), vi.fn()];
    const failure = await buggy({ onInvalid })();
    expect(failure.details.issues[0].path).toEqual(["data", "ada@example.com"]);
    expect(onInvalid).toHaveBeenCalledExactlyOnceWith(failure);
    expect(log).not.toHaveBeenCalled();
  });
});

test("an onInvalid that rejects is logged", async () => {
  const log = watchLog();
  expect(toResponse(UserResult, ok(1), { onInvalid: async () => explode() }).status).toBe(500);
  await vi.waitFor(() => expect(log).toHaveBeenCalledWith(boom));
});

test.each([ok(1), attempt(explode)])("no cache may keep the 500 for %j", (result) => {
  const headers = {
    "cache-control": "public, max-age=600",
    "cdn-cache-control": "max-age=600",
    "content-type": "text/csv",
    etag: "v1",
    "access-control-allow-origin": "*",
  };
  expect(
    Object.fromEntries(toResponse(UserResult, result, { headers, onInvalid() {} }).headers),
  ).toEqual({
    "cache-control": "no-store",
    "content-type": "application/json",
    "access-control-allow-origin": "*",
  });
});

test.each([
  z.string().or(z.undefined()),
  z.literal(["a", undefined]),
  z.lazy(() => z.void()),
  z.string().optional().pipe(z.string().optional()),
])("undefined data crosses the wire wherever the schema allows it: %#", async (data) => {
  const response = toResponse(resultOf(data), ok(undefined));
  expect(response.status).toBe(200);
  expect(await readResult(resultOf(data), response)).toStrictEqual(ok(undefined));
});

test("missing data is not coerced into some", async () => {
  const response = Response.json({ status: "success" });
  expect((await readResult(resultOf(z.coerce.string()), response)).code).toBe("INVALID_RESULT");
});
