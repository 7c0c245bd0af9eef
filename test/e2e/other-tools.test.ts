// Runs each recipe of docs/other-tools.md with the real library, and shows each trap that it names.

import { json } from "node:stream/consumers";
import { err, ok } from "ts-result-zod";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { namedBlocks } from "../support/docs";
import { load } from "../support/load";
import { serve, serveWeb } from "../support/server";

const page = "docs/other-tools.md";
const blocks = namedBlocks(page);

/** Loads a recipe, with more exports from the same copy of its library, and with some text replaced. */
function recipe(name, exports, ...edits) {
  const replaced = { "all.ts": `export * from "./${name}"; ${exports}` };
  for (const [file, from, to] of edits) {
    expect(blocks[file]).toMatch(from);
    replaced[file] = (replaced[file] ?? blocks[file]).replace(from, to);
  }
  return load(page, "all.ts", replaced);
}

const ada = { name: "Ada", joinedAt: "1970-01-01T00:00:00.000Z" };
const withJsonDate = (file) => [
  [file, "z.iso.datetime()", "jsonDate"],
  [file, "import { err,", "import { jsonDate, err,"],
];
const throwing = ["user.ts", "  return id === 1", "  if (id === 0) throw globalThis.thrown;\n$&"];
const withoutFunctionErrors = ["user.ts", '"NOT_FOUND", functionErrors', '"NOT_FOUND"'];
function throwInLookUp(error) {
  const log = vi.spyOn(console, "error").mockImplementation(() => {});
  vi.stubGlobal("thrown", error);
  onTestFinished(() => {
    log.mockRestore();
    vi.unstubAllGlobals();
  });
}

describe("tRPC", () => {
  async function start(...edits) {
    const exports = `export { TRPCError } from "@trpc/server";
      export * from "@trpc/server/adapters/fetch";`;
    const { router, fetchRequestHandler, TRPCError } = await recipe("trpc.ts", exports, ...edits);
    const url = await serveWeb((req) => fetchRequestHandler({ endpoint: "/trpc", req, router }));
    throwInLookUp(new TRPCError({ code: "UNAUTHORIZED" }));
    return async (id) => {
      const response = await fetch(`${url}trpc/getUser?input={"id":${id}}`);
      return [response.status, (await response.json()).result?.data];
    };
  }

  test("sends results as data, and a TRPCError under its own status", async () => {
    const getUser = await start(throwing);
    expect([await getUser(1), await getUser(2), await getUser(0)]).toEqual([
      [200, ok(ada)],
      [200, err("NOT_FOUND")],
      [401, undefined],
    ]);
  });

  test("without onThrow, a TRPCError becomes a 200", async () => {
    const getUser = await start(throwing, ["trpc.ts", ", onThrow }", " }"]);
    expect(await getUser(0)).toMatchObject([200, { code: "UNEXPECTED_ERROR" }]);
  });
});

describe("the AI SDK", () => {
  async function callAndReload(id, ...edits) {
    const exports = 'export { validateUIMessages } from "ai";';
    const { getUser, validateUIMessages } = await recipe("ai-tool.ts", exports, ...edits);
    throwInLookUp(new Error("The database is down"));
    const input = { id };
    const output = await getUser.execute(input, { toolCallId: "1", messages: [] });
    const part = {
      type: "tool-getUser",
      toolCallId: "1",
      state: "output-available",
      input,
      output,
    };
    const messages = [{ id: "1", role: "assistant", parts: [part] }];
    return (await validateUIMessages({ messages, tools: { getUser } }))[0].parts[0].output;
  }

  test("loads a chat with any outcome of the tool", async () => {
    expect(await callAndReload(1)).toEqual(ok(ada));
    expect((await callAndReload(0, throwing)).code).toBe("UNEXPECTED_ERROR");
  });

  test("without functionErrors, refuses a chat in which the tool threw", async () => {
    await expect(callAndReload(0, throwing, withoutFunctionErrors)).rejects.toThrow(
      "Type validation failed",
    );
  });
});

