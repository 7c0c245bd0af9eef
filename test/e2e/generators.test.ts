/** @module-tag matrix */
import { createRequire } from "node:module";
import { join } from "node:path";
import fc from "fast-check";
import { ok, schemaResultSuccess } from "ts-result-zod";
import { toHandler, toOpenApi, toRouter } from "ts-result-zod/http";
import { beforeAll, expect, test } from "vitest";
import * as z from "zod";
import * as live from "../fixtures/live";
import { strict } from "../support/fixtures";
import * as kitchen from "../support/kitchen";
import { bin, install, project, run, write } from "../support/project";
import { serveWeb } from "../support/server";
import "../support/seed";
import { endpoints } from "../support/shop";
import { serveWatched } from "../support/watched";

const info = { title: "Test", version: "1" };
const document = toOpenApi(kitchen.endpoints, { info });

// The first two need a newer Node than 20. openapi-typescript is in openapi-fetch.test.ts.
let folder = "";
beforeAll(async () => {
  folder = project({
    // swagger-client would otherwise report its install.
    "package.json": { private: true, type: "module", scarfSettings: { enabled: false } },
    "shop.json": toOpenApi(endpoints, { info }),
    "kitchen.json": document,
  });
  const generators = ["@hey-api/openapi-ts@0.99.0", "orval@8.48.0", "swagger-client@3.37.3"];
  await install(folder, "node@24", "typescript@6", ...generators);
});

test.each([
  ["openapi-ts", ["--output", "./hey-api"], "./hey-api/types.gen"],
  ["orval", ["--output", "./orval/shop.ts", "--client", "fetch"], "./orval/shop"],
])("%s generates types for a recursive schema and z.json()", async (command, flags, types) => {
  const args = [bin(command, folder), "--input", "./shop.json", ...flags];
  await run(folder, bin("node", folder), args);
  write(folder, {
    "use.ts": `import type { Order } from "${types}";
      declare const order: Order;
      export const deep: string | undefined = order.part.parts[0]?.parts[0]?.name;
      export const anyJson: Order["extra"][] = [null, 1, { a: ["b"] }];
      // @ts-expect-error: the recursion is typed all the way down
      export const wrong: number | undefined = order.part.parts[0]?.parts[0]?.name;`,
    "tsconfig.json": { compilerOptions: { ...strict, module: "preserve" }, files: ["use.ts"] },
  });
  expect(await run(folder, bin("tsc"), ["--noEmit", "--listFiles"])).toContain(types.slice(1));
});

const scalars = {
  count: 1,
  at: "2024-03-01T10:00:00.000Z",
  big: "9007199254740993",
  tags: ["a,b", "c"],
};
const to = { city: "Oslo", floor: 2 };
const nested = { ...scalars, on: true, to, rows: [to, to] };
const file = { name: "a.txt", text: "1" };

const values = `
  const [scalars, to, nested] = [${[scalars, to, nested].map((value) => JSON.stringify(value))}] as const;
  const file = new File(["1"], "a.txt");
  const query = { ...scalars, tags: [...scalars.tags], near: to };
  const body = { ...nested, tags: [...nested.tags], rows: [...nested.rows] };
  const [inQuery, inBody] = [{ at: scalars.at, ids: [1, 2] }, { big: scalars.big, tags: query.tags }];
  const files = { ...body, one: file, many: [file, file] };`;

test.each([
  [
    "openapi-ts",
    ["--output", "./hey-api-client"],
    (baseUrl) => `import * as api from "./hey-api-client/sdk.gen"; ${values}
      const baseUrl = "${baseUrl}";
      const replies = [
        await api.search({ baseUrl, path: { ids: ["x", "y"] }, query }),
        await api.tag({ baseUrl, path: { count: 1 }, query: inQuery, body: inBody }),
        await api.save({ baseUrl, body }),
        await api.post({ baseUrl, body }),
        await api.upload({ baseUrl, body: files }),
      ];`,
  ],
  [
    "orval",
    ["--output", "./orval-client/api.ts", "--client", "fetch"],
    (baseUrl) => `import * as api from "./orval-client/api"; ${values}
      const send = fetch;
      globalThis.fetch = (path, init) => send("${baseUrl}" + path, init);
      const replies = [
        await api.search(["x", "y"], query),
        await api.tag(1, inBody, inQuery),
        await api.save(body),
        await api.post(body),
        await api.upload(files),
      ];`,
  ],
])("the client that %s generates calls the handlers", async (command, flags, source) => {
  const { url, replies } = await serveWatched(kitchen.handlers, document);
  await run(folder, bin("node", folder), [
    bin(command, folder),
    "--input",
    "./kitchen.json",
    ...flags,
  ]);
  const compilerOptions = {
    strict: true,
    skipLibCheck: true,
    module: "preserve",
    target: "es2022",
  };
  write(folder, {
    "call.ts": `${source(url)} console.log(JSON.stringify(replies.map(({ data }) => data)));`,
    "tsconfig.json": { compilerOptions, files: ["call.ts"] },
  });
  await run(folder, bin("tsc"), ["--noEmit"]);
  expect(JSON.parse(await run(folder, bin("tsx"), ["call.ts"]))).toEqual(
    [
      { ...scalars, ids: ["x", "y"], near: to, cursor: null },
      { ...scalars, ids: [1, 2] },
      nested,
      nested,
      { ...nested, one: file, many: [file, file] },
    ].map((data) => ({ status: "success", data })),
  );
  expect(replies).toEqual(Array(5).fill({ status: 200, fits: true }));
});

