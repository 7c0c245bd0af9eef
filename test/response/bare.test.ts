import { text } from "node:stream/consumers";
import { Validator } from "@seriousme/openapi-schema-validator";
import fc from "fast-check";
import {
  err,
  getCause,
  ok,
  schemaResult,
  schemaResultError,
  schemaResultSuccess,
} from "ts-result-zod";
import {
  createClient,
  toHandler,
  toOpenApi,
  toOpenApiResponses,
  toResponse,
  toRouter,
} from "ts-result-zod/http";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import * as blog from "../support/blog";
import { endpoints, httpStatus } from "../support/endpoint";
import { explode } from "../support/results";
import { resultOf, UserResult } from "../support/schemas";
import { answer, serve, serveWeb } from "../support/server";
import { serveWatched } from "../support/watched";

const bare = { method: "GET", path: "/", envelope: false };
const callAt = (baseUrl, call, input) => createClient({ call }, { baseUrl }).call(input);

test.each(endpoints)("results with $name cross a real server", async ({ schema, results }) => {
  const endpoint = { ...bare, result: schema, httpStatus };
  let current = ok();
  const url = await serveWeb(toHandler(endpoint, () => current));
  await fc.assert(
    fc.asyncProperty(results, async (result) => {
      current = result;
      const isWorded = ["OVERDUE", "LOOP"].includes(result.code);
      const message = isWorded ? { message: expect.stringContaining("HTTP 409") } : {};
      expect(await callAt(url, endpoint)).toStrictEqual({ ...result, ...message });
    }),
  );
});

test("a failure without details is an RFC 9457 problem", async () => {
  const response = toResponse(UserResult, err("NOT_FOUND", "Nobody"), { envelope: false });
  expect([response.headers.get("content-type"), await response.json()]).toEqual([
    "application/problem+json",
    { type: "about:blank", title: "Not Found", status: 404, detail: "Nobody", code: "NOT_FOUND" },
  ]);
  const responses = toOpenApiResponses(UserResult, { envelope: false });
  expect(Object.values(responses).map(({ content }) => Object.keys(content).join())).toEqual([
    "application/json",
    ...Array(4).fill("application/problem+json"),
  ]);
});

