import { once } from "node:events";
import { request as httpRequest } from "node:http";
import { err, ok, schemaResultSuccess } from "ts-result-zod";
import { toHandler, toRouter } from "ts-result-zod/http";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import * as z from "zod";
import * as live from "../fixtures/live";
import { namedBlocks } from "../support/docs";
import { load } from "../support/load";
import { boom, explode } from "../support/results";
import { serve, serveWeb } from "../support/server";
import { handlers } from "../support/shop";
import { expectMountedAt } from "../support/shop-check";

const page = "docs/mounts.md";
const origin = "https://app.example";

// For each framework: how to start it, and its real middleware as source text.
const frameworks = {
  hono: {
    listen: (app) => serveWeb(app.fetch),
    cookies: `const { setCookie } = await import("hono/cookie");
      app.use((c, next) => (setCookie(c, "csrf", "t"), c.header("x-trace", "1"), next()));`,
    cors: `app.use((await import("hono/cors")).cors({ origin: ["${origin}"] }));
      app.use((c, next) => (c.header("cache-control", "max-age=60"), next()));`,
    compression: `app.use((await import("hono/compress")).compress());`,
    deny: `app.use("/api/admin/*", async (c) => c.body(null, 403));`,
    parser: `app.use(async (c, next) => (await c.req.json(), next()));`,
    onError: `app.onError((error, c) => (globalThis.onError(error), c.text("Handled", 500)));`,
  },
  express: {
    listen: (app) => serve(app),
    cookies: `app.use((await import("cookie-parser")).default());
      app.use((_, response, next) => (response.cookie("csrf", "t").set("x-trace", "1"), next()));`,
    cors: `app.use((await import("cors")).default({ origin: ["${origin}"] }));
      app.use((_, response, next) => (response.set("cache-control", "max-age=60"), next()));`,
    compression: `app.use((await import("compression")).default());`,
    deny: `app.use("/api/admin", (_, response) => response.status(403).end());`,
    parser: "app.use(express.json());",
    onError: `queueMicrotask(() => app.use((error, _request, response, _next) =>
      (globalThis.onError(error), response.status(500).send("Handled"))));`,
  },
  fastify: {
    async listen(app) {
      onTestFinished(async () => {
        const closed = once(app.server, "close");
        app.server.close().closeAllConnections();
        await closed;
      });
      return `${await app.listen({ host: "127.0.0.1", port: 0 })}/`;
    },
    cookies: `app.register((await import("@fastify/cookie")).default);
      app.addHook("onRequest", async (_, reply) => void reply.setCookie("csrf", "t").header("x-trace", "1"));`,
    cors: `app.register((await import("@fastify/cors")).default, { origin: ["${origin}"] });
      app.addHook("onRequest", async (_, reply) => void reply.header("cache-control", "max-age=60"));`,
    compression: `app.register((await import("@fastify/compress")).default);`,
    deny: `app.addHook("onRequest", async (request, reply) => {
      if (request.url.startsWith("/api/admin")) return reply.code(403).send();
    });`,
    parser: `app.addHook("preHandler", async ({ raw }) => void (await raw.toArray()));`,
    onError: `app.setErrorHandler((error, _, reply) => (globalThis.onError(error), reply.code(500).send("Handled")));`,
  },
};

const get = (path, data = z.string()) => ({
  method: "GET",
  path,
  result: schemaResultSuccess(data),
});
const text = "x".repeat(9000);

function makeRouter(options = {}) {
  const edit = {
    ...get("/edit", z.unknown()),
    method: "PATCH",
    input: z.object({ a: z.int() }).partial(),
  };
  const routes = {
    me: toHandler(get("/me"), (_input, { headers }) => {
      headers.append("set-cookie", "session=s");
      headers.set("vary", "Accept-Language");
      return ok("ada");
    }),
    named: toHandler(
      { ...get("/names/:name"), input: z.object({ name: z.string() }) },
      ({ name }) => ok(name),
    ),
    bug: toHandler(get("/bug"), explode),
    secret: toHandler(get("/admin/x"), () => ok("secret")),
    file: toHandler(get("/file", z.file()), () =>
      ok(new File([text], "a.txt", { type: "text/plain" })),
    ),
    edit: toHandler(edit, (changes) => ok(changes)),
  };
  return toRouter(routes, { prefix: "/api", onThrow() {}, ...options });
}

/** Sends the path exactly as it is written, which `fetch` would not. */
async function statusOf(url, path) {
  const [response] = await once(httpRequest(url, { path }).end(), "response");
  return response.resume().statusCode;
}

const patchChunked = (url) =>
  fetch(`${url}/edit`, {
    method: "PATCH",
    headers: { "content-type": "application/json" },
    body: new Blob(['{"a":1}']).stream(),
    duplex: "half",
  });

