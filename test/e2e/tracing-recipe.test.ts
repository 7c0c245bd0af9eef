import { err, ok } from "ts-result-zod";
import { createClient, toHandler } from "ts-result-zod/http";
import { beforeEach, expect, test, vi } from "vitest";
import * as z from "zod";
import { load } from "../support/load";
import { resultOf } from "../support/schemas";
import { serveWeb } from "../support/server";
import { collect } from "../support/streams";
import { fromTools } from "../support/tools";

const { trace } = fromTools("@opentelemetry/api");
const sdk = fromTools("@opentelemetry/sdk-trace-node");
const exporter = new sdk.InMemorySpanExporter();
new sdk.NodeTracerProvider({ spanProcessors: [new sdk.SimpleSpanProcessor(exporter)] }).register();
beforeEach(() => exporter.reset());

const result = resultOf(z.int());
const get = { method: "GET", path: "/orders/:id", input: z.object({ id: z.int() }), result };
const watch = { method: "GET", path: "/watch", result, stream: true };

async function start() {
  const { traced } = await load("docs/recipes.md", "traced.ts");
  const router = traced({
    get: toHandler(get, ({ id }) => (id === 1 ? ok(1) : err("NOT_FOUND"))),
    watch: toHandler(watch, async function* () {
      yield ok(1);
      trace.getTracer("test").startSpan("second item").end();
      yield ok(2);
    }),
  });
  return createClient({ get, watch }, { baseUrl: await serveWeb(router) });
}

test("the manual's wrapped router gives one span a request, with its path and outcome", async () => {
  const api = await start();
  expect([await api.get({ id: 1 }), await api.get({ id: 2 })]).toEqual([ok(1), err("NOT_FOUND")]);
  expect(exporter.getFinishedSpans().map(({ name, attributes }) => [name, attributes])).toEqual([
    ["GET /orders/:id", { outcome: "success" }],
    ["GET /orders/:id", { outcome: "NOT_FOUND" }],
  ]);
});

test("a span that a stream starts after its first item is the child of the request's", async () => {
  expect(await collect((await start()).watch())).toEqual([ok(1), ok(2)]);
  await vi.waitFor(() => expect(exporter.getFinishedSpans()).toHaveLength(2));
  const [inner, request] = exporter.getFinishedSpans();
  expect([inner.name, request.name]).toEqual(["second item", "GET /watch"]);
  expect(inner.parentSpanContext.spanId).toBe(request.spanContext().spanId);
});
