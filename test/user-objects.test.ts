import { err, ok, parseInput, parseResult, parseResultAsync } from "ts-result-zod";
import { toHandler } from "ts-result-zod/http";
import { expect, test } from "vitest";
import * as z from "zod";
import { isoDate, resultOf } from "./support/schemas";

// Fields of the user's own, under names that the library uses internally.
const own = { isOpen: true, isEvent: true, direction: "backward", skipChecks: true, speedUp: 1 };

test.each([ok(1), err("NOT_FOUND"), ok("wrong")])(
  "an endpoint's own fields do not change its reply: %j",
  async (result) => {
    const endpoint = { method: "GET", path: "/", result: resultOf(z.int()), onInvalid() {} };
    const [plain, extended] = await Promise.all(
      [endpoint, { ...endpoint, ...own }].map(async (options) => {
        const response = await toHandler(options, () => result)(new Request("http://localhost/"));
        return [response.status, response.headers.get("content-type"), await response.json()];
      }),
    );
    expect(extended).toEqual(plain);
    expect(extended[1]).toBe("application/json");
  },
);

test("other fields among the options of a check change nothing", async () => {
  const stored = ok("1970-01-01T00:00:00.000Z");
  expect(parseResult(resultOf(isoDate), stored, own)).toEqual(ok(new Date(0)));
  expect(await parseResultAsync(resultOf(isoDate), stored, own)).toEqual(ok(new Date(0)));
  expect(parseInput(z.string().min(2), "a", own).code).toBe("INVALID_INPUT");
});
