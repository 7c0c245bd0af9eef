// The work that an application does, on rows with checks, dates and refinements. Unlike the other
// suites, all of it shares one process, as an application's schemas do.

import ky from "ky";
import { up } from "up-fetch";
import * as z from "zod";
import { createClient, fetchJson, readResult, toHandler } from "../../dist/http.js";
import { ok, parseResult, resultFunction } from "../../dist/index.js";
import { createFetch } from "../../dist/lite.js";
import { orpc, ours, requestFor } from "../shared/apps.js";
import { built, checkedRow, handWritten, many, row, success } from "../shared/payloads.js";

export const sharesProcess = true;
export const rounds = 11;
export const cases = {};

const codec = () =>
  z.codec(z.iso.datetime(), z.date(), {
    decode: (text) => new Date(text),
    encode: (value) => value.toISOString(),
  });
const withCodec = () => z.array(checkedRow().extend({ at: codec() }));
const withDate = () => z.array(checkedRow().extend({ at: z.date() }));
const refined = () => z.array(checkedRow().refine(({ active, score }) => active || score === 0));

const extended = (fields) => () => z.array(checkedRow().extend(fields()));
const withJson = extended(() => ({ extra: z.json() }));
const withRecord = extended(() => ({ at: z.date(), extra: z.record(z.string(), z.unknown()) }));

const plain = many(1000, (n) => row(n + 1));
const dated = plain.map((one) => ({ ...one, at: new Date(one.id * 1e9) }));
const extra = { theme: "dark", tags: ["a", "b"], visits: 3 };
const addExtra = (rows) => rows.map((one) => ({ ...one, extra: structuredClone(extra) }));
const byHand = "by hand";
const toJson = (bytes) => JSON.parse(new TextDecoder().decode(bytes));

const respond = (bytes) => new Response(bytes, { headers: { "content-type": "application/json" } });
const toBytes = (value) => new TextEncoder().encode(JSON.stringify(value));
const same = (make) => [make, make];
const checked = extended(() => ({}));

for (const [title, makeOurs, makeTheirs, data, goal, limit = 1.1] of [
  ["checks alone", ...same(checked), plain],
  ["checks alone, one row", ...same(checked), plain.slice(0, 1), 1, 1.3],
  ["a `.default()`", ...same(extended(() => ({ role: z.string().default("user") }))), plain],
  ["a `.catch()`", ...same(extended(() => ({ active: z.boolean().catch(false) }))), plain],
  ["a `.trim()`", ...same(extended(() => ({ name: z.string().trim() }))), plain],
  ["loose rows", ...same(() => z.array(checkedRow().loose())), plain],
  ["a `z.json()` field", ...same(withJson), addExtra(plain)],
  ["`z.compile`", () => z.compile(checked()), checked, plain],
  ["`z.compile` and `z.date()`", () => z.compile(withDate()), withCodec, dated, 0.9, 1.2],
  ["`z.compile` and a date codec", () => z.compile(withCodec()), withCodec, dated, 0.9, 1.2],
  ["`z.compile` and a `z.json()` field", () => z.compile(withJson()), withJson, addExtra(plain)],
  ["a date codec", withCodec, withCodec, dated, 0.9, 1.2],
  ["`z.date()`", withDate, withCodec, dated, 0.9, 1.2],
  ["a refinement on each row", refined, refined, plain, 1, 1.2],
]) {
  const [schema, union] = [built(makeOurs()), handWritten(makeTheirs())];
  cases[`Read, with ${title}`] = {
    inputs: [toBytes(success(data))],
    contenders: {
      "`readResult`": [(bytes) => readResult(schema, respond(bytes))],
      [byHand]: [async (bytes) => union.safeParse(await respond(bytes).json()), ({ data }) => data],
    },
    beside: [byHand],
    limit,
    goal,
  };
}

for (const [title, makeOurs, makeTheirs, data, limit, goal] of [
  ["`z.date()`", withDate, withCodec, dated, 0.8, 0.4],
  ["a date codec", withCodec, withCodec, dated, 0.8],
  ["a refinement on each row", refined, refined, plain, 0.8],
  ["a `z.json()` field", ...same(withJson), addExtra(plain), 1.1],
  ["a date and a record of unknowns", ...same(withRecord), addExtra(dated), 1],
]) {
  const handler = toHandler({ method: "GET", path: "/", result: built(makeOurs()) }, () =>
    ok(data),
  );
  const union = handWritten(makeTheirs());
  const check = data === dated ? (value) => z.encode(union, value) : (value) => union.parse(value);
  cases[`\`toHandler\`, with ${title}`] = {
    inputs: [new Request("http://localhost/")],
    contenders: {
      "`toHandler`": [async (request) => (await handler(request)).arrayBuffer(), toJson],
      [byHand]: [() => Response.json(check(success(data))).arrayBuffer(), toJson],
    },
    beside: [byHand],
    limit,
    goal,
  };
}

