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

test.each([
  'http.toHandler(get, ({ id }) => (id ? r.ok(order) : r.err("TYPO")));',
  'http.toHandler(get, async ({ id }) => (id > 1 ? r.ok(order) : id ? failure : r.err("TYPO")));',
  'r.resultFunction({ result }, async () => (code ? r.ok(order) : r.err("TYPO", "", order)));',
])("the error in %s is short, and about the code", (code) => {
  const { errors } = openInEditor(prelude + code);
  expect(errors).toEqual([expect.stringContaining('"needs TYPO in its result schema"')]);
  expect(errors[0].length).toBeLessThan(1500);
});
