import { symlinkSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv/dist/2020";
import addFormats from "ajv-formats";
import { Hono } from "hono";
import { toOpenApi } from "ts-result-zod/http";
import { expect, test } from "vitest";
import { strict } from "../support/fixtures";
import { bin, project, root, run, tool } from "../support/project";
import { serveWeb } from "../support/server";
import { endpoints, handlers } from "../support/shop";
import { expectShopAt } from "../support/shop-check";

const document = toOpenApi(endpoints, { info: { title: "Shop", version: "1" } });

/** Serves the shop, and lists each reply with whether the document describes it. */
async function serveWatched() {
  const replies = [];
  const ajv = addFormats(new Ajv({ strict: false })).addSchema(document, "shop");
  const app = new Hono();
  for (const [name, { method, path }] of Object.entries(endpoints)) {
    app.on(method, path, async ({ req }) => {
      const response = await handlers[name](req.raw);
      const template = path.replace(":id", "{id}");
      const described = document.paths[template][method.toLowerCase()].responses[response.status];
      const entry = `${template.replaceAll("/", "~1")}/${method.toLowerCase()}/responses/${response.status}`;
      const $ref = `shop#/paths/${encodeURI(entry)}/content/application~1json/schema`;
      const text = await response.clone().text();
      const fits = described?.content
        ? ajv.validate({ $ref }, JSON.parse(text))
        : Boolean(described && !text);
      replies.push({ status: response.status, fits });
      return response;
    });
  }
  return { url: (await serveWeb(app.fetch)).slice(0, -1), replies };
}

test("every reply of the shop matches its document", async () => {
  const { url, replies } = await serveWatched();
  await expectShopAt(url);
  expect(replies.filter(({ fits }) => !fits)).toEqual([]);
  expect(new Set(replies.map(({ status }) => status))).toEqual(
    new Set([200, 201, 204, 400, 401, 404, 413, 415]),
  );
});

const client = `
  import createClient from "openapi-fetch";
  import type { paths } from "./shop";
  declare const baseUrl: string;
  const api = createClient<paths>({ baseUrl, headers: { cookie: "user=ada" } });

  const got = await api.GET("/orders/{id}", { params: { path: { id: 7 }, query: { expand: ["a", "b"] } } });
  const deep: string | undefined = got.data?.data.part.parts[0]?.name;
  const part = { name: "a", parts: [] };
  const short = await api.POST("/orders", { body: { lines: [{ item: "Pen", count: 9 }], part, extra: [1] } });
  const left: number | false = short.error?.code === "OUT_OF_STOCK" && short.error.details.left;
  const cancelled = await api.DELETE("/orders/{id}", { params: { path: { id: 7 } } });
  console.log(JSON.stringify([deep, got.data?.data.extra, left, cancelled.response.status]));

  // @ts-expect-error: the id is a number
  export const wrongId = () => api.GET("/orders/{id}", { params: { path: { id: "7" } } });
  // @ts-expect-error: the recursion is typed all the way down
  export const wrongDepth: number | undefined = got.data?.data.part.parts[0]?.parts[0]?.name;
`;

test("openapi-typescript generates from it, and openapi-fetch with those types calls the handlers", async () => {
  const { url, replies } = await serveWatched();
  const folder = project({
    "shop.json": document,
    "client.mts": client.replace("declare const baseUrl: string", `const baseUrl = "${url}"`),
    "tsconfig.json": { compilerOptions: { ...strict, module: "preserve", noEmit: true } },
  });
  symlinkSync(join(root, "tools/node_modules"), join(folder, "node_modules"));
  await run(folder, tool("openapi-typescript"), ["shop.json", "--output", "shop.ts"]);
  await run(folder, bin("tsc"));
  expect(JSON.parse(await run(folder, bin("tsx"), ["client.mts"]))).toEqual([
    "b",
    ["a", "b"],
    5,
    204,
  ]);
  expect(replies).toEqual([200, 409, 204].map((status) => ({ status, fits: true })));
});