const listRows = resultFunction({ result: built(checked()) }, () => ok(plain));
const rowsByHand = handWritten(checked());
cases["`resultFunction` gives the rows"] = {
  inputs: [null],
  contenders: {
    "`resultFunction`": [() => listRows()],
    [byHand]: [async () => rowsByHand.parse(success(plain))],
  },
  beside: [byHand],
  limit: 1.1,
};

// These mocks answer with what they were sent, or with one row. No contender uses a socket.
const Count = z.object({ count: z.int() });
const counting = async (_url, { body }) => Response.json(success({ count: body.length }));
const sendRows = {
  method: "POST",
  path: "/rows",
  input: z.object({ rows: checked() }),
  result: built(Count),
};
const sender = createClient({ sendRows }, { baseUrl: "http://localhost", fetch: counting });
const countByHand = handWritten(Count);
cases["A client sends the rows as JSON"] = {
  inputs: [{ rows: plain }],
  contenders: {
    "`createClient`": [(input) => sender.sendRows(input)],
    [byHand]: [
      async (input) => {
        const response = await counting("http://localhost/rows", { body: JSON.stringify(input) });
        return countByHand.parse(await response.json());
      },
    ],
    "`JSON.stringify` alone": [
      (input) => JSON.stringify(input),
      ({ length }) => success({ count: length }),
    ],
  },
  beside: ["`JSON.stringify` alone"],
  limit: 3,
};

const Found = () => checkedRow().extend({ url: z.string() });
const finder = async (url) => Response.json(success({ ...row(1), url }));
const input = z.object({ team: z.int(), search: z.string(), page: z.int(), active: z.boolean() });
const findRow = { method: "GET", path: "/teams/:team/rows", input, result: built(Found()) };
const searcher = createClient({ findRow }, { baseUrl: "http://localhost", fetch: finder });
const foundByHand = handWritten(Found());
cases["A client's `GET` with a path field and a query"] = {
  inputs: [{ team: 7, search: "ada", page: 2, active: true }],
  contenders: {
    "`createClient`": [(given) => searcher.findRow(given)],
    [byHand]: [
      async ({ team, ...query }) => {
        const response = await finder(
          `http://localhost/teams/${team}/rows?${new URLSearchParams(query)}`,
        );
        return foundByHand.parse(await response.json());
      },
    ],
  },
  beside: [byHand],
  limit: 2,
};

// ky passes a `Request`, so this mock makes one for every contender, as the real `fetch` does.
const receiving = async (...args) =>
  Response.json({ count: (await new Request(...args).arrayBuffer()).byteLength });
const upFetch = up(receiving);
const api = createFetch({ baseUrl: "http://localhost", fetch: receiving });
for (const [title, json] of [
  ["one row", row(1)],
  ["1,000 rows", plain],
]) {
  const url = "http://localhost/rows";
  const post = { method: "POST", headers: { "content-type": "application/json" } };
  cases[`Posting ${title} with \`json\``] = {
    inputs: [null],
    contenders: {
      "`createFetch`": [() => api.json(Count, "/rows", { json }), ({ data }) => data],
      "`fetchJson`": [() => fetchJson(Count, url, { json, fetch: receiving }), ({ data }) => data],
      ky: [() => ky.post(url, { json, fetch: receiving }).json(Count)],
      "up-fetch": [() => upFetch(url, { method: "POST", body: json, schema: Count })],
      [byHand]: [
        async () =>
          Count.parse(await (await receiving(url, { ...post, body: JSON.stringify(json) })).json()),
      ],
    },
    beside: [byHand],
  };
}

const [small, smallByHand] = [built(checkedRow()), handWritten(checkedRow())];
const failure = { status: "error", code: "NOT_FOUND", message: "No such user" };
cases["`parseResult`, a small result"] = {
  inputs: many(100, (n) => (n % 10 ? success(row(n)) : failure)),
  contenders: {
    "`parseResult`": [(value) => parseResult(small, value)],
    [byHand]: [(value) => smallByHand.safeParse(value), ({ data }) => data],
  },
  beside: [byHand],
  limit: 1.15,
};

const [router, orpcHandler] = [ours(), orpc()];
for (const method of ["GET", "POST"]) {
  const { path, ...init } = requestFor(method, 1);
  const calling = (handler) => async () =>
    (await handler(new Request(`http://localhost${path}`, init))).arrayBuffer();
  cases[`\`toRouter\` with 200 endpoints, one row, ${method}`] = {
    inputs: [null],
    contenders: {
      "`toRouter`": [calling(router), (bytes) => toJson(bytes).data],
      oRPC: [calling(orpcHandler), toJson],
    },
    beside: ["oRPC"],
    limit: 0.7,
    goal: 0.4,
  };
}

const finding = (count) => {
  const [route, request] = [ours(count), new Request("http://localhost/rows/1")];
  return [() => route(request), ({ status }) => status];
};
cases["`toRouter`, one of 500 endpoints beside one of 5"] = {
  inputs: [null],
  contenders: { "500 endpoints": finding(500), "5 endpoints": finding(5) },
  beside: ["5 endpoints"],
  limit: 1.1,
};
