import { createParser } from "eventsource-parser";
import fc from "fast-check";
import { ok } from "ts-result-zod";
import { fetchStream, getResponse } from "ts-result-zod/http";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { eventReader } from "../../../src/response/read/event-reader";
import { answer, closedPort, serve } from "../../support/server";
import { collect, serveChunks } from "../../support/streams";

/** Cuts bytes into chunks at these places. */
function cutAt(bytes, places) {
  const ends = [...places.map((at) => at % (bytes.length + 1)).sort((a, b) => a - b), bytes.length];
  return ends.map((end, at) => bytes.subarray(ends[at - 1] ?? 0, end));
}

const places = fc.array(fc.nat(), { maxLength: 12 });
const value = fc.string({ unit: fc.constantFrom(..."a: é😀\uFEFF\0{"), maxLength: 4 });
const line = fc.oneof(
  fc.constantFrom("", "", "data", "event", ":"),
  fc
    .tuple(
      fc.constantFrom("data", "data", "event", "id", "retry", "", "Data", "\uFEFFdata", "data "),
      fc.constantFrom(":", ": "),
      value,
    )
    .map((parts) => parts.join("")),
);
const lines = fc.array(fc.tuple(line, fc.constantFrom("\n", "\r", "\r\n")), {
  maxLength: 20,
  size: "max",
});

test("the reader finds the events that eventsource-parser finds, however the bytes are cut", () => {
  let count = 0;
  fc.assert(
    fc.property(fc.constantFrom("", "\uFEFF"), lines, places, (mark, lines, places) => {
      // The last comment makes the other parser sure that no LF follows a CR.
      const bytes = Buffer.from(`${mark}${lines.flat().join("")}:`);
      const theirs = [];
      const onEvent = ({ event = "", data }) => theirs.push({ name: event, data });
      createParser({ onEvent }).feed(new TextDecoder().decode(bytes));

      const reader = eventReader(true, 1000);
      const ours = cutAt(bytes, places).flatMap((chunk) => reader.push(chunk));
      expect(ours.filter(({ data }) => data !== undefined)).toEqual(theirs);
      count += theirs.length;
    }),
    { numRuns: 3000 },
  );
  expect(count).toBeGreaterThan(1000);
});

const inMemory = (chunks, type = "text/event-stream") => ({
  fetch: () => new Response(ReadableStream.from(chunks), { headers: { "content-type": type } }),
});
const Item = z.object({ text: z.string() });
const items = [{ text: "é" }, { text: "😀" }, { text: "end" }];

describe.each([
  ["events", "text/event-stream", (json) => `data: ${json}\r\n\r\n`],
  ["JSON Lines", "application/x-ndjson", (json) => `${json}\n`],
])("in %s", (_, type, frame) => {
  const frames = items.map((item) => frame(JSON.stringify(item)));
  const whole = Buffer.from(frames.join(""));
  const read = (bytes, at = []) =>
    collect(fetchStream(Item, "/", inMemory(cutAt(bytes, at), type)));

  test("half an item at the end is a failure, after the whole ones", async () => {
    const start = Buffer.byteLength(frames[0]);
    for (let end = start + 1; end < start + Buffer.byteLength(frames[1].trimEnd()); end++) {
      expect(await read(whole.subarray(0, end))).toMatchObject([
        ok(items[0]),
        { code: "NETWORK_ERROR" },
      ]);
    }
  });

  test("a damaged stream gives the same however it is cut, and a failure is its last item", async () => {
    let failures = 0;
    await fc.assert(
      fc.asyncProperty(
        fc.nat(whole.length - 1),
        fc.nat(255),
        fc.nat(3),
        places,
        async (at, byte, lost, places) => {
          const bytes = Buffer.concat([
            whole.subarray(0, at),
            Buffer.of(byte),
            whole.subarray(at + lost),
          ]);
          const results = await read(bytes, places);
          expect(results).toEqual(await read(bytes));
          expect(results.slice(0, -1).filter(({ status }) => status === "error")).toEqual([]);
          if (byte > 0xf4) expect(results.at(-1).code).toMatch(/INVALID_JSON|NETWORK_ERROR/);
          if (results.at(-1)?.status === "error") failures++;
        },
      ),
      { numRuns: 1000 },
    );
    expect(failures).toBeGreaterThan(500);
  });

  test("an item may have maxBytes, and no more", async () => {
    const size = Buffer.byteLength(JSON.stringify(items[1]));
    const codes = async (maxBytes) =>
      (await collect(fetchStream(Item, "/", { ...inMemory([whole], type), maxBytes }))).map(
        ({ code }) => code,
      );
    expect(await codes(size)).toEqual([undefined, undefined, undefined]);
    expect(await codes(size - 1)).toEqual([undefined, "RESPONSE_TOO_LARGE"]);
  });

  test("where a runtime has no streams, the items come when the body has", async () => {
    const fetch = () => ({ status: 200, text: async () => `\uFEFF${whole}`, json() {} });
    expect(await collect(fetchStream(Item, "/", { fetch }))).toEqual(items.map((item) => ok(item)));
  });
});

