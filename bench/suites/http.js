// Every body is read to its end.
import * as z from "zod";
import { readResult, toResponse } from "../../dist/http.js";
import { built, handWritten, many, row, rowSchema, success } from "../shared/payloads.js";

export const cases = {};

const kinds = {
  plain: [() => rowSchema(), row],
  "with `undefined`": [
    () => rowSchema().extend({ note: z.string().optional() }),
    (id) => ({ ...row(id), note: undefined }),
  ],
};

const toJson = (bytes) => JSON.parse(new TextDecoder().decode(bytes));
const byHand = "by hand";

for (const [kind, [schemaOfRow, makeRow]] of Object.entries(kinds)) {
  const [schema, union] = [built(z.array(schemaOfRow())), handWritten(z.array(schemaOfRow()))];
  cases[`\`toResponse\`, 1,000 rows ${kind}`] = {
    inputs: [success(many(1000, makeRow))],
    contenders: {
      "`toResponse`": [(value) => toResponse(schema, value).arrayBuffer(), toJson],
      [byHand]: [(value) => Response.json(union.parse(value)).arrayBuffer(), toJson],
    },
    beside: [byHand],
    limit: 1.1,
    goal: 0.8,
  };
}

const [schema, union] = [built(rowSchema()), handWritten(rowSchema())];
const respond = (bytes) => new Response(bytes, { headers: { "content-type": "application/json" } });
cases["`readResult`, one row"] = {
  inputs: [new TextEncoder().encode(JSON.stringify(success(row(1))))],
  contenders: {
    "`readResult`": [(bytes) => readResult(schema, respond(bytes))],
    [byHand]: [async (bytes) => union.safeParse(await respond(bytes).json()), ({ data }) => data],
  },
  beside: [byHand],
  limit: 1.3,
  goal: 1,
};
