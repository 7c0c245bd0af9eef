import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { getCause, ok, parseInput, parseResult, parseResultAsync } from "ts-result-zod";
import { toResponse } from "ts-result-zod/http";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { schemasWithValues } from "../support/random-schemas";
import { resultOf } from "../support/schemas";

async function unlessItThrows(work) {
  try {
    return await work();
  } catch {
    return undefined;
  }
}

const wordingOf = (error) => error.issues.map(({ path, message }) => [path, message]);

/** Checks a property, and that the run met enough of both verdicts to mean something. */
async function assertForBothVerdicts(cases, numRuns, check) {
  const seen = { true: 0, false: 0, undefined: 0 };
  await fc.assert(
    fc.asyncProperty(cases, async ([{ schema }, value]) => {
      seen[await check(schema, value)]++;
    }),
    { numRuns },
  );
  expect(Math.min(seen.true, seen.false)).toBeGreaterThan(numRuns / 10);
}

describe.each([
  { values: "small values", large: false, runs: 2000 },
  { values: "values of over 1,000 parts", large: true, runs: 250 },
])("on $values", ({ large, runs }) => {
  const numRuns = runs * Number(process.env.MORE_RUNS ?? 1);

  function expectAnswer(result, zod, toResult = (data) => data) {
    if (zod?.success) expect(isDeepStrictEqual(result, toResult(zod.data))).toBe(true);
    else expect(result.code).toMatch(/^INVALID_/);
    // Where Zod has a verdict, no callback may have thrown on a half-built value.
    if (zod?.error) expect(getCause(result)).toBeInstanceOf(z.ZodError);
    if (zod?.error && !large) expect(wordingOf(getCause(result))).toEqual(wordingOf(zod.error));
    return zod?.success;
  }

  test("parseInput and parseResult give safeParse's verdict and value", () =>
    assertForBothVerdicts(schemasWithValues({ large }), numRuns, async (schema, value) => {
      const result = resultOf(schema);
      expectAnswer(
        parseResult(result, ok(value)),
        await unlessItThrows(() => result.safeParse(ok(value))),
      );
      return expectAnswer(
        parseInput(schema, value),
        await unlessItThrows(() => schema.safeParse(value)),
        ok,
      );
    }));

  test("parseResultAsync gives safeParseAsync's", () =>
    assertForBothVerdicts(
      schemasWithValues({ large, async: true }),
      numRuns,
      async (data, value) => {
        const schema = resultOf(data);
        const [ours, zod] = [
          await parseResultAsync(schema, ok(value)),
          await unlessItThrows(() => schema.safeParseAsync(ok(value))),
        ];
        // Async issues come in the order in which their promises settle.
        for (const error of [zod?.error, getCause(ours)]) {
          error?.issues?.sort((a, b) =>
            `${a.path} ${a.message}`.localeCompare(`${b.path} ${b.message}`),
          );
        }
        return expectAnswer(ours, zod);
      },
    ));

  test("toResponse sends what z.encode gives, wherever JSON can carry it", () =>
    assertForBothVerdicts(schemasWithValues({ large }), numRuns, async (data, value) => {
      const schema = resultOf(data);
      const decoded = await unlessItThrows(() => data.safeParse(value));
      const result = ok(decoded?.success ? decoded.data : value);
      const encoded = await unlessItThrows(() => z.safeEncode(schema, result));
      const response = await unlessItThrows(() => toResponse(schema, result, { onInvalid() {} }));
      if (!encoded?.success) {
        expect(response?.status).not.toBe(200);
        return false;
      }
      // A file goes out as its bytes.
      if (response.headers.has("content-disposition")) return undefined;
      const text = await unlessItThrows(() => JSON.stringify(encoded.data, withDigits));
      const isCarried = text && isDeepStrictEqual(JSON.parse(text), encoded.data);
      if (isCarried) expect(response.status).toBe(200);
      if (response.status !== 200) return undefined;
      expect(await response.text()).toBe(text);
      // Nothing is ruined on the way: `null` in the text was `null` in the value.
      expect(text.split("null").length - 1).toBe(countNulls(encoded.data));
      return true;
    }));
});

function countNulls(value) {
  if (value === null) return 1;
  return typeof value === "object"
    ? Object.values(value).reduce((sum, item) => sum + countNulls(item), 0)
    : 0;
}

function withDigits(_key, value) {
  return typeof value === "bigint" ? String(value) : value;
}
