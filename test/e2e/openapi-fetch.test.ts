import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { toOpenApi } from "ts-result-zod/http";
import { expect, test } from "vitest";
import { strict } from "../support/fixtures";
import { bin, project, root, run, tool } from "../support/project";
import { endpoints, handlers } from "../support/shop";
import { expectShopAt } from "../support/shop-check";
import { serveWatched } from "../support/watched";

const document = toOpenApi(endpoints, { info: { title: "Shop", version: "1" } });

test("every reply of the shop matches its document", async () => {
  const { url, replies } = await serveWatched(handlers, document);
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
  const { url, replies } = await serveWatched(handlers, document);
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
