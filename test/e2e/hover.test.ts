import { expect, test } from "vitest";
import { openInEditor } from "../support/compiler";

// The failures are shared and come first, so that the compiler would list them before the data.
const prelude = `
  import * as z from "zod";
  import * as r from "ts-result-zod";
  import * as http from "ts-result-zod/http";
  const Left = z.object({ left: z.int(), until: z.date() });
  const errors = r.schemaResultError({ NOT_FOUND: null, FORBIDDEN: null, CONFLICT: Left, RATE_LIMITED: Left });
  declare const failure: z.output<typeof errors>;
  const code = failure.code;
  const Order = z.object({ id: z.int(), item: z.string(), placedAt: z.date() });
  const result = r.schemaResult(r.schemaResultSuccess(Order), errors);
  const get = http.defineEndpoint({ method: "GET", path: "/:id", input: Order.pick({ id: true }), result });
  const watch = http.defineEndpoint({ ...get, path: "/v2/:id", stream: true });
  const api = http.createClient({ get, watch }, { baseUrl: "" });
  declare const order: z.output<typeof Order>;
`;

test.each([
  'const seen = await http.fetchJson(Order, "");',
  'const seen = http.fetchJson(Order, "", { errors: { 404: "GONE", 402: { code: "CARD", body: Left } } });',
  'const seen = await http.fetchResult(result, "");',
  "const seen = await http.readResult(result, new Response());",
  "const seen = await r.resultFunction({ result }, () => r.ok(order))();",
  "const seen = await api.get({ id: 7 });",
  "for await (const seen of api.watch({ id: 7 })) {}",
  'for await (const seen of http.fetchStream(Order, "")) {}',
])("the hover in %s starts with the data", (code) => {
  const { errors, hoverAt } = openInEditor(prelude + code);
  expect(errors).toEqual([]);
  expect(hoverAt("seen")).toMatch(
    /^const seen: [\w<]+\{ id: number; item: string; placedAt: Date; \}, /,
  );
});

const calls = `${prelude}
  import { createFetch, jsonDate } from "ts-result-zod/lite";
  import { gen, step } from "ts-result-zod/flow";
  const client = createFetch({ baseUrl: "/", errors: { 401: "SIGNED_OUT" } });
`;

test("the hover of a gen over three calls of createFetch shows the data and the user's codes", () => {
  const { errors, hoverAt } = openInEditor(`${calls}
    const seen = await gen(async function* () {
      const { item } = yield* step(client.json(Order, "/", { errors: { 404: "NO_ORDER" } }));
      const list = yield* step(client.json(z.array(Order), "/"));
      const due = yield* step(client.json(jsonDate, "/", { errors: { 409: { ON_LOAN: Left } } }));
      return { item, count: list.length, due };
    });`);
  expect(errors).toEqual([]);
  const data = "data: { item: string; count: number; due: Date; }";
  for (const part of [data, "FetchFailure", '"SIGNED_OUT"', '"NO_ORDER"', '"ON_LOAN"']) {
    expect(hoverAt("seen")).toContain(part);
  }
});

test.each([
  ['client.json(result, "/");', "is a result schema: call api.result"],
  [
    'client.json(Order, "/", { errors: { 408: "TIMEOUT" } });',
    "a code of your own in place of TIMEOUT",
  ],
  ['client.json(Order, "/", { errors: { 200: "OK" } });', "needs a status from 300 up"],
  ['client.json(Order, "/", { errors: { "2xx": "BAD" } });', "needs a map of codes to schemas"],
  ['client.json(Order, "/", { errors: { 404: { GONE: null } } });', "a map of codes to schemas"],
])("the error in %s says what to change", (code, advice) => {
  expect(openInEditor(calls + code).errors).toEqual([expect.stringContaining(advice)]);
});

test.each([
  'http.toHandler(get, ({ id }) => (id ? r.ok(order) : r.err("TYPO")));',
  'http.toHandler(get, async ({ id }) => (id > 1 ? r.ok(order) : id ? failure : r.err("TYPO")));',
  'r.resultFunction({ result }, async () => (code ? r.ok(order) : r.err("TYPO", "", order)));',
])("the error in %s is short, and about the code", (code) => {
  const { errors } = openInEditor(prelude + code);
  expect(errors).toEqual([expect.stringContaining('"needs TYPO in its result schema"')]);
  expect(errors[0].length).toBeLessThan(1500);
});
