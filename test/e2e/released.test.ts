import fc from "fast-check";
import { err, ok } from "ts-result-zod";
import * as current from "ts-result-zod/http";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { endpoints, httpStatus } from "../support/endpoint";
import { releasedHttp, releases } from "../support/released";
import { resultOf } from "../support/schemas";
import "../support/seed";
import { serveWeb } from "../support/server";
import { collect } from "../support/streams";

const builds = await Promise.all(releases.map(releasedHttp));

const plain = (model, requiredKeys) => fc.record(model, { noNullPrototype: true, requiredKeys });
const text = fc.constantFrom("", "a", "007", "é &", "[1]");
const flat = z.object({
  id: z.string(),
  note: z.string().optional(),
  on: z.boolean().default(true),
  n: z.int().nullish(),
  tags: z.array(z.string()).default([]),
  at: z.date().optional(),
});
const flatValues = {
  id: fc.constant("a/b"),
  note: text,
  on: fc.boolean(),
  n: fc.integer(),
  tags: fc.array(text),
};
const nested = flat.extend({
  which: z.union([z.object({ all: z.boolean() }), z.object({ id: z.int() })]),
  group: z
    .object({ name: z.string(), tags: z.array(z.string()) })
    .default({ name: "x", tags: ["x"] }),
});
const nestedValues = {
  ...flatValues,
  which: fc.oneof(plain({ all: fc.boolean() }), plain({ id: fc.integer() })),
  group: plain({ name: text, tags: fc.array(text, { maxLength: 1 }) }),
};
const date = fc.constant(new Date(0));

describe.each(builds)("release %#", (released) => {
  // The first release had only `toResponse` and the fetch functions.
  const hasEndpoints = "toHandler" in released;

  describe.runIf(hasEndpoints).each([
    [{ method: "GET" }, flat, plain({ ...flatValues, at: date }, ["id"])],
    [{ method: "POST" }, nested, plain(nestedValues, ["id", "which"])],
    [
      { method: "PUT", body: "form" },
      nested,
      plain({ ...nestedValues, at: date }, ["id", "which", "group"]),
    ],
  ])("with %j", (verb, input, values) => {
    const call = { ...verb, path: "/things/:id", input, result: resultOf(z.null()) };

    async function exchange(client, server, value) {
      const work = vi.fn(() => ok());
      let sent = null;
      async function fetch(url, init) {
        sent = [url, [...init.headers], init.body];
        return server.toHandler(call, work)(new Request(url, init));
      }
      const api = client.createClient({ call }, { baseUrl: "http://localhost", fetch });
      return { result: await api.call(value), sent, got: work.mock.lastCall?.[0] };
    }

    test("either client sends the same bytes, and either server reads them alike", () =>
      fc.assert(
        fc.asyncProperty(values, async (value) => {
          const before = await exchange(released, released, value);
          expect([before.result, before.got]).toEqual([ok(), input.parse(value)]);
          expect(await exchange(released, current, value)).toEqual(before);
          expect(await exchange(current, released, value)).toEqual(before);
        }),
      ));
  });

  test.each(endpoints)("results with $name go out as the same bytes", ({ schema, results }) =>
    fc.assert(
      fc.asyncProperty(results, async (result) => {
        const [before, now] = await Promise.all(
          [released, current].map(async ({ toResponse }) => {
            const response = toResponse(schema, result, { httpStatus });
            // The first release did not yet keep a 500 out of caches.
            if (!hasEndpoints) response.headers.delete("cache-control");
            return [response.status, [...response.headers], await response.text()];
          }),
        );
        expect(now).toEqual(before);
      }),
    ),
  );

  // Nor had the second any streams.
  test.runIf(released.fetchStream).each([true, false])(
    "either client reads either server's stream: envelope %s",
    async (envelope) => {
      const call = { method: "GET", path: "/", stream: true, envelope, result: resultOf(z.int()) };
      for (const [client, server] of [
        [released, current],
        [current, released],
      ]) {
        for (const items of [[], [ok(1), ok(2)], [ok(1), err("NOT_FOUND", "Gone")]]) {
          const handler = server.toHandler(call, async function* () {
            yield* items;
          });
          const api = client.createClient({ call }, { baseUrl: await serveWeb(handler) });
          expect(await collect(api.call())).toEqual(items);
        }
      }
    },
  );

  test.runIf(hasEndpoints)(
    "a released client takes the router's own 404 for no endpoint's failure",
    async () => {
      const get = { method: "GET", path: "/", result: resultOf(z.null()) };
      const api = released.createClient({ get }, { baseUrl: "", fetch: current.toRouter({}) });
      expect((await api.get()).code).toBe("HTTP_ERROR");
    },
  );
});
