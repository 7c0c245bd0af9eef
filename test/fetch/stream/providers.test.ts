import { ok, schemaResult, schemaResultError, schemaResultSuccess } from "ts-result-zod";
import { createClient, fetchStream } from "ts-result-zod/http";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { collect, serveChunks } from "../../support/streams";

// As with model providers, every field is optional, so that an error fits the schema too.
const Chunk = z.object({ text: z.string().optional() });
const data = (json) => `data: ${JSON.stringify(json)}\n\n`;
const named = (json) => `event: ${json.type}\n${data(json)}`;
const [hi, first] = [data({ text: "Hi" }), ok({ text: "Hi" })];
const gemini = JSON.stringify({ error: { code: 503, message: "Busy" } }, null, 2);

function byClient(schema, baseUrl, options) {
  const result = schemaResult(schemaResultSuccess(schema), schemaResultError(["NOT_FOUND"]));
  const call = { method: "POST", path: "/", stream: true, envelope: false, result };
  return createClient({ call }, { baseUrl, ...options }).call();
}

describe.each([
  ["fetchStream", fetchStream],
  ["a client without the envelope", byClient],
])("%s", (_, open) => {
  const read = async (chunks, { schema = Chunk, type, ...options } = {}) =>
    collect(open(schema, await serveChunks(chunks, type), options));
  const failure = (reason) =>
    expect.objectContaining({ code: "HTTP_ERROR", message: expect.stringMatching(`${reason}$`) });

  test.each([
    ["an event named error", 'event: error\ndata: {"message":"Busy"}\n\n'],
    ["one in plain text", "event: error\ndata: Busy\n\n"],
    ["OpenAI's chat", data({ error: { message: "Busy", type: "server_error", code: null } })],
    ["OpenAI's responses", named({ type: "error", code: "server_error", message: "Busy" })],
    ["Anthropic", named({ type: "error", error: { type: "overloaded_error", message: "Busy" } })],
    ["Gemini", `${gemini}\n`],
    ["Gemini, with no last line break", gemini],
    ["Gemini, with a blank line", `${gemini.replaceAll("\n", "\r\n")}\r\n\r\n`],
    ["the Vercel AI SDK", `${data({ type: "error", errorText: "Busy" })}data: [DONE]\n\n`],
  ])("gives the reason of an error from %s", async (_, error) => {
    for (const schema of [Chunk, Chunk.required()]) {
      expect(await read([hi, error], { schema })).toEqual([first, failure("Busy")]);
    }
  });

  test("and of Ollama's, in JSON Lines, and of Gemini's before any event", async () => {
    const lines = ['{"text":"Hi"}\n', '{"error":"Busy"}\n'];
    expect(await read(lines, { type: "application/x-ndjson" })).toEqual([first, failure("Busy")]);
    expect(await read([gemini])).toEqual([failure("Busy")]);
  });

  test("an error without data is a failure", async () => {
    expect(await read([hi, "event: error\n\n"])).toEqual([first, failure("empty")]);
  });

  test.each([
    [Chunk.extend({ error: z.string().optional() }), { error: "Busy" }],
    [z.object({ type: z.string() }), { type: "error" }],
  ])("an error that the data still shows is an item: %#", async (schema, item) => {
    expect(await read([data(item), `event: error\n${data(item)}`], { schema })).toEqual([
      ok(item),
      ok(item),
    ]);
  });

  test("error: null or false is none, and other JSON between events is ignored", async () => {
    const chunks = [null, false].map((error) => data({ text: "Hi", error }));
    expect(await read([...chunks, '{"text":"No"}\n\n'])).toEqual([first, first]);
  });

  test("pings are skipped where they do not fit", async () => {
    const pings = ["ping", "heartbeat", "keep-alive"].map(
      (name) => `event: ${name}\ndata: 2024-03-01 10:00:00\n\n`,
    );
    const ping = named({ type: "ping" });
    expect(await read([hi, ...pings, ping, hi], { schema: Chunk.required() })).toEqual([
      first,
      first,
    ]);
    expect(await read([ping], { schema: z.any() })).toEqual([ok({ type: "ping" })]);
  });

  test("[DONE] may have a space after it", async () => {
    expect(await read([hi, "data: [DONE] \n\n", hi])).toEqual([first]);
  });

  test("parseJson gets the data as it came", async () => {
    const options = { schema: z.string(), parseJson: (text) => text };
    expect(await read(["data:  b \n\n", "data:  \n\n"], options)).toEqual([ok(" b "), ok(" ")]);
  });
});
