import { schemaResultSuccess } from "ts-result-zod";
import {
  type fetchErrors,
  fetchJson,
  fetchResult,
  fetchStream,
  readResult,
} from "ts-result-zod/fetch";
import { createClient, defineEndpoint } from "ts-result-zod/http";
import { expectTypeOf, test } from "vitest";
import * as z from "zod";

type Own<R> = Exclude<R, { status: "success" } | { code: keyof typeof fetchErrors }>;
type Coded<Code, Body> = {
  status: "error";
  code: Code;
  message: string;
  details: { httpStatus: number; body: Body };
};

const errors = {
  404: "NOT_FOUND",
  "4xx": { code: "REJECTED", body: z.object({ reason: z.string() }) },
  "5xx": "DOWN",
  "2xx": { code: "SLACK", body: z.object({ error: z.string() }) },
} as const;
type Expected =
  | Coded<"NOT_FOUND", string>
  | Coded<"REJECTED", { reason: string }>
  | Coded<"DOWN", string>
  | Coded<"SLACK", { error: string }>;

test("each range adds its own failure", async () => {
  const inline = await fetchJson(z.int(), "/", { errors: { ...errors, "5xx": "DOWN" } });
  expectTypeOf<Own<typeof inline>>().toEqualTypeOf<Expected>();
  const alone = await fetchJson(z.int(), "/", { errors: { "5xx": "DOWN" } });
  expectTypeOf<Own<typeof alone>>().toEqualTypeOf<Coded<"DOWN", string>>();
  for await (const item of fetchStream(z.int(), "/", { errors })) {
    expectTypeOf<Own<typeof item>>().toEqualTypeOf<Expected>();
  }
  // @ts-expect-error: no such key.
  fetchJson(z.int(), "/", { errors: { default: "A" } });
});

test("released wrappers and maps of rules keep their types", async () => {
  const mine: typeof fetchJson = (schema, input, options) => fetchJson(schema, input, options);
  const wrapped = await mine(z.int(), "/", { errors });
  expectTypeOf<Own<typeof wrapped>>().toEqualTypeOf<Expected>();
  const byName: Record<string, "A"> = {};
  const byNumber: Record<number, "A"> = {};
  const results = [
    await fetchJson(z.int(), "/", { errors: byName }),
    await fetchJson(z.int(), "/", { errors: byNumber }),
  ];
  expectTypeOf<Own<(typeof results)[number]>>().toEqualTypeOf<Coded<"A", string>>();
  interface Rules {
    readonly [status: number]: "A";
  }
  fetchJson(z.int(), "/", { errors: {} as Rules });
});

test("a query holds scalars and lists of them, and may have an interface as its type", () => {
  interface Filter {
    page?: number;
    tags: readonly string[];
    since: Date | null;
  }
  const result = schemaResultSuccess();
  fetchJson(z.int(), "/", { query: {} as Filter, json: { any: ["thing"] } });
  fetchResult(result, "/", { query: { id: 1n, on: true, none: undefined } });
  // @ts-expect-error: an object cannot go in a query.
  fetchJson(z.int(), "/", { query: { filter: { a: 1 } } });
  // @ts-expect-error: nor in that of a stream.
  fetchStream(z.int(), "/", { query: { filter: { a: 1 } } });
  // @ts-expect-error: fetchResult has no rules.
  fetchResult(result, "/", { errors: {} });
  // @ts-expect-error: the request has been sent.
  readResult(result, new Response(), { json: 1 });
  const api = createClient(
    { get: defineEndpoint({ method: "GET", path: "/", result }) },
    { baseUrl: "" },
  );
  // @ts-expect-error: the endpoint decides the body.
  api.get(undefined, { json: 1 });
  // @ts-expect-error: and the query.
  api.get(undefined, { query: {} });
});
