// The API of apps.js under /api, in each framework: written by hand, and mounted as in the manual.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { getRequestListener } from "@hono/node-server";
import { transformSync } from "esbuild";
import * as z from "zod";
import { body, list, namesFor, ours, stored } from "./apps.js";
import { handWritten, success } from "./payloads.js";

/** Runs the manual's own block for a framework, and gives its app. */
async function mounted(name) {
  const manual = readFileSync(new URL("../../docs/mounts.md", import.meta.url), "utf8");
  const fileOf = (block) => new URL(`../.tmp/${block}.js`, import.meta.url);
  mkdirSync(new URL("../.tmp", import.meta.url), { recursive: true });
  for (const block of [name, "listener"]) {
    const code = new RegExp(`// ${block}.ts\n[^]*?(?=\`\`\`)`)
      .exec(manual)[0]
      .replace(/import .* from "\.\/router";/, "const { router } = globalThis;")
      .replace('"./listener"', `"./${name}-listener.js"`);
    const file = fileOf(block === name ? name : `${name}-${block}`);
    writeFileSync(file, transformSync(code, { loader: "ts" }).code);
  }
  globalThis.router = ours(200, "/api");
  return (await import(fileOf(name))).app;
}

/** Adds the routes with the same checks by hand. `route` makes a framework's handler. */
function byHand(app, route) {
  for (const name of namesFor(200)) {
    const Reply = handWritten(list());
    const checking = (Input, getRows) => (given) => {
      const input = Input.safeParse(given);
      return input.success
        ? [200, Reply.parse(success(getRows(input.data)))]
        : [400, input.error.issues];
    };
    const Params = z.object({ count: z.coerce.number().int() });
    app.get(
      `/api/${name}/:count`,
      route(
        "params",
        checking(Params, ({ count }) => stored[count]),
      ),
    );
    app.post(
      `/api/${name}`,
      route(
        "body",
        checking(body(), ({ rows }) => rows),
      ),
    );
  }
  return app;
}

const fromFetch = (fetch) => createServer(getRequestListener(fetch));
const fromFastify = async (app) => (await app.ready()).server;

/** Each gives a server of Node's. It is measured beside the last "by hand" above it. */
export const servers = {
  async "Hono by hand"() {
    const json = (c, [status, value]) => c.json(value, status);
    const route = (from, answer) =>
      from === "params"
        ? (c) => json(c, answer(c.req.param()))
        : async (c) => json(c, answer(await c.req.json()));
    return fromFetch(byHand(new (await import("hono")).Hono(), route).fetch);
  },
  "`toRouter` alone": () => fromFetch(ours(200, "/api")),
  "mounted in Hono": async () => fromFetch((await mounted("hono")).fetch),

  async "Express by hand"() {
    const { default: express } = await import("express");
    const route = (from, answer) => (request, response) => {
      const [status, value] = answer(request[from]);
      response.status(status).json(value);
    };
    return createServer(byHand(express().use(express.json({ limit: "1mb" })), route));
  },
  "mounted in Express": async () => createServer(await mounted("express")),

  async "Fastify by hand"() {
    const route = (from, answer) => (request, reply) => {
      const [status, value] = answer(request[from]);
      reply.code(status).send(value);
    };
    return fromFastify(byHand((await import("fastify")).default(), route));
  },
  "mounted in Fastify": async () => fromFastify(await mounted("fastify")),
};
