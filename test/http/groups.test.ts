import { ok, schemaResultSuccess } from "ts-result-zod";
import { createClient, toHandler, toOpenApi, toRouter } from "ts-result-zod/http";
import { createQueries } from "ts-result-zod/query";
import { expect, test } from "vitest";
import * as z from "zod";
import { serveWeb } from "../support/server";

const get = (path) => ({ method: "GET", path, result: schemaResultSuccess(z.string()) });
const serving = (endpoint) => toHandler(endpoint, () => ok(endpoint.path));
const info = { title: "Test", version: "1" };

// A group may use the names of an endpoint's own fields.
const endpoints = {
  health: get("/health"),
  tickets: { list: get("/tickets"), notes: { path: get("/notes"), result: get("/result") } },
  members: { list: get("/members") },
};
const { path, result } = endpoints.tickets.notes;
const handlers = {
  health: serving(endpoints.health),
  tickets: {
    list: serving(endpoints.tickets.list),
    notes: { path: serving(path), result: serving(result) },
  },
  members: { list: serving(endpoints.members.list) },
};

test("the router serves every group, and the client has their shape", async () => {
  const api = createClient(endpoints, {
    baseUrl: await serveWeb(toRouter(handlers, { endpoints })),
  });
  const calls = [api.health, api.tickets.list, api.members.list, api.tickets.notes.path];
  expect(await Promise.all(calls.map((call) => call()))).toEqual(
    ["/health", "/tickets", "/members", "/notes"].map((data) => ok(data)),
  );
  await expect(api.tickets.list(undefined, 1)).rejects.toThrow(/^tickets\.list: /);
});

test("an operation's id has the names of its groups", () => {
  const { paths } = toOpenApi(endpoints, { info });
  expect(Object.values(paths).map(({ get }) => get.operationId)).toEqual([
    "health",
    "tickets.list",
    "tickets.notes.path",
    "tickets.notes.result",
    "members.list",
  ]);
});

test("the queries of two groups have different keys", async () => {
  const api = createClient(endpoints, { baseUrl: "", fetch: toRouter(handlers) });
  const { queryKey, queryFn } = createQueries(api.members).list.query();
  expect([queryKey, await queryFn({})]).toEqual([["members", "list"], "/members"]);
  expect(createQueries(api.tickets.notes).path.key()).toEqual(["tickets", "notes", "path"]);
  expect(createQueries(api.members, { key: "people" }).list.key()).toEqual(["people", "list"]);
  expect(createQueries({ health: api.health }).health.key()).toEqual(["health"]);
});

test.each([
  [() => toRouter({ ...handlers, members: {} }, { endpoints }), "a handler for members.list"],
  [() => toRouter({ members: endpoints.members }), "a handler for members.list"],
  [() => toRouter({ a: handlers.members, b: handlers.members }), "a second, b.list"],
  [() => toOpenApi({ ...endpoints, "members.list": get("/x") }, { info }), "one members.list"],
  [() => createClient({ a: { b: { path: "/" } } }, { baseUrl: "" }), "as the method"],
  [() => createClient({ a: { Ticket: z.object({}) } }, { baseUrl: "" }), "as the method"],
])("mistake %# throws a TypeError", (define, message) => {
  expect(define).toThrow(TypeError);
  expect(define).toThrow(message);
});
