// 100,000 small events, read to their end.
import { createORPCClient } from "@orpc/client";
import { RPCLink } from "@orpc/client/fetch";
import { eventIterator, os } from "@orpc/server";
import { RPCHandler } from "@orpc/server/fetch";
import { createParser } from "eventsource-parser";
import * as z from "zod";
import { createClient, fetchStream, toHandler, toRouter } from "../../dist/http.js";
import { ok } from "../../dist/index.js";
import { built, many } from "../shared/payloads.js";

export const sharesProcess = true;
export const rounds = 3;
export const cases = {};

const count = 100_000;
const tokenSchema = () =>
  z.object({ id: z.string(), index: z.int(), text: z.string(), done: z.boolean() });
const token = (index) => ({ id: "completion-1", index, text: "word ", done: false });

async function sumOf(items, indexOf) {
  let sum = 0;
  for await (const item of items) sum += indexOf(item);
  return sum;
}

const frames = many(count, (index) => `data: ${JSON.stringify(token(index))}\n\n`);
const whole = Buffer.from(frames.join(""));
const chunkings = {
  "in chunks of 16 KiB": many(Math.ceil(whole.length / 2 ** 14), (n) =>
    whole.subarray(n * 2 ** 14, (n + 1) * 2 ** 14),
  ),
  "one to a chunk": frames.map((frame) => Buffer.from(frame)),
};

for (const [title, chunks] of Object.entries(chunkings)) {
  const [Token, TokenByHand] = [tokenSchema(), tokenSchema()];
  const fetch = () =>
    new Response(ReadableStream.from(chunks), { headers: { "content-type": "text/event-stream" } });
  async function byHand() {
    let sum = 0;
    const parser = createParser({
      onEvent({ data }) {
        sum += TokenByHand.safeParse(JSON.parse(data)).data.index;
      },
    });
    const decoder = new TextDecoder();
    for await (const chunk of fetch().body) parser.feed(decoder.decode(chunk, { stream: true }));
    return sum;
  }
  // The same parser for a `for await` loop, which is what `fetchStream` gives.
  async function* asGenerator() {
    const items = [];
    const parser = createParser({
      onEvent: ({ data }) => items.push(TokenByHand.safeParse(JSON.parse(data))),
    });
    const decoder = new TextDecoder();
    for await (const chunk of fetch().body) {
      parser.feed(decoder.decode(chunk, { stream: true }));
      for (const item of items.splice(0)) yield item;
    }
  }
  cases[`Reading 100,000 events, ${title}`] = {
    inputs: [null],
    contenders: {
      "`fetchStream`": [() => sumOf(fetchStream(Token, "/", { fetch }), ({ data }) => data.index)],
      "eventsource-parser": [byHand],
      "the same in a generator": [() => sumOf(asGenerator(), ({ data }) => data.index)],
    },
    beside: ["eventsource-parser"],
    limit: 1.2,
    goal: 1,
  };
}

const tokens = { method: "GET", path: "/", stream: true, result: built(tokenSchema()) };
const handler = toHandler(tokens, async function* () {
  for (let index = 0; index < count; index++) yield ok(token(index));
});
const api = createClient({ tokens }, { baseUrl: "", fetch: toRouter({ handler }) });

const orpcHandler = new RPCHandler({
  tokens: os.output(eventIterator(tokenSchema())).handler(async function* () {
    for (let index = 0; index < count; index++) yield token(index);
  }),
});
const fetch = async (request) => (await orpcHandler.handle(request)).response;
const orpc = createORPCClient(new RPCLink({ url: "http://localhost", fetch }));

cases["100,000 events from handler to client, in memory"] = {
  inputs: [null],
  contenders: {
    "`toHandler` and `createClient`": [() => sumOf(api.tokens(), ({ data }) => data.index)],
    oRPC: [async () => sumOf(await orpc.tokens(), ({ index }) => index)],
  },
  beside: ["oRPC"],
  limit: 1,
  goal: 0.5,
};
