import { ok, schemaResultSuccess } from "ts-result-zod";
import { createClient, fetchStream } from "ts-result-zod/http";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { collect, serveChunks } from "../../support/streams";

const unnamed = (json) => `data: ${JSON.stringify(json)}\n\n`;
const named = (json) => `event: ${json.type}\n${unnamed(json)}`;
const AnyType = z.object({ type: z.string() });
const failure = (code, reason) =>
  expect.objectContaining({ code, message: expect.stringContaining(reason) });

function byClient(schema, baseUrl) {
  const call = {
    method: "GET",
    path: "/",
    stream: true,
    envelope: false,
    result: schemaResultSuccess(schema),
  };
  return createClient({ call }, { baseUrl }).call();
}

describe.each([
  ["fetchStream", fetchStream],
  ["a client without the envelope", byClient],
])("%s", (_, open) => {
  const read = async (schema, chunks) => collect(open(schema, await serveChunks(chunks)));

  test.each([
    [
      "Anthropic",
      { type: "content_block_delta", delta: { text: "Hi" } },
      z.strictObject({
        type: z.literal("content_block_delta"),
        delta: z.object({ text: z.string() }),
      }),
      { type: "error", error: { type: "overloaded_error", message: "Busy" } },
    ],
    [
      "OpenAI's Responses API",
      { type: "response.output_text.delta", delta: "Hi" },
      z.strictObject({ type: z.literal("response.output_text.delta"), delta: z.string() }),
      { type: "error", code: "server_error", message: "Busy", param: null },
    ],
  ])(
    "an error in the shape of %s is a failure under any schema",
    async (_, item, Strict, error) => {
      for (const schema of [Strict, AnyType]) {
        for (const write of [named, unnamed]) {
          expect(await read(schema, [item, error, item].map(write))).toEqual([
            ok(schema.parse(item)),
            failure("HTTP_ERROR", "Busy"),
          ]);
        }
      }
    },
  );

  const Renamed = z.codec(z.object({ error: z.string() }), z.object({ why: z.string() }), {
    decode: ({ error }) => ({ why: error }),
    encode: ({ why }) => ({ error: why }),
  });
  const log = { type: "error", message: "Disk full" };
  const busy = { error: "Busy" };

  test.each([
    ...["", 0, 1, false, null].map((error) => [
      `error: ${JSON.stringify(error)}`,
      z.object({ n: z.int() }),
      { n: 1, error },
    ]),
    ["a declared error that a codec renames", Renamed, busy],
    [
      "one that a transform renames",
      z.object({ error: z.string() }).transform(({ error }) => [error]),
      busy,
    ],
    ["a log line with its message", AnyType.extend({ message: z.string() }), log],
    ["a type and nothing else", AnyType, { type: "error" }],
    [
      "a log line whose text is read",
      AnyType.extend({ line: z.string() }),
      { type: "error", line: "a", ts: 1 },
    ],
    ["a status that the schema declares", z.object({ error: z.int() }), { error: 429 }],
    ["a literal type", z.object({ type: z.enum(["info", "error"]) }), log],
    ["the option of a union that declares it", z.union([z.object({ n: z.int() }), Renamed]), busy],
    ...[z.unknown(), z.json(), z.looseObject({}), z.record(z.string(), z.string())].map((whole) => [
      "an item kept whole",
      whole,
      log,
    ]),
  ])("%s is data, and the stream goes on", async (_, schema, item) => {
    const expected = ok(schema.parse(item));
    expect(await read(schema, [item, item].map(unnamed))).toEqual([expected, expected]);
  });

  const AllOptional = z.object({ id: z.int(), text: z.string() }).partial();

  test.each([
    [AnyType, { type: "error", error: { code: 529, reason: "Busy" } }],
    [AnyType, { type: "error", why: "Busy" }],
    [AnyType.extend({ id: z.int() }), { type: "error", id: 1, error: { code: 529 } }],
    [AllOptional, { error: 429 }],
    [AllOptional, { error: 7 }],
    [AllOptional, { error: -32_000, message: "Quota exceeded" }],
    [AnyType.extend({ id: z.int() }), { type: "error", id: 1, code: 529, reason: "Busy" }],
    [AllOptional, { id: 1, error: 503 }],
  ])("an error with its reason in no known field is a failure: %#", async (schema, item) => {
    expect(await read(schema, [unnamed(item)])).toMatchObject([
      { code: "HTTP_ERROR", details: { body: JSON.stringify(item) } },
    ]);
  });

  test.each([
    ["error: true", z.object({}), unnamed({ error: true, message: "Busy" })],
    ["an error field beside a declared type", AnyType, unnamed({ type: "delta", ...busy })],
    [
      "an error type beside a declared field",
      Renamed.in.partial(),
      unnamed({ type: "error", message: "Busy" }),
    ],
    ["an error that only a later option declares", z.union([z.object({}), Renamed]), unnamed(busy)],
    ["an error that a preprocess drops", z.preprocess(() => 1, z.int()), unnamed(busy)],
    [
      "an event that only its name marks",
      z.unknown(),
      `event: error\n${unnamed({ message: "Busy" })}`,
    ],
  ])("%s is a failure", async (_, schema, chunk) => {
    expect(await read(schema, [chunk])).toEqual([failure("HTTP_ERROR", "Busy")]);
  });
});

test('the errors of a Kubernetes watch need a "2xx" rule, which works under any schema', async () => {
  const added = { type: "ADDED", object: { kind: "Pod", metadata: { name: "web" } } };
  const gone = {
    type: "ERROR",
    object: { kind: "Status", message: "too old resource version", code: 410 },
  };
  const Strict = z.object({
    type: z.enum(["ADDED", "DELETED"]),
    object: z.object({ kind: z.literal("Pod") }),
  });
  const body = z.object({ type: z.literal("ERROR"), object: z.object({ message: z.string() }) });
  const url = await serveChunks(
    [added, gone, added].map((line) => `${JSON.stringify(line)}\n`),
    "application/json",
  );
  for (const schema of [Strict, AnyType]) {
    expect(
      await collect(fetchStream(schema, url, { errors: { "2xx": { code: "WATCH", body } } })),
    ).toMatchObject([
      ok(schema.parse(added)),
      { code: "WATCH", details: { body: { object: { message: gone.object.message } } } },
    ]);
  }
});

test.each([
  ['{"failed":"Busy"}\n\n'],
  ['{"failed":"Busy"}'],
  ['{"failed":"Busy"}\nid: 7\n\n'],
  [' {"failed":"Busy"}\n\n'],
  ['{\n  "failed": "Busy"\n}\n\n'],
  ['{"note":1}\n{"failed":"Busy"}\n\n'],
])('bare JSON among events is a failure if it fits the "2xx" rule: %j', async (bare) => {
  const url = await serveChunks([unnamed({ type: "a" }), bare]);
  const errors = { "2xx": { code: "FAILED", body: z.object({ failed: z.string() }) } };
  expect(await collect(fetchStream(AnyType, url, { errors }))).toMatchObject([
    ok({ type: "a" }),
    { code: "FAILED", details: { body: { failed: "Busy" } } },
  ]);
});

test("so is a bare list", async () => {
  const url = await serveChunks([unnamed({ type: "a" }), '[{"failed":"Busy"}]\n\n']);
  const errors = { "2xx": { code: "FAILED", body: z.array(z.object({ failed: z.string() })) } };
  expect((await collect(fetchStream(AnyType, url, { errors }))).at(-1).code).toBe("FAILED");
});
