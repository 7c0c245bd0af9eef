import { getRequestListener } from "@hono/node-server";
import { err, ok, schemaResult, schemaResultError, schemaResultSuccess } from "ts-result-zod";
import { createClient, getResponse, toHandler } from "ts-result-zod/http";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { confinedNames } from "../../support/names";
import { explode } from "../../support/results";
import { serve, serveWeb } from "../../support/server";
import { collect, gate } from "../../support/streams";
import { fromTools } from "../../support/tools";

const Chunk = z.object({
  choices: z.array(z.object({ index: z.int(), delta: z.object({ content: z.string() }) })),
});
const result = schemaResult(schemaResultSuccess(Chunk), schemaResultError(["RATE_LIMITED"]));
const chat = { method: "POST", path: "/chat/completions", result, stream: true, envelope: false };
const say = (content) => ok({ choices: [{ index: 0, delta: { content } }] });

const sdks = {
  async *"OpenAI's SDK"(baseURL) {
    const client = new (fromTools("openai").OpenAI)({ baseURL, apiKey: "none", maxRetries: 0 });
    const stream = await client.chat.completions.create({ model: "m", messages: [], stream: true });
    try {
      for await (const { choices } of stream) yield choices[0].delta.content;
    } catch (error) {
      expect(error).toBeInstanceOf(fromTools("openai").APIError);
      yield { error: error.message };
    }
  },
  async *"the Vercel AI SDK"(baseURL) {
    const model = fromTools("@ai-sdk/openai").createOpenAI({ baseURL, apiKey: "none" }).chat("m");
    const options = { model, prompt: "Hi", maxRetries: 0, onError() {} };
    for await (const part of fromTools("ai").streamText(options).fullStream) {
      if (part.type === "text-delta") yield part.text;
      if (part.type === "error") yield { error: part.error.message };
    }
  },
};

describe.each(Object.entries(sdks))("%s", (_, read) => {
  test.each([
    ["every item, and a clean end", () => say("c"), "c"],
    ["its own error for a failure", () => err("RATE_LIMITED", "Slow down"), { error: "Slow down" }],
    ["its own error for a throw", explode, { error: "Unexpected error" }],
  ])("gives %s", async (_, last, seen) => {
    const handler = toHandler({ ...chat, onThrow() {} }, async function* () {
      yield* [say("a"), say("b")];
      yield last();
    });
    expect(await collect(read(await serveWeb(handler)))).toEqual(["a", "b", seen]);
  });
});

test("our client knows a stream without the envelope for cut, wherever it is cut", async () => {
  const handler = toHandler(chat, async function* () {
    yield say("a");
  });
  const text = await (await fetch(await serveWeb(handler), { method: "POST" })).text();
  const headers = { "content-type": "text/event-stream" };
  for (let length = 0; length <= text.length; length++) {
    const fetch = () => new Response(text.slice(0, length), { headers });
    const items = await collect(createClient({ chat }, { baseUrl: "", fetch }).chat());
    expect(items.at(-1).code).toBe(length < text.length ? "NETWORK_ERROR" : undefined);
  }
});

test.each([undefined, "no-store"])(
  "behind compression, the first item comes before the second is made: cache-control %s",
  async (own) => {
    const first = gate();
    const handler = toHandler(chat, async function* (_input, { headers }) {
      if (own) headers.set("cache-control", own);
      yield say("a");
      yield say(await first.opened);
    });
    const compress = fromTools("compression")({ threshold: 0 });
    const listener = getRequestListener(handler, { overrideGlobalObjects: false });
    const baseUrl = await serve((...args) => compress(...args, () => listener(...args)));
    const items = [];
    for await (const item of createClient({ chat }, { baseUrl, timeoutMs: 10_000 }).chat()) {
      items.push(item);
      first.open("b");
    }
    expect(items).toEqual([say("a"), say("b")]);
    expect(getResponse(items[0]).headers.get("cache-control")).toBe(
      `${own ?? "no-cache"}, no-transform`,
    );
  },
);

describe("an upload", () => {
  const FormData = fromTools("form-data");
  const input = z.object({ file: z.file(), more: z.array(z.file()), note: z.string().optional() });
  const upload = {
    method: "POST",
    path: "/",
    body: "form",
    input,
    result: schemaResultSuccess(z.any()),
  };
  const handler = toHandler(upload, async ({ file, more, note }) =>
    ok({
      name: file.name,
      bytes: [...new Uint8Array(await file.arrayBuffer())],
      more: more.length,
      note,
    }),
  );
  const post = async (headers, body) =>
    (await (await fetch(await serveWeb(handler), { method: "POST", headers, body })).json()).data;

  test("of a buffer by form-data is a file where the field takes one, and text elsewhere", async () => {
    const form = new FormData();
    for (const name of ["file", "more", "more"]) form.append(name, Buffer.from([0, 255]));
    form.append("note", Buffer.from("é"));
    const got = await post(form.getHeaders(), form.getBuffer());
    expect(got).toEqual({ name: "blob", bytes: [0, 255], more: 2, note: "é" });
  });

  async function nameOf(header, filename) {
    const body = `--B\r\n${header}: form-data; name="file"; filename="${filename}"\r\n\r\na\r\n--B--`;
    return (await post({ "content-type": "multipart/form-data; boundary=B" }, body)).name;
  }

  test.each(confinedNames)("named %s is saved as %s", async (sent, saved) => {
    expect(await nameOf("Content-Disposition", sent)).toBe(saved);
  });

  test.each([
    ["React Native", "content-disposition", "R%C3%A9sum%C3%A9%201.pdf", "Résumé 1.pdf"],
    ["React Native", "content-disposition", "..%2Fx.pdf", "x.pdf"],
    ["an older React Native", "content-disposition", "Résumé 100%.pdf", "Résumé 100%.pdf"],
    ["a browser", "Content-Disposition", "R%C3%A9sum%C3%A9.pdf", "R%C3%A9sum%C3%A9.pdf"],
  ])("from %s, with %s and %s, is named %s", async (_, header, sent, name) => {
    expect(await nameOf(header, sent)).toBe(name);
  });
});
