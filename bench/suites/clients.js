// One GET with a timeout and a schema, through each fetch wrapper. The `fetch` is a mock.
import ky from "ky";
import { createFetch as createOfetch } from "ofetch";
import { up } from "up-fetch";
import * as z from "zod";
import { createFetch, fetchJson, jsonDate, validateResponse } from "../../dist/fetch.js";
import { checkedRow, rows } from "../shared/payloads.js";

export const sharesProcess = true;
export const rounds = 11;
export const cases = {};

const [baseUrl, timeout] = ["http://localhost/api/", 30_000];
const byHand = "by hand";

const dataOf = ({ data }) => data;

/** A `fetch` that gives this value, as bytes. */
function replyWith(value) {
  const bytes = new TextEncoder().encode(JSON.stringify(value));
  return async () => new Response(bytes, { headers: { "content-type": "application/json" } });
}

async function fetchByHand(fetch, schema, path) {
  const response = await fetch(baseUrl + path, { signal: AbortSignal.timeout(timeout) });
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  return schema.parse(await response.json());
}

function addGet(title, limit, value, schema, { withPeers = false, ours = schema } = {}) {
  const fetch = replyWith(value);
  const api = createFetch({ baseUrl, fetch });
  const kyApi = ky.create({ baseUrl, fetch, timeout });
  const ofetch = createOfetch({ fetch, defaults: { baseURL: baseUrl, timeout } });
  const upFetch = up(fetch, () => ({ baseUrl, timeout }));
  const fetchWithTimeout = (path) =>
    fetch(baseUrl + path, { signal: AbortSignal.timeout(timeout) });
  const peers = {
    "`validateResponse`": [(path) => validateResponse(schema, fetchWithTimeout(path)), dataOf],
    "`fetchJson`": [(path) => fetchJson(schema, baseUrl + path, { fetch }), dataOf],
    ky: [(path) => kyApi(path).json(schema)],
    ofetch: [async (path) => schema.parse(await ofetch(path))],
    "up-fetch": [(path) => upFetch(path, { schema })],
  };
  cases[title] = {
    inputs: ["rows"],
    contenders: {
      "`createFetch`": [(path) => api.json(ours, path), dataOf],
      ...(withPeers && peers),
      ...(ours !== schema && { "by hand, compiled": [(path) => fetchByHand(fetch, ours, path)] }),
      [byHand]: [(path) => fetchByHand(fetch, schema, path)],
    },
    beside: [byHand],
    limit,
  };
}

const list = () => z.array(checkedRow());
const withLabel = (row) => ({ ...row, label: `${row.name} <${row.email}>` });

addGet("A GET, rows: 1.", 1.25, rows(1).data, list(), { withPeers: true });
for (const count of [1000, 30_000]) {
  const { data } = rows(count);
  const title = `A GET, rows: ${count.toLocaleString("en")}`;
  const dated = data.map((row) => ({ ...row, at: "2024-03-01T10:00:00.000Z" }));
  addGet(`${title}.`, 1.1, data, list(), { withPeers: true });
  addGet(`${title}, with jsonDate.`, 1.1, dated, z.array(checkedRow().extend({ at: jsonDate })));
  addGet(
    `${title}, with a transform on each.`,
    1.4,
    data,
    z.array(checkedRow().transform(withLabel)),
  );
  // The ratio is to the plain schema by hand, as in the other tables. A third row compiles that too.
  addGet(`${title}, compiled.`, 0.85, data, list(), { ours: z.compile(list()) });
}