describe.each(Object.entries(frameworks))("the mount for %s", (framework, middleware) => {
  const name = `${framework}.ts`;
  const start = async (replaced) =>
    `${await middleware.listen((await load(page, name, replaced)).app)}api`;

  function mount(router, ...used) {
    Object.assign(globalThis, { router, onError: vi.fn() });
    const source = used.map((one) => middleware[one]).join("\n");
    return start({
      "router.ts": "export const { router } = globalThis;",
      [name]: namedBlocks(page)[name].replace(/\/\/ Your middleware.*/, source),
    });
  }

  test("serves the router of its page", async () => {
    expect(await (await fetch(`${await start()}/ping`)).json()).toEqual(ok());
  });

  test("serves the router of the page on endpoints", async () => {
    const url = await start(namedBlocks("docs/endpoints.md"));
    const init = {
      method: "POST",
      headers: { cookie: "user=ada", "content-type": "application/json" },
    };
    const placed = await fetch(`${url}/orders`, { ...init, body: '{"item":"Pen"}' });
    const order = ok({ id: 1, item: "Pen", owner: "ada" });
    expect([placed.status, await placed.json()]).toEqual([201, order]);
    expect(await (await fetch(`${url}/orders/1`, { headers: init.headers })).json()).toEqual(order);
    expect(await (await fetch(`${url}/orders/1`)).json()).toEqual(err("UNAUTHORIZED"));
  });

  test("serves the shop, a stream and a file, beside what middleware set", async () => {
    const router = toRouter({ ...handlers, ...live.handlers }, { prefix: "/api" });
    await expectMountedAt(await mount(router, "cookies"));
  });

  test("keeps the cookies and the Vary of both the handler and the middleware", async () => {
    const url = await mount(makeRouter(), "cors", "cookies", "compression");
    const { headers } = await fetch(`${url}/me`, { headers: { origin } });
    const cookies = headers.getSetCookie().map((cookie) => cookie.split(";")[0]);
    expect(cookies.sort()).toEqual(["csrf=t", "session=s"]);
    expect(headers.get("vary").split(", ")).toEqual(
      expect.arrayContaining(["Accept-Language", "Origin"]),
    );
    expect(headers.get("access-control-allow-origin")).toBe(origin);

    const bug = await fetch(`${url}/bug`, { headers: { origin } });
    expect([bug.status, bug.headers.get("cache-control")]).toEqual([500, "no-store"]);
    expect(bug.headers.get("access-control-allow-origin")).toBe(origin);
  });

  test("sends a part of a file uncompressed", async () => {
    const url = await mount(makeRouter(), "compression");
    const headers = { range: "bytes=0-4999", "accept-encoding": "gzip" };
    const [response] = await once(httpRequest(`${url}/file`, { headers }).end(), "response");
    expect([response.statusCode, response.headers["content-encoding"]]).toEqual([206, undefined]);
    expect(Buffer.concat(await response.toArray())).toHaveLength(5000);
  });

  test("lets no spelling of a path go round a middleware", async () => {
    const onResult = vi.fn();
    const url = await mount(makeRouter({ onResult }), "deny");
    expect(await statusOf(url, "/api/admin/x")).toBe(403);
    const spellings = [
      "%61dmin/x",
      "a/../admin/x",
      "./admin/x",
      "a/%2E%2e/admin/x",
      "admin\\x",
      "admin/x/",
    ];
    for (const path of spellings) expect([400, 403]).toContain(await statusOf(url, `/api/${path}`));
    expect(onResult).not.toHaveBeenCalled();
    const name = "a b/é@~%.txt";
    const named = await fetch(`${url}/names/${encodeURIComponent(name)}?q=%61/../`);
    expect(await named.json()).toEqual(ok(name));
  });

  test("reads a chunked body, and reports one that a parser has taken", async () => {
    expect(await (await patchChunked(await mount(makeRouter()))).json()).toEqual(ok({ a: 1 }));
    const onThrow = (cause) => globalThis.onError(cause);
    const response = await patchChunked(await mount(makeRouter({ onThrow }), "parser", "onError"));
    expect(response.status).toBe(500);
    expect(globalThis.onError.mock.calls).toEqual([
      [expect.objectContaining({ message: expect.stringMatching(/read/) })],
    ]);
  });

  test("gives what onThrow throws to the framework's error handler", async () => {
    const response = await fetch(`${await mount(makeRouter({ onThrow: explode }), "onError")}/bug`);
    expect([response.status, await response.text()]).toEqual([500, "Handled"]);
    expect(globalThis.onError.mock.calls).toEqual([[boom]]);
  });
});

test("Fastify's body limit, compression and onSend hooks do not see the router's bodies", async () => {
  Object.assign(globalThis, { router: makeRouter(), onSend: vi.fn() });
  const middleware = `${frameworks.fastify.compression}
    app.addHook("onSend", async (_, reply, payload) => {
      globalThis.onSend(reply.header("x-seen", "1").statusCode, payload);
    });`;
  const { app } = await load(page, "fastify.ts", {
    "router.ts": "export const { router } = globalThis;",
    "fastify.ts": namedBlocks(page)
      ["fastify.ts"].replace("Fastify()", "Fastify({ bodyLimit: 2 })")
      .replace(/\/\/ Your middleware.*/, middleware),
  });
  const url = `${await frameworks.fastify.listen(app)}api`;

  const headers = { "content-type": "application/json" };
  const edited = await fetch(`${url}/edit`, { method: "PATCH", headers, body: '{"a":1}' });
  expect([await edited.json(), edited.headers.get("x-seen")]).toEqual([ok({ a: 1 }), "1"]);
  const file = await fetch(`${url}/file`);
  expect([await file.text(), file.headers.get("content-encoding")]).toEqual([text, null]);
  expect((await fetch(`${url}/bug`)).status).toBe(500);
  expect(globalThis.onSend.mock.calls).toEqual(Array(3).fill([200, undefined]));
});
