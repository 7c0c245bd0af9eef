import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import {
  getCause,
  ok,
  parseInput,
  parseResult,
  parseResultAsync,
  resultFunction,
} from "ts-result-zod";
import { toHandler, toResponse } from "ts-result-zod/http";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { schemasWithValues } from "../support/random-schemas";
import { resultOf } from "../support/schemas";

// Zod drops promises that then reject, where the library drops none.
async function byZod(work) {
  const listeners = process.listeners("unhandledRejection");
  process.removeAllListeners("unhandledRejection").on("unhandledRejection", () => {});
  try {
    return await work();
  } catch {
    return undefined;
  } finally {
    await new Promise(setImmediate);
    process.removeAllListeners("unhandledRejection");
    for (const listener of listeners) process.on("unhandledRejection", listener);
  }
}

// So does the plain layer.
const byUs = process.env.LAYER === "plain" ? byZod : (work) => work();

// Async issues come in the order in which their promises settle.
const wordingOf = ({ issues }, isAsync) => {
  const lines = issues.map(({ path, message }) => `${path.map(String)} ${message}`);
  return isAsync ? lines.sort() : lines;
};

/** Checks a property, and that the run met enough of both verdicts to mean something. */
async function assertForBothVerdicts(kind, runs, check) {
  const numRuns = runs * Number(process.env.MORE_RUNS ?? 1);
  const seen = { true: 0, false: 0, undefined: 0 };
  await fc.assert(
    fc.asyncProperty(schemasWithValues(kind), async ([{ schema, name }, value]) => {
      seen[await check(schema, value, name)]++;
    }),
    { numRuns },
  );
  expect(Math.min(seen.true, seen.false)).toBeGreaterThan(numRuns / 20);
}

const quiet = { onThrow() {}, onInvalid() {} };

describe.each([
  { values: "small values", runs: 200 },
  { values: "schemas that a server compiles", shallow: true, runs: 200 },
  { values: "values of over 1,000 parts", large: true, runs: 15 },
])("on $values", ({ values: _, runs, ...kind }) => {
  const { large } = kind;
  const waiting = { ...kind, async: true };

  // A large value is left at its first wrong row, so a callback that would throw later never runs.
  const isBeyondTheCap = (zod) => large && !zod;

  function expectAnswer(result, zod, { toResult = ok, isAsync } = {}) {
    if (isBeyondTheCap(zod)) return undefined;
    if (zod?.success) expect(isDeepStrictEqual(result, toResult(zod.data))).toBe(true);
    else expect(result.status).toBe("error");
    // A throw is a throw, and where Zod has a verdict no callback has thrown on a half-built value.
    if (!zod?.success) expect(getCause(result) instanceof z.ZodError).toBe(Boolean(zod));
    if (zod?.error && !large) {
      expect(wordingOf(getCause(result), isAsync)).toEqual(wordingOf(zod.error, isAsync));
    }
    return zod?.success;
  }

  test("parseInput and parseResult give safeParse's verdict and value", () =>
    assertForBothVerdicts({ ...kind, handCompiled: true }, runs, async (schema, value) => {
      const result = resultOf(schema);
      const whole = await byZod(() => z.safeParse(result, ok(value)));
      expectAnswer(parseResult(result, ok(value)), whole, { toResult: (data) => data });
      return expectAnswer(parseInput(schema, value), await byZod(() => z.safeParse(schema, value)));
    }));

  test("parseResultAsync and resultFunction give safeParseAsync's", () =>
    assertForBothVerdicts(waiting, runs, async (input, value) => {
      const schema = resultOf(input);
      expectAnswer(
        await byUs(() => parseResultAsync(schema, ok(value))),
        await byZod(() => z.safeParseAsync(schema, ok(value))),
        { toResult: (data) => data, isAsync: true },
      );
      const echo = resultFunction({ input, result: resultOf(z.unknown()), ...quiet }, ok);
      const zod = await byZod(() => z.safeParseAsync(input, value));
      return expectAnswer(await byUs(() => echo(value)), zod, { isAsync: true });
    }));

  test("a handler gets what safeParseAsync gives for its input", () =>
    assertForBothVerdicts(waiting, runs, async (schema, value, name) => {
      // Where these are declared, the wire reads text that Zod alone would not.
      if (/date\b|bigint\b|int64|isoDate|bigintText/.test(name.replaceAll("iso.date", ""))) return;
      const [input, body] = [z.object({ v: schema }), JSON.stringify({ v: value }, withDigits)];
      let [got, heard] = [];
      const options = { method: "POST", path: "/", input, result: resultOf(z.null()), ...quiet };
      const handler = toHandler({ ...options, onResult: (result) => (heard = result) }, (given) => {
        got = ok(given);
        return ok();
      });
      const init = { method: "POST", headers: { "content-type": "application/json" }, body };
      await byUs(() => handler(new Request("http://localhost/", init)));
      const zod = await byZod(() => z.safeParseAsync(input, JSON.parse(body)));
      return expectAnswer(got ?? heard, zod, { isAsync: true });
    }));

  const send = (result, given) => {
    const handler = toHandler({ method: "GET", path: "/", result, ...quiet }, () => given);
    return handler(new Request("http://localhost/"));
  };

  test.each([
    ["toResponse", kind, z.safeEncode, (schema, result) => toResponse(schema, result, quiet)],
    ["a handler", waiting, z.safeEncodeAsync, send],
  ])("%s sends what Zod encodes, wherever JSON can carry it", (_, kind, encode, respond) =>
    assertForBothVerdicts(kind, runs, async (data, value, name) => {
      const schema = resultOf(data);
      const decoded = await byZod(() => z.safeParseAsync(data, value));
      const result = ok(decoded?.success ? decoded.data : value);
      const encoded = await byZod(() => encode(schema, result));
      const response = await byUs(async () => {
        try {
          return await respond(schema, result);
        } catch (cause) {
          expect(cause.message).toMatch(/one-way transform|a file as the whole data/);
        }
      });
      if (isBeyondTheCap(encoded)) return undefined;
      if (!encoded?.success) {
        expect(response?.status).not.toBe(200);
        return false;
      }
      // A file goes out as its bytes.
      if (!response || response.headers.has("content-disposition")) return undefined;
      const text = JSON.stringify(encoded.data, withDigits);
      const isCarried = isDeepStrictEqual(JSON.parse(text), encoded.data);
      if (isCarried) expect(response.status, name).toBe(200);
      if (response.status !== 200) return undefined;
      expect(await response.json()).toEqual(JSON.parse(text));
      // Nothing is ruined on the way: `null` in the text was `null` in the value.
      expect(text.split("null").length - 1).toBe(countNulls(encoded.data));
      return true;
    }),
  );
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