test.each([
  ["openapi-ts", ["--output", "./hey-groups"], "./hey-groups/sdk.gen", "{ baseUrl }"],
  ["orval", ["--output", "./orval-groups/api.ts", "--client", "fetch"], "./orval-groups/api", ""],
])(
  "the client that %s generates has a function for each group's list",
  async (command, flags, from, options) => {
    const list = (path) => ({ method: "GET", path, result: schemaResultSuccess(z.string()) });
    const groups = { tickets: { list: list("/tickets") }, members: { list: list("/members") } };
    const router = toRouter({
      tickets: { list: toHandler(groups.tickets.list, () => ok("tickets")) },
      members: { list: toHandler(groups.members.list, () => ok("members")) },
    });
    write(folder, {
      "groups.json": toOpenApi(groups, { info }),
      "groups.ts": `import { membersList, ticketsList } from "${from}";
      const [baseUrl, send] = ["${(await serveWeb(router)).slice(0, -1)}", fetch];
      globalThis.fetch = (input, init) => send(typeof input === "string" ? baseUrl + input : input, init);
      const replies = [await ticketsList(${options}), await membersList(${options})];
      console.log(JSON.stringify(replies.map(({ data }) => data)));`,
    });
    await run(folder, bin("node", folder), [
      bin(command, folder),
      "--input",
      "./groups.json",
      ...flags,
    ]);
    const printed = await run(folder, bin("tsx"), ["groups.ts"]);
    expect(JSON.parse(printed)).toEqual([ok("tickets"), ok("members")]);
  },
);

test("the client that hey-api generates reads a stream, item by item", async () => {
  const baseUrl = (await serveWeb(toRouter(live.handlers))).slice(0, -1);
  write(folder, {
    "live.json": toOpenApi(live.endpoints, { info }),
    "read.ts": `import { allow, count } from "./live/sdk.gen";
      const options = { baseUrl: "${baseUrl}", path: { key: "a" } };
      for await (const item of (await count(options)).stream) {
        console.log(JSON.stringify(item));
        await allow(options);
      }`,
  });
  await run(folder, bin("node", folder), [
    bin("openapi-ts", folder),
    "--input",
    "./live.json",
    "--output",
    "./live",
  ]);
  const printed = await run(folder, bin("tsx"), ["read.ts"]);
  expect(
    printed
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line)),
  ).toEqual([ok(1), ok(2)]);
});

/** Values that a JSON Schema allows, with nothing known of the Zod schema behind it. */
function valuesOf({ type, format, pattern, items, properties = {}, required = [] }) {
  if (format === "binary") return fc.constant(new File([file.text], file.name));
  if (format === "date-time") {
    return fc.integer().map((seconds) => new Date(seconds * 1000).toISOString());
  }
  // swagger-client runs `JSON.parse` on each text of a form, and so rounds longer digits itself.
  if (pattern) return fc.maxSafeInteger().map(String);
  const model = Object.entries(properties).map(([key, schema]) => [key, valuesOf(schema)]);
  return {
    string: () => fc.string({ unit: fc.constantFrom(..."ab1é ,&="), minLength: 1, maxLength: 4 }),
    integer: () => fc.integer({ min: 400, max: 410 }),
    boolean: () => fc.boolean(),
    array: () => fc.array(valuesOf(items), { minLength: 1, maxLength: 3 }),
    object: () =>
      fc.record(Object.fromEntries(model), { requiredKeys: required, noNullPrototype: true }),
  }[type]();
}

const operations = Object.values(document.paths)
  .flatMap(Object.values)
  .filter(({ parameters, requestBody }) => !(parameters && requestBody));

test.each(operations)(
  "swagger-client's requests for $operationId, made from the document, arrive as they were sent",
  async ({ operationId, parameters = [], requestBody }) => {
    const { execute } = createRequire(join(folder, "/"))("swagger-client");
    const { url, replies } = await serveWatched(kitchen.handlers, document);
    const spec = { ...document, servers: [{ url }] };
    const schema = Object.values(requestBody?.content ?? {})[0]?.schema ?? {
      type: "object",
      properties: Object.fromEntries(parameters.map(({ name, schema }) => [name, schema])),
      required: parameters.filter(({ required }) => required).map(({ name }) => name),
    };
    await fc.assert(
      fc.asyncProperty(valuesOf(schema), async (sent) => {
        const request = { spec, operationId, [requestBody ? "requestBody" : "parameters"]: sent };
        const { body } = await execute(request).catch((error) => error.response);
        const data = JSON.parse(
          JSON.stringify(sent, (_, item) => (item instanceof File ? file : item)),
        );
        expect(body).toMatchObject(sent.count === 404 ? { code: "NOT_FOUND" } : { data });
      }),
      { numRuns: 60 },
    );
    expect(new Set(replies.map(({ status, fits }) => fits && status))).toEqual(new Set([200, 404]));
  },
);
