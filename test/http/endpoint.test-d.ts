import {
  err,
  type Failure,
  ok,
  resultFunction,
  schemaForm,
  schemaResult,
  schemaResultError,
  schemaResultSuccess,
} from "ts-result-zod";
import {
  createClient,
  defineEndpoint,
  type Endpoint,
  type fetchResult,
  toHandler,
  toOpenApi,
  toRouter,
} from "ts-result-zod/http";
import { expectTypeOf, test } from "vitest";
import * as z from "zod";
import * as blog from "../support/blog";
import type { Issues, Order, Unexpected } from "../support/results";
import { isoDate, OrderResult, UserResult } from "../support/schemas";

const input = z.object({ id: z.int(), since: isoDate.optional() });
const base = { method: "GET", path: "/orders/:id", input, result: UserResult } as const;
const getOrder = defineEndpoint({
  ...base,
  result: OrderResult,
  httpStatus: { OUT_OF_STOCK: 409 },
});
const ping = defineEndpoint({ method: "POST", path: "/ping", result: UserResult });
type Input = { id: number; since?: string | undefined };

test("a client function takes the input side, and gives fetchResult's outcomes", async () => {
  const api = createClient({ getOrder, ping }, { baseUrl: "" });
  expectTypeOf(api.getOrder).parameter(0).toEqualTypeOf<Input>();
  expectTypeOf(api.getOrder({ id: 1 })).toEqualTypeOf<
    ReturnType<typeof fetchResult<typeof OrderResult>>
  >();
  api.ping();
  api.ping(undefined, { timeoutMs: 1 });
  // @ts-expect-error: id is missing
  api.getOrder();
  // @ts-expect-error: a misspelt field
  api.getOrder({ id: 1, sinse: "" });
  // @ts-expect-error: ping has no input
  api.ping({ timeoutMs: 1 });
  // @ts-expect-error: the endpoint decides the method
  api.ping(undefined, { method: "GET" });
});

test("a handler gets the output side, the context and the framework's arguments", () => {
  type Special = Request & { user?: string };
  const context = (request: Special, env: { admin: string }) =>
    request.user ? ok(env.admin) : err("FORBIDDEN");
  const handler = toHandler({ ...getOrder, context }, (given, extra) => {
    expectTypeOf(given).toEqualTypeOf<{ id: number; since?: Date | undefined }>();
    expectTypeOf(extra).toEqualTypeOf<{
      context: string;
      request: Special;
      headers: Headers;
      rawBody: Uint8Array;
    }>();
    return err("NOT_FOUND");
  });
  expectTypeOf(handler).toEqualTypeOf<
    (request: Special, env: { admin: string }) => Promise<Response>
  >();

  toHandler({ ...ping, context: async (request) => ok(request.url) }, (given, { context }) => {
    expectTypeOf(given).toEqualTypeOf<undefined>();
    return ok({ name: context });
  });
  // @ts-expect-error: undeclared code
  toHandler(ping, () => err("OTHER"));
  // @ts-expect-error: the schema does not declare the context's failure
  toHandler({ ...ping, context: () => err("OTHER") }, () => err("NOT_FOUND"));
});

test("an endpoint is also resultFunction's options", () => {
  type Added = Failure<"INVALID_INPUT", Issues> | Failure<"INVALID_RESULT", Issues> | Unexpected;
  expectTypeOf(resultFunction(getOrder, () => err("NOT_FOUND"))).toEqualTypeOf<
    (input: Input) => Promise<Order | Added>
  >();
  expectTypeOf(resultFunction(ping, () => err("NOT_FOUND"))).parameters.toEqualTypeOf<[]>();
  toHandler(
    getOrder,
    resultFunction({ input: z.any(), result: OrderResult }, () => err("NOT_FOUND")),
  );
});

test("an endpoint that could not be served does not compile", () => {
  defineEndpoint({ ...base, httpStatus: { success: 201, NOT_FOUND: 410, INVALID_INPUT: 422 } });
  // @ts-expect-error: input has no orderId
  defineEndpoint({ ...base, path: "/orders/:id/:orderId/lines" });
  // @ts-expect-error: there is no input
  defineEndpoint({ method: "GET", path: "/orders/:id", result: UserResult });
  // @ts-expect-error: OUT_OF_STOCK has no status
  defineEndpoint({ ...base, result: OrderResult });
  // @ts-expect-error: a status for no code
  defineEndpoint({ ...base, httpStatus: { GONE: 410 } });
  // @ts-expect-error: a GET has no body
  defineEndpoint({ ...base, body: "form" });
  // @ts-expect-error: info is missing
  toOpenApi({ ping }, {});
});

test("a function's argument is typed, whether it is an object or a form", () => {
  const byObject = resultFunction({ input, result: UserResult }, () => err("NOT_FOUND"));
  const byForm = resultFunction({ input: schemaForm(input), result: UserResult }, () =>
    err("NOT_FOUND"),
  );
  byObject({ id: 1, since: "" });
  byForm(new FormData());
  // @ts-expect-error: a misspelt field
  byObject({ id: 1, sinse: "" });
  // @ts-expect-error: not a form
  byForm({ id: 1 });
});

