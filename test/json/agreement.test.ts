import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { ok, parseInput, schemaForm } from "ts-result-zod";
import { fetchJson, toHandler } from "ts-result-zod/http";
import { expect, test } from "vitest";
import * as z from "zod";
import { datedSchemas, readingsOf } from "../support/dated-schemas";
import { resultOf } from "../support/schemas";

// Converting dates and bigints copies the schema. These tests compare the copy with Zod on the original.

const numRuns = 1000 * Number(process.env.MORE_RUNS ?? 1);

const inReply = (schema, json) => fetchJson(schema, "/", { fetch: () => Response.json(json) });

async function inRequest(input, json) {
  let result = { status: "error" };
  const endpoint = { method: "POST", path: "/", input, result: resultOf(z.null()), onThrow() {} };
  const handler = toHandler(endpoint, (value) => {
    result = ok(value);
    return ok();
  });
  const init = { headers: { "content-type": "application/json" }, body: JSON.stringify(json) };
  await handler(new Request("http://localhost/", { method: "POST", ...init }));
  return result;
}

// A form has only text, so Zod is given what the form's reader made of the entries.
function inForm(schema, json) {
  const entriesOf = (name, value) =>
    typeof value === "object"
      ? Object.entries(value).flatMap(([key, member]) => entriesOf(`${name}[${key}]`, member))
      : [[name, String(value)]];
  const form = schemaForm(schema);
  const entries = new URLSearchParams(entriesOf("v", json.v));
  const read = z.safeParse(form.in, entries);
  return { result: parseInput(form, entries), input: read.success ? read.data : undefined };
}

function byZod(schema, value) {
  try {
    const { success, data } = schema.safeParse(value);
    return success ? ok(data) : undefined;
  } catch {
    return undefined; // The sides of an intersection could not be merged.
  }
}

test.each([
  ["a reply", async (schema, input) => ({ result: await inReply(schema, input), input })],
  ["a request", async (schema, input) => ({ result: await inRequest(schema, input), input })],
  ["a form", inForm],
])("%s gets Zod's verdict and value", async (_, read) => {
  const seen = { converted: 0, acceptedAsSent: 0, refusedAsSent: 0 };
  await fc.assert(
    fc.asyncProperty(datedSchemas, async ([built, v]) => {
      const schema = z.object({ v: built.schema });
      const { result, input } = await read(schema, { v });
      const readings = input ? readingsOf(input) : [];
      const [asSent, ...converted] = readings.map((reading) => byZod(schema, reading));
      if (!converted.length) {
        seen[asSent ? "acceptedAsSent" : "refusedAsSent"]++;
        expect(result.status === "success" ? result : undefined).toEqual(asSent);
      } else if (result.status === "success") {
        seen.converted++;
        expect([asSent, ...converted].some((one) => isDeepStrictEqual(one, result))).toBe(true);
      }
    }),
    { numRuns },
  );
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(numRuns / 20);
});