describe("an API whose shape is fixed", () => {
  const post = { slug: "hi", title: "Hi", createdAt: new Date(0) };
  const errors = (code, field, message) => ({ code, details: { errors: { [field]: [message] } } });

  async function expectBlogAt(baseUrl) {
    const api = createClient(blog.endpoints, { baseUrl, headers: { authorization: "Token a" } });
    const write = (title) => api.write({ post: { title } });
    expect(await write("Hi")).toEqual(ok({ post }));
    expect(await write("Hi")).toMatchObject(errors("CONFLICT", "title", "is taken"));
    expect(await write("")).toMatchObject(errors("REJECTED", "title", "is invalid"));
    expect(await api.feed()).toEqual(ok({ posts: [post] }));
    expect(await api.read({ slug: "hi" })).toEqual(ok({ post }));
    expect(await createClient(blog.endpoints, { baseUrl }).remove({ slug: "hi" })).toMatchObject(
      errors("UNAUTHORIZED", "token", "is missing"),
    );
    expect(await api.remove({ slug: "hi" })).toEqual(ok());
    expect(await api.read({ slug: "hi" })).toMatchObject(errors("NOT_FOUND", "post", "not found"));
  }

  test("is served with no glue, and every reply matches its document", async () => {
    const document = toOpenApi(blog.endpoints, { info: { title: "Blog", version: "1" } });
    expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
    expect(Object.keys(document.paths["/posts"].post.responses).join()).toBe(
      "201,401,404,409,413,415,422,500",
    );
    const { url, replies } = await serveWatched(blog.newHandlers(), document);
    await expectBlogAt(url);

    const send = async (type, body) => {
      const headers = { authorization: "Token a", "content-type": type };
      const response = await fetch(`${url}/posts`, { method: "POST", headers, body });
      return [response.status, await response.json()];
    };
    expect(await send("application/json", "{")).toEqual([
      422,
      { errors: { body: ["is invalid"] } },
    ]);
    expect(await send("text/plain", "{}")).toMatchObject([415, { code: "INVALID_INPUT" }]);
    expect(await send("application/json", '{"post":{"title":"Hi"}}')).toEqual([
      201,
      { post: { ...post, createdAt: "1970-01-01T00:00:00.000Z" } },
    ]);
    expect([replies.length, replies.filter(({ fits }) => !fits)]).toEqual([11, []]);
  });

  test("is called at a server that does not use this library", async () => {
    let stored = null;
    const url = await serve(async (request, response) => {
      const send = (status, body) => response.writeHead(status).end(JSON.stringify(body));
      const refuse = (status, field, message) => send(status, { errors: { [field]: [message] } });
      if (request.method !== "GET" && !request.headers.authorization)
        return refuse(401, "token", "is missing");
      if (request.method === "POST") {
        const { title } = JSON.parse(await text(request)).post;
        if (!title) return refuse(422, "title", "is invalid");
        if (stored) return refuse(409, "title", "is taken");
        stored = { slug: "hi", title, createdAt: "1970-01-01T01:00:00+01:00", likes: 0 };
        return send(201, { post: stored });
      }
      if (request.url === "/posts/feed") return send(200, { posts: [stored] });
      if (!stored) return refuse(404, "post", "not found");
      if (request.method === "GET") return send(200, { post: stored });
      stored = null;
      return send(204);
    });
    await expectBlogAt(url);
  });

  test("its error body also stands for the INVALID_INPUT that a handler gives", async () => {
    const issues = [{ path: ["slug"], message: "Taken" }];
    const handler = toHandler(blog.endpoints.read, () => err("INVALID_INPUT", "Taken", { issues }));
    const response = await handler(new Request("http://localhost/posts/a"));
    expect([response.status, await response.json()]).toEqual([
      422,
      { errors: { slug: ["is invalid"] } },
    ]);
  });
});

describe("someone else's API", () => {
  const Card = z.object({ decline: z.string() });
  const endpoint = {
    ...bare,
    result: schemaResult(
      schemaResultSuccess(z.object({ status: z.string(), code: z.string().optional() }).nullable()),
      schemaResultError({
        DECLINED: Card,
        UNPAID: z.object({ due: z.int() }),
        EXPIRED: Card,
        NOT_FOUND: null,
        GONE: null,
        MOVED: null,
        SOFT: z.object({ ok: z.literal(false) }),
      }),
    ),
    httpStatus: { DECLINED: 402, UNPAID: 402, EXPIRED: 402, GONE: 410, MOVED: 410, SOFT: 200 },
  };
  const page = "<h1>Oops</h1>";

  test.each([
    [402, { due: 5 }, { code: "UNPAID", details: { due: 5 } }],
    [
      402,
      { decline: "a", message: "No funds" },
      { code: "DECLINED", message: expect.stringMatching(/HTTP 402, No funds$/) },
    ],
    [402, { decline: "a", code: "EXPIRED" }, { code: "EXPIRED", details: { decline: "a" } }],
    [402, { other: 1 }, { code: "HTTP_ERROR", details: { httpStatus: 402 } }],
    [404, page, { code: "NOT_FOUND" }],
    [402, { code: { toString: 1 }, due: 5 }, { code: "UNPAID" }],
    [410, {}, { code: "HTTP_ERROR" }],
    [410, { code: "MOVED" }, { code: "MOVED" }],
    [418, { code: "NOT_FOUND" }, { code: "HTTP_ERROR", details: { httpStatus: 418 } }],
    [502, page, { code: "HTTP_ERROR", details: { body: page } }],
    [200, page, { code: "INVALID_JSON" }],
    [200, { status: 1 }, { code: "INVALID_RESULT" }],
    [200, { ok: false }, { code: "SOFT" }],
    [200, { status: "error", code: "NOT_FOUND" }, ok({ status: "error", code: "NOT_FOUND" })],
    [204, "", ok(null)],
  ])("%i %j", async (status, body, result) => {
    expect(await callAt(await answer(status, body), endpoint)).toMatchObject(result);
  });

  test("a body that fits no details leaves the reason as the cause", async () => {
    expect(getCause(await callAt(await answer(402, {}), endpoint))).toBeInstanceOf(z.ZodError);
  });

  test("gets fixed text after a field, a body with DELETE, and no $exact", async () => {
    const input = z.object({ id: z.string(), note: z.string().optional() });
    const base = { ...bare, input, result: resultOf(z.string()) };
    const baseUrl = await serve(async (request, response) =>
      response.end(JSON.stringify(`${request.method} ${request.url} ${await text(request)}`)),
    );
    const sent = async (more) =>
      (await callAt(baseUrl, { ...base, ...more }, { id: "a:b", note: "" })).data;
    expect(await sent({ path: "/orders/:id.json" })).toBe("GET /orders/a%3Ab.json?note= ");
    expect(await sent({ method: "POST", path: "/jobs/:id:cancel", body: "form" })).toBe(
      "POST /jobs/a%3Ab:cancel note=",
    );
    expect(await sent({ method: "DELETE", path: "/:id", body: "json" })).toBe(
      'DELETE /a%3Ab {"note":""}',
    );
  });
});