test("schemaForm takes a form, and gives the object's output", () => {
  const schema = schemaForm(input);
  expectTypeOf<z.input<typeof schema>>().toEqualTypeOf<FormData | URLSearchParams>();
  expectTypeOf<z.output<typeof schema>>().toEqualTypeOf<z.output<typeof input>>();
  // @ts-expect-error: not an object
  schemaForm(z.string());
});

test("an API without the envelope has a typed client", async () => {
  const read = await createClient(blog.endpoints, { baseUrl: "" }).read({ slug: "a" });
  if (read.status === "success") expectTypeOf(read.data.post.createdAt).toEqualTypeOf<Date>();
  else if (read.code === "REJECTED") {
    expectTypeOf(read.details).toEqualTypeOf<{ errors: Record<string, string[]> }>();
  }
  defineEndpoint({ ...base, invalidInput: ({ message }) => err("FORBIDDEN", message) });
  // @ts-expect-error: the result does not declare it
  defineEndpoint({ ...base, invalidInput: () => err("REJECTED") });
});

test("fixed text may follow a field, and DELETE may have JSON", () => {
  defineEndpoint({ ...base, path: "/orders/:id.json" });
  defineEndpoint({ ...base, path: "/orders/:id:cancel", method: "DELETE", body: "json" });
  // @ts-expect-error: input has no key
  defineEndpoint({ ...base, path: "/orders/:key.json" });
  // @ts-expect-error: but no form
  defineEndpoint({ ...base, method: "DELETE", body: "form" });
});

test("a router takes what its handlers take, and is a client's fetch", () => {
  const context = (_: Request, env: { db: string }) => ok(env.db);
  const withEnv = toHandler({ ...ping, context }, () => Response.redirect("/"));
  const plain = toHandler(getOrder, () => err("NOT_FOUND"));
  expectTypeOf(toRouter({ plain, withEnv })).toEqualTypeOf<
    (request: Request, env: { db: string }) => Promise<Response>
  >();
  createClient(
    { getOrder },
    { baseUrl: "", fetch: toRouter({ plain }), headers: async () => ({ a: "" }) },
  );
  // @ts-expect-error: an endpoint is no handler
  toRouter({ ping });
});

test("onResult knows the context, and Endpoint is any endpoint", () => {
  toHandler(
    {
      ...ping,
      context: () => ok(1),
      onResult(_, { context, endpoint }) {
        expectTypeOf(context).toEqualTypeOf<number | undefined>();
        expectTypeOf(endpoint).toEqualTypeOf<Endpoint>();
      },
    },
    () => err("NOT_FOUND"),
  );
  expectTypeOf(getOrder).toExtend<Endpoint>();
  expectTypeOf(blog.endpoints.write).toExtend<Endpoint>();
  expectTypeOf({ ...base, result: input }).not.toExtend<Endpoint>();
});

test("the names in query and in braces are fields of the input", () => {
  const post = { ...base, method: "POST" } as const;
  expectTypeOf(defineEndpoint({ ...post, query: ["since"] })).toExtend<Endpoint>();
  defineEndpoint({ ...post, path: "/v{id}/{id}...{since}", queryLists: "comma" });
  defineEndpoint({ ...post, path: "/", input: input.optional(), query: ["id"] });
  // @ts-expect-error: input has no sinse
  defineEndpoint({ ...post, query: ["id", "sinse"] });
  // @ts-expect-error: there is no input
  defineEndpoint({ method: "POST", path: "/", result: UserResult, query: ["id"] });
  // @ts-expect-error: input has no head
  defineEndpoint({ ...post, path: "/{id}...{head}" });
  // @ts-expect-error: only commas
  defineEndpoint({ ...post, queryLists: "pipe" });
});

test("an endpoint can be spread into another", () => {
  const first = defineEndpoint({
    method: "POST",
    path: "/a/:id",
    input: z.object({ id: z.int(), dry: z.boolean() }),
    query: ["dry"],
    result: schemaResult(schemaResultSuccess(), schemaResultError(["ODD"])),
    httpStatus: { ODD: 422 },
    invalidInput: () => err("ODD"),
  });
  const second = defineEndpoint({ ...first, path: "/v2/a/{id}" });
  expectTypeOf(second.path).toEqualTypeOf<"/v2/a/{id}">();
  expectTypeOf<Omit<typeof second, "path">>().toEqualTypeOf<Omit<typeof first, "path">>();
  const get = defineEndpoint({ method: "GET", path: "/", result: schemaResultSuccess() });
  expectTypeOf(defineEndpoint({ ...get, path: "/v2" }).method).toEqualTypeOf<"GET">();
  // @ts-expect-error: the input has no such field.
  defineEndpoint({ ...first, path: "/v2/:key" });
});