describe("MCP", () => {
  async function connect(...edits) {
    const exports = `export * from "@modelcontextprotocol/sdk/client/index.js";
      export * from "@modelcontextprotocol/sdk/inMemory.js";`;
    const { server, Client, InMemoryTransport } = await recipe("mcp.ts", exports, ...edits);
    const [serverEnd, clientEnd] = InMemoryTransport.createLinkedPair();
    const client = new Client({ name: "test", version: "1" });
    await Promise.all([server.connect(serverEnd), client.connect(clientEnd)]);
    onTestFinished(() => client.close());
    throwInLookUp(new Error("The database is down"));
    const { tools } = await client.listTools();
    const call = (id) => client.callTool({ name: "get_user", arguments: { id } });
    return { outputSchema: tools[0].outputSchema, call };
  }

  test("lists the output schema, and gives each outcome under its key", async () => {
    const { outputSchema, call } = await connect(throwing);
    expect(outputSchema.required).toEqual(["result"]);
    expect([await call(1), await call(2), await call(0)]).toMatchObject([
      { isError: false, structuredContent: { result: ok(ada) } },
      { isError: true, structuredContent: { result: err("NOT_FOUND") } },
      { isError: true, structuredContent: { result: { code: "UNEXPECTED_ERROR" } } },
    ]);
  });

  test("without functionErrors, the client refuses the outcome of a throw", async () => {
    const { call } = await connect(throwing, withoutFunctionErrors);
    await expect(call(0)).rejects.toThrow("does not match the tool's output schema");
  });

  test("with jsonDate, cannot list its tools", async () => {
    await expect(connect(...withJsonDate("user.ts"))).rejects.toThrow("Date");
  });

  test("with the result at the root, lists no output schema and fails the call", async () => {
    const { outputSchema, call } = await connect(
      ["mcp.ts", "outputSchema: { result: UserResult }", "outputSchema: UserResult"],
      ["mcp.ts", "structuredContent: { result }", "structuredContent: result"],
    );
    expect([outputSchema, (await call(1)).isError]).toEqual([undefined, true]);
  });
});

describe("OpenAI's SDK", () => {
  const exports = 'export { default as OpenAI } from "openai";';

  test("sends a strict schema, and parses the model's result or its refusal", async () => {
    const contents = [
      {
        type: "output_text",
        text: JSON.stringify({ result: ok({ totalCents: 250, dueAt: ada.joinedAt }) }),
      },
      { type: "output_text", text: JSON.stringify({ result: err("NOT_AN_INVOICE", "A poem") }) },
      { type: "refusal", refusal: "No" },
    ];
    const formats = [];
    const baseURL = await serve(async (request, response) => {
      formats.push((await json(request)).text.format);
      const output = [{ type: "message", role: "assistant", content: [contents.shift()] }];
      response.setHeader("content-type", "application/json");
      response.end(JSON.stringify({ object: "response", status: "completed", output }));
    });
    const { readInvoice, OpenAI } = await recipe("openai.ts", exports);
    const read = () => readInvoice(new OpenAI({ baseURL, apiKey: "none" }), "model", "Tea, $2.50");
    expect([await read(), await read(), await read()]).toEqual([
      ok({ totalCents: 250, dueAt: ada.joinedAt }),
      err("NOT_AN_INVOICE", "A poem"),
      err("NO_ANSWER"),
    ]);
    expect(formats[0]).toMatchObject({ strict: true, schema: { type: "object" } });
    expect(formats[0].schema.properties.result.anyOf).toHaveLength(2);
  });

  test("refuses jsonDate", async () => {
    await expect(recipe("openai.ts", exports, ...withJsonDate("openai.ts"))).rejects.toThrow(
      "Date",
    );
  });

  test("refuses the result at the root", async () => {
    const edit = ["openai.ts", "z.object({ result: InvoiceResult })", "InvoiceResult"];
    await expect(recipe("openai.ts", exports, edit)).rejects.toThrow("Root schema");
  });
});

test("results with dates come back whole from a queue in Postgres, and bad entries are failures", async () => {
  const exports = 'export { PGlite } from "@electric-sql/pglite";';
  const { toText, fromText, PGlite } = await load("docs/api.md", "all.ts", {
    "all.ts": `${exports} export * from "./stored";`,
  });
  const db = new PGlite();
  onTestFinished(() => db.close());
  await db.exec("create table jobs (id serial, result jsonb)");
  const at = new Date("2024-03-01T10:00:00.123Z");
  const results = [
    ok({ finishedAt: at }),
    err("POSTPONED", "Later", { until: at }),
    err("CANCELLED"),
  ];
  for (const result of results) {
    await db.query("insert into jobs (result) values ($1::text::jsonb)", [toText(result)]);
  }
  const { rows } = await db.query("select result::text from jobs order by id");
  expect(rows.map(({ result }) => fromText(result))).toEqual(results);
  expect([fromText("{").code, fromText(JSON.stringify(ok({}))).code]).toEqual([
    "INVALID_RESULT",
    "INVALID_RESULT",
  ]);
});
