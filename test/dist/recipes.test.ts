import { once } from "node:events";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { err, ok } from "ts-result-zod";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { blocksOf } from "../support/docs";
import { root, write } from "../support/project";
import { answer, serve, serveWeb } from "../support/server";
import { endpoints, handlers } from "../support/shop";
import { expectShopAt } from "../support/shop-check";

// Under tools/, from where the frameworks resolve.
const folder = join(root, "tools/.tmp");
afterAll(() => rmSync(folder, { recursive: true, force: true }));

const namedBlocks = (page) =>
  Object.fromEntries(
    blocksOf(page, /^ts$/).flatMap((code) => {
      const name = /^\/\/ (\S+\.ts)\n/.exec(code)?.[1];
      return name ? [[name, code]] : [];
    }),
  );

let loaded = 0;

/** Runs a block of the docs, with some of the blocks that it imports replaced. */
function load(page, name, replaced = {}) {
  const blocks = write(join(folder, `${++loaded}`), { ...namedBlocks(page), ...replaced });
  const outfile = join(blocks, "out.mjs");
  buildSync({
    entryPoints: [join(blocks, name)],
    outfile,
    bundle: true,
    packages: "external",
    format: "esm",
    tsconfigRaw: {},
  });
  return import(outfile);
}

const listen = {
  hono: (app) => serveWeb(app.fetch),
  express: (app) => serve(app),
  async fastify(app) {
    onTestFinished(async () => {
      const closed = once(app.server, "close");
      app.server.close().closeAllConnections();
      await closed;
    });
    return `${await app.listen({ host: "127.0.0.1", port: 0 })}/`;
  },
};

describe.each(Object.keys(listen))("the recipe for %s", (framework) => {
  const start = async (replaced) =>
    listen[framework]((await load("docs/endpoints.md", `${framework}.ts`, replaced)).app);

  test("serves the two endpoints of its page", async () => {
    const url = await start();
    const init = {
      method: "POST",
      headers: { cookie: "user=ada", "content-type": "application/json" },
    };
    const placed = await fetch(`${url}orders`, { ...init, body: '{"item":"Pen"}' });
    const order = ok({ id: 1, item: "Pen", owner: "ada" });
    expect([placed.status, await placed.json()]).toEqual([201, order]);
    expect(await (await fetch(`${url}orders/1`, { headers: init.headers })).json()).toEqual(order);
    expect(await (await fetch(`${url}orders/1`)).json()).toEqual(err("UNAUTHORIZED"));
  });

  test("serves the whole shop: cookies, files, a 204 and bad requests", async () => {
    Object.assign(globalThis, { shop: { endpoints, handlers } });
    const url = await start({
      "routes.ts":
        "export const routes = Object.entries(shop.endpoints).map(([name, endpoint]) => [endpoint, shop.handlers[name]]);",
    });
    await expectShopAt(url.slice(0, -1));
  });
});

test("two endpoints with a signed-in user, a client and a document take at most 50 lines", () => {
  const blocks = namedBlocks("docs/endpoints.md");
  const lines = ["orders.ts", "handlers.ts", "client.ts"].flatMap((name) =>
    blocks[name].trimEnd().split("\n").slice(1),
  );
  expect(lines.length).toBeLessThanOrEqual(50);
});

describe("the wrapper for another API", () => {
  const wrapper = () => load("docs/recipes.md", "billing.ts");

  test("follows Link, waits out Retry-After, and asks again with the ETag", async () => {
    const seen = [];
    const url = await serve((request, response) => {
      seen.push([request.url, request.headers["if-none-match"]]);
      if (seen.length === 2) return response.writeHead(429, { "retry-after": "0" }).end();
      if (request.headers["if-none-match"]) return response.writeHead(304).end();
      const link = request.url === "/a" ? '</a>; rel="first", </b>; rel="next"' : "";
      response
        .writeHead(200, { link, etag: request.url })
        .end(JSON.stringify([{ id: request.url }]));
    });
    const { listCharges } = await wrapper();
    for (const _ of [1, 2])
      expect(await listCharges(`${url}a`)).toEqual(ok([{ id: "/a" }, { id: "/b" }]));
    expect(seen).toEqual([
      ["/a", undefined],
      ["/b", undefined],
      ["/b", undefined],
      ["/a", "/a"],
      ["/b", "/b"],
    ]);
  });

  test.each([
    [402, { error: { decline_code: "expired" } }, "DECLINED"],
    [422, { errors: [{ field: "a", message: "b" }] }, "REJECTED"],
  ])("types the body of a %i", async (httpStatus, body, code) => {
    const result = await (await wrapper()).listCharges(await answer(httpStatus, body));
    expect(result).toMatchObject({ code, details: { httpStatus, body } });
  });
});

test("the generic helpers retry, log and cache", async () => {
  const { cached, withLogging, withRetry } = await load("docs/recipes.md", "helpers.ts");
  const replies = [err("BUSY"), err("BUSY"), ok(1), ok(2)];
  const lines = [];
  const get = cached(() =>
    withRetry(
      withLogging(
        async () => replies.shift(),
        (line) => lines.push(line),
      ),
      2,
    ),
  );
  expect([await get("a"), await get("a"), await get("a")]).toEqual([err("BUSY"), ok(1), ok(1)]);
  expect(lines).toEqual(["BUSY: BUSY", "BUSY: BUSY"]);
});
