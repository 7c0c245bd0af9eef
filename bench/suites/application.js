// The work that an application does, on rows with checks, dates and refinements. Unlike the other
// suites, all of it shares one process, as an application's schemas do.
import * as z from "zod";
import { readResult, toHandler } from "../../dist/http.js";
import { ok, parseResult } from "../../dist/index.js";
import { orpc, ours, requestFor } from "../shared/apps.js";
import { built, checkedRow, handWritten, many, row, success } from "../shared/payloads.js";

export const sharesProcess = true;
export const cases = {};

const codec = () =>
  z.codec(z.iso.datetime(), z.date(), {
    decode: (text) => new Date(text),
    encode: (value) => value.toISOString(),
  });
const withCodec = () => z.array(checkedRow().extend({ at: codec() }));
const withDate = () => z.array(checkedRow().extend({ at: z.date() }));
const refined = () => z.array(checkedRow().refine(({ active, score }) => active || score === 0));

const plain = many(1000, (n) => row(n + 1));
const dated = plain.map((one) => ({ ...one, at: new Date(one.id * 1e9) }));
const byHand = "by hand";
const toJson = (bytes) => JSON.parse(new TextDecoder().decode(bytes));

for (const [title, makeOurs, makeTheirs, data, goal] of [
  ["a date codec", withCodec, withCodec, dated, 0.9],
  ["`z.date()`", withDate, withCodec, dated, 0.9],
  ["a refinement on each row", refined, refined, plain, 1],
]) {
  const [schema, union] = [built(makeOurs()), handWritten(makeTheirs())];
  const respond = (bytes) =>
    new Response(bytes, { headers: { "content-type": "application/json" } });
  cases[`Read, with ${title}`] = {
    inputs: [new TextEncoder().encode(JSON.stringify(success(data)))],
    contenders: {
      "`readResult`": [(bytes) => readResult(schema, respond(bytes))],
      [byHand]: [async (bytes) => union.safeParse(await respond(bytes).json()), ({ data }) => data],
    },
    beside: [byHand],
    limit: 1.2,
    goal,
  };
}

for (const [title, makeOurs, makeTheirs, data, limit, goal] of [
  ["`z.date()`", withDate, withCodec, dated, 0.8, 0.4],
  ["a date codec", withCodec, withCodec, dated, 0.8],
  ["a refinement on each row", refined, refined, plain, 0.8],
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

const [small, smallByHand] = [built(checkedRow()), handWritten(checkedRow())];
const failure = { status: "error", code: "NOT_FOUND", message: "No such user" };
cases["`parseResult`, a small result"] = {
  inputs: many(100, (n) => (n % 10 ? success(row(n)) : failure)),
  contenders: {
    "`parseResult`": [(value) => parseResult(small, value)],
    [byHand]: [(value) => smallByHand.safeParse(value), ({ data }) => data],
  },
  beside: [byHand],
  limit: 1.1,
  goal: 1,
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
