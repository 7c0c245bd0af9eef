// One checked API, written several ways: GET gives `count` rows, and POST gives back the rows it got.
import { OpenAPIHandler } from "@orpc/openapi/fetch";
import { os } from "@orpc/server";
import { Hono } from "hono";
import * as z from "zod";
import { defineEndpoint, toHandler } from "../dist/http.js";
import { ok } from "../dist/index.js";
import { built, handWritten, rowSchema, rows, success } from "./payloads.js";

const stored = { 1: rows(1).data, 1000: rows(1000).data };
const list = () => z.array(rowSchema());
const body = () => z.object({ rows: list() });

/** The two handlers, each from a `Request` to a `Response`. */
export function ours() {
  const get = defineEndpoint({
    method: "GET",
    path: "/rows/:count",
    input: z.object({ count: z.int() }),
    result: built(list()),
  });
  const post = defineEndpoint({
    method: "POST",
    path: "/rows",
    input: body(),
    result: built(list()),
  });
  return {
    GET: toHandler(get, ({ count }) => ok(stored[count])),
    POST: toHandler(post, (input) => ok(input.rows)),
  };
}

export function orpc() {
  const handler = new OpenAPIHandler({
    get: os
      .route({ method: "GET", path: "/rows/{count}" })
      .input(z.object({ count: z.coerce.number().int() }))
      .output(list())
      .handler(({ input }) => stored[input.count]),
    post: os
      .route({ method: "POST", path: "/rows" })
      .input(body())
      .output(list())
      .handler(({ input }) => input.rows),
  });
  return async (request) => (await handler.handle(request)).response;
}

export const honoApps = {
  "`toHandler`"() {
    const { GET, POST } = ours();
    return new Hono()
      .get("/rows/:count", (c) => GET(c.req.raw))
      .post("/rows", (c) => POST(c.req.raw));
  },
  "by hand"() {
    const [Params, Body, Reply] = [
      z.object({ count: z.coerce.number().int() }),
      body(),
      handWritten(list()),
    ];
    const reply = (c, input, getRows) =>
      input.success
        ? c.json(Reply.parse(success(getRows(input.data))))
        : c.json(input.error.issues, 400);
    return new Hono()
      .get("/rows/:count", (c) =>
        reply(c, Params.safeParse(c.req.param()), ({ count }) => stored[count]),
      )
      .post("/rows", async (c) =>
        reply(c, Body.safeParse(await c.req.json()), (input) => input.rows),
      );
  },
  // Hono's adapter has a shorter path for a route that awaits nothing, as the GET above does.
  "by hand, giving a promise"() {
    const app = honoApps["by hand"]();
    return { fetch: async (request, env) => app.fetch(request, env) };
  },
};

/** The path and the options of a request for this many rows. */
export const requestFor = (method, count) =>
  method === "GET"
    ? { path: `/rows/${count}`, method }
    : {
        path: "/rows",
        method,
        headers: { "content-type": "application/json" },
        body: JSON.stringify({ rows: rows(count).data }),
      };

export const workloads = ["GET", "POST"].flatMap((method) =>
  [1, 1000].map((count) => ({
    title: `${method}, ${count === 1 ? "1 row" : "1,000 rows"}`,
    ...requestFor(method, count),
  })),
);