test.each([
  { path: "/orders/:id.json" },
  { path: "/jobs/:id:cancel", method: "POST", body: "form" },
  { path: "/:id", method: "DELETE", body: "json" },
])("our own handler reads those too, and the document has them: %j", async (more) => {
  const input = z.object({
    id: z.string(),
    note: z.string().optional(),
    on: z.boolean().optional(),
  });
  const call = { ...bare, input, result: resultOf(input), ...more };
  const url = await serveWeb(toRouter({ call: toHandler(call, (given) => ok(given)) }));
  const value = { id: "a.b:c", note: "" };
  expect(await callAt(url, call, value)).toStrictEqual(ok(value));
  const { paths } = toOpenApi({ call }, { info: { title: "", version: "" } });
  expect(Object.keys(paths)).toEqual([call.path.replace(":id", "{id}")]);
});

describe.each([true, false])("with envelope: %s, a server's own bug leaks nothing", (envelope) => {
  const secret = () => {
    throw new Error("secret");
  };
  test.each([
    ["a throw", {}, secret, "UNEXPECTED_ERROR"],
    ["wrong data", {}, () => ok({ secret: "secret" }), "INVALID_RESULT"],
    ["an undeclared code", {}, () => err("secret", "secret", { secret: 1 }), "INVALID_RESULT"],
    ["an upstream Response", {}, () => new Response("secret"), "INVALID_RESULT"],
    [
      "an invalidInput that throws",
      { input: z.object({ a: z.int() }), invalidInput: secret },
      explode,
      "UNEXPECTED_ERROR",
    ],
    [
      "an invalidInput that is wrong",
      { input: z.object({ a: z.int() }), invalidInput: () => err("secret") },
      explode,
      "INVALID_RESULT",
    ],
  ])("%s", async (_, more, work, code) => {
    const log = vi.fn();
    const call = { ...bare, envelope, result: resultOf(z.record(z.string(), z.int())), ...more };
    const url = await serveWeb(toHandler({ ...call, onThrow: log, onInvalid: log }, work));
    const response = await fetch(url);
    expect([response.status, response.headers.get("cache-control")]).toEqual([500, "no-store"]);
    expect(await response.text()).not.toContain("secret");
    expect(log).toHaveBeenCalledOnce();
    expect((await callAt(url, { ...call, input: undefined })).code).toBe(code);
  });
});

test("a failure without its optional details is read back without them", async () => {
  const errors = schemaResultError({ CONFLICT: z.object({ a: z.int().optional() }).optional() });
  const endpoint = { ...bare, result: schemaResult(schemaResultSuccess(), errors) };
  const url = await serveWeb(toHandler(endpoint, () => err("CONFLICT", "No")));
  expect(await callAt(url, endpoint)).toStrictEqual(err("CONFLICT", "No"));
});