test.each(["x", "data\n", "data: x\n"])(
  "an endless item of %j stops at maxBytes, and is closed",
  async (row) => {
    let isClosed = null;
    const url = await serve((_, response) => {
      isClosed = new Promise((resolve) => response.on("close", resolve));
      const write = () =>
        response.write(row.repeat(10_000), (error) => error || setImmediate(write));
      response.writeHead(200, { "content-type": "text/event-stream" }).write("data: ", write);
    });
    expect(await collect(fetchStream(Item, url, { maxBytes: 2 ** 20 }))).toMatchObject([
      { code: "RESPONSE_TOO_LARGE" },
    ]);
    await isClosed;
  },
);

describe("a stream in the shape of", () => {
  const data = (json) => `data: ${JSON.stringify(json)}\n\n`;

  test("OpenAI ends at [DONE], and says why it broke off", async () => {
    const Chunk = z.object({
      choices: z.array(z.object({ delta: z.object({ content: z.string().optional() }) })),
    });
    const chunk = { choices: [{ delta: { content: "Hi" } }] };
    const start = [": processing\n\n", data({ ...chunk, id: "c1" })];
    for (const end of ["data: [DONE]\n\ndata: {\n\n", "data: [DONE]"]) {
      expect(await collect(fetchStream(Chunk, await serveChunks([...start, end])))).toEqual([
        ok(chunk),
      ]);
    }
    const broken = await serveChunks([...start, data({ error: { message: "Server busy" } })]);
    expect(await collect(fetchStream(Chunk, broken))).toMatchObject([
      ok(chunk),
      { code: "HTTP_ERROR", message: expect.stringMatching(/Server busy$/) },
    ]);
  });

  test("Anthropic has named events, and one named error", async () => {
    const Event = z.discriminatedUnion("type", [
      z.object({ type: z.literal("content_block_delta"), delta: Item }),
      z.object({ type: z.enum(["message_start", "ping"]) }),
    ]);
    const events = [
      { type: "message_start" },
      { type: "ping" },
      { type: "content_block_delta", delta: items[0] },
    ];
    const error = { type: "error", error: { type: "overloaded_error", message: "Overloaded" } };
    const url = await serveChunks(
      [...events, error].map((event) => `event: ${event.type}\n${data(event)}`),
    );
    expect(await collect(fetchStream(Event, url))).toMatchObject([
      ...events.map((event) => ok(event)),
      { code: "HTTP_ERROR", message: expect.stringMatching(/Overloaded$/) },
    ]);
  });

  test("Ollama is JSON Lines, with dates, under any content type", async () => {
    const Line = z.object({ created_at: z.date(), done: z.boolean() });
    const line = (done) => `{"created_at":"2024-03-01T10:00:00.123456789Z","done":${done}}`;
    const created_at = new Date("2024-03-01T10:00:00.123Z");
    for (const type of ["application/x-ndjson", "application/json", "text/event-stream"]) {
      const results = await collect(
        fetchStream(Line, await serveChunks([`${line(false)}\n\n`, line(true)], type)),
      );
      expect(results).toEqual([ok({ created_at, done: false }), ok({ created_at, done: true })]);
      expect(getResponse(results[0]).headers.get("content-type")).toBe(type);
    }
  });
});

test("a reply that is no stream is one failure, as from fetchJson", async () => {
  const codes = async (url) =>
    (await collect(fetchStream(Item, url, { errors: { 429: "SLOW_DOWN" } }))).map(
      ({ code }) => code,
    );
  expect(await codes(await answer(429, {}))).toEqual(["SLOW_DOWN"]);
  expect(await codes(await answer(500, "data: {}\n\n"))).toEqual(["HTTP_ERROR"]);
  expect(await codes(await answer(200, "<h1>Sign in</h1>"))).toEqual(["INVALID_JSON"]);
  expect(await codes(await answer(200, "data: {}\n\n"))).toEqual(["INVALID_RESULT"]);
  expect(await codes(await closedPort())).toEqual(["NETWORK_ERROR"]);
  expect(await codes(await answer(204, ""))).toEqual([]);
});

test("someone else's events may have the names of our own", async () => {
  const url = await serveChunks([
    'event: results\ndata: {"text":"a"}\n\n',
    'event: end\ndata: {"text":"b"}\n\n',
  ]);
  expect(await collect(fetchStream(Item, url))).toEqual([ok({ text: "a" }), ok({ text: "b" })]);
});
