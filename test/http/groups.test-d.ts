import { err, ok, schemaResultSuccess } from "ts-result-zod";
import {
  createClient,
  defineEndpoint,
  type Endpoint,
  toHandler,
  toOpenApi,
  toRouter,
} from "ts-result-zod/http";
import { createQueries } from "ts-result-zod/query";
import { expectTypeOf, test } from "vitest";
import * as z from "zod";

const input = z.object({ page: z.int() });
const list = defineEndpoint({
  method: "GET",
  path: "/a",
  input,
  result: schemaResultSuccess(z.int()),
});
const names = defineEndpoint({
  method: "GET",
  path: "/b",
  result: schemaResultSuccess(z.string()),
});
const endpoints = { list, tickets: { list, deep: { method: names } } };
const handler = toHandler(list, () => ok(1));

test("a client has the shape of its groups", () => {
  const api = createClient(endpoints, { baseUrl: "" });
  const flat = createClient({ list, names }, { baseUrl: "" });
  expectTypeOf(api.tickets.list).toEqualTypeOf(flat.list);
  expectTypeOf(api.tickets.deep.method).toEqualTypeOf(flat.names);
  expectTypeOf(
    createQueries(api.tickets.deep).method.query().queryFn,
  ).returns.resolves.toBeString();
  toOpenApi(endpoints, { info: { title: "", version: "" } });
  // @ts-expect-error: a group is no function.
  api.tickets();
  // @ts-expect-error: the page is a number.
  api.tickets.list({ page: "1" });
  // @ts-expect-error: this endpoint has no result.
  createClient({ tickets: { list: { method: "GET", path: "/" } } }, { baseUrl: "" });
});

test("the router needs a handler for each endpoint of each group", () => {
  toRouter({ list: handler, tickets: { list: handler, deep: { method: handler } } }, { endpoints });
  // @ts-expect-error: tickets.deep.method is missing.
  toRouter({ list: handler, tickets: { list: handler, deep: {} } }, { endpoints });
});

test("a handler that is written in place gets a Request, and so does its router", () => {
  const flat = toRouter({ list: toHandler(list, () => ok(1)) }, { prefix: "/api" });
  const bare = toRouter({ list: toHandler(list, () => ok(1)) });
  const nested = toRouter(
    {
      tickets: {
        list: toHandler(list, (_input, { request }) => {
          expectTypeOf(request).toEqualTypeOf<Request>();
          return ok(1);
        }),
      },
    },
    { endpoints: { tickets: { list } } },
  );
  type Router = (request: Request, ...rest: unknown[]) => Promise<Response>;
  expectTypeOf(flat).toEqualTypeOf<Router>();
  expectTypeOf(bare).toEqualTypeOf<Router>();
  expectTypeOf(nested).toEqualTypeOf<Router>();
});

test("the framework's arguments are inferred through groups, and reach before", () => {
  type Env = { db: string };
  const context = (_request: Request, env: Env) => ok(env.db);
  const router = toRouter(
    { tickets: { list: toHandler({ ...list, context }, () => ok(1)) } },
    { before: (_request, { endpoint }, env) => (env.db === endpoint.path ? ok() : err("ANY")) },
  );
  expectTypeOf(router).parameters.toEqualTypeOf<[Request, Env]>();
  // A check that ignores them does not change that.
  const signedIn = (request: Request) => ok(request.url);
  const checked = toRouter(
    { list: toHandler({ ...list, context }, () => ok(1)) },
    { before: signedIn },
  );
  expectTypeOf(checked).parameters.toEqualTypeOf<[Request, Env]>();
  // @ts-expect-error: a boolean is no result.
  toRouter({ handler }, { before: () => true });
});

test("released wrappers still compile", async () => {
  const connect = <E extends Record<string, Endpoint>>(all: E) =>
    createClient(all, { baseUrl: "" });
  expectTypeOf(connect({ list }).list).parameter(0).toEqualTypeOf<{ page: number }>();
  const mine: typeof createClient = (all, options) => createClient(all, options);
  mine({ list }, { baseUrl: "" }).list({ page: 1 });
  const route = <E extends Record<string, Endpoint>>(
    all: E,
    handlers: { [Name in keyof E]: (request: Request) => Promise<Response> },
  ) => toRouter(handlers, { endpoints: all });
  route({ list }, { list: handler });
  const myRouter: typeof toRouter = (handlers, options) => toRouter(handlers, options);
  myRouter({ handler });
  await createClient(JSON.parse(""), { baseUrl: "" }).anything?.(1);
  await createClient({ one: JSON.parse("") }, { baseUrl: "" }).one(1);
  const byName: Record<string, Endpoint> = {};
  expectTypeOf(createClient(byName, { baseUrl: "" }).one)
    .exclude<undefined>()
    .toBeFunction();
});
