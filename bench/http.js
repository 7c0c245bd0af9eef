// Every body is read to its end.
import * as z from "zod";
import { readResult, toResponse } from "../dist/http.js";
import { orpc, ours, workloads } from "./apps.js";
import { built, handWritten, many, row, rowSchema, success } from "./payloads.js";

export const cases = {};

const date = () =>
  z.codec(z.iso.datetime(), z.date(), {
    decode: (text) => new Date(text),
    encode: (value) => value.toISOString(),
  });

const kinds = {
  plain: [() => rowSchema(), row],
  "with `undefined`": [
    () => rowSchema().extend({ note: z.string().optional() }),
    (id) => ({ ...row(id), note: undefined }),
  ],
  "with dates": [
    () => rowSchema().extend({ at: date() }),
    (id) => ({ ...row(id), at: new Date(id * 1e9) }),
  ],
};

const toJson = (bytes) => JSON.parse(new TextDecoder().decode(bytes));
const byHand = "by hand";

for (const [kind, [schemaOfRow, makeRow]] of Object.entries(kinds)) {
  const [schema, union] = [built(z.array(schemaOfRow())), handWritten(z.array(schemaOfRow()))];
  const check =
    kind === "with dates" ? (value) => z.encode(union, value) : (value) => union.parse(value);
  cases[`\`toResponse\`, 1,000 rows ${kind}`] = {
    inputs: [success(many(1000, makeRow))],
    contenders: {
      "`toResponse`": [(value) => toResponse(schema, value).arrayBuffer(), toJson],
      [byHand]: [(value) => Response.json(check(value)).arrayBuffer(), toJson],
    },
    beside: [byHand],
    limit: 1.1,
    goal: 0.8,
  };
}

for (const { title, path, ...init } of workloads) {
  const calling = (handler) => async () =>
    (await handler(new Request(`http://localhost${path}`, init))).arrayBuffer();
  cases[`A checked endpoint: ${title}`] = {
    inputs: [null],
    contenders: {
      "`toHandler`": [calling(ours()[init.method]), (bytes) => toJson(bytes).data],
      oRPC: [calling(orpc()), toJson],
    },
    beside: ["oRPC"],
    limit: 1,
    goal: 0.6,
  };
}

const [schemaOfDated, dated] = kinds["with dates"];
for (const [title, makeSchema, data, limit] of [
  ["one row", rowSchema, row(1), 1.3],
  // Its limit is the time of the release before.
  ["1,000 rows with dates", () => z.array(schemaOfDated()), many(1000, dated)],
]) {
  const [schema, union] = [built(makeSchema()), handWritten(makeSchema())];
  const respond = (bytes) =>
    new Response(bytes, { headers: { "content-type": "application/json" } });
  cases[`\`readResult\`, ${title}`] = {
    inputs: [new TextEncoder().encode(JSON.stringify(success(data)))],
    contenders: {
      "`readResult`": [(bytes) => readResult(schema, respond(bytes))],
      [byHand]: [async (bytes) => union.safeParse(await respond(bytes).json()), ({ data }) => data],
    },
    beside: [byHand],
    limit,
    goal: 1,
  };
}
