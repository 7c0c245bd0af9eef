// One GET with a timeout and a schema, through each fetch wrapper. The `fetch` is a mock.
import ky from "ky";
import { createFetch as createOfetch } from "ofetch";
import { up } from "up-fetch";
import * as z from "zod";
import { createFetch, fetchJson } from "../../dist/fetch.js";
import { checkedRow, rows } from "../shared/payloads.js";

export const sharesProcess = true;
export const rounds = 11;
export const cases = {};

const [baseUrl, timeout] = ["http://localhost/api/", 30_000];
const byHand = "by hand";

for (const [count, limit] of [[1, 1.5], [1000, 1.15], [30_000]]) {
  const bytes = new TextEncoder().encode(JSON.stringify(rows(count).data));
  const fetch = async () =>
    new Response(bytes, { headers: { "content-type": "application/json" } });
  const schema = z.array(checkedRow());
  const api = createFetch({ baseUrl, fetch });
  const kyApi = ky.create({ baseUrl, fetch, timeout });
  const ofetch = createOfetch({ fetch, defaults: { baseURL: baseUrl, timeout } });
  const upFetch = up(fetch, () => ({ baseUrl, timeout }));
  const dataOf = ({ data }) => data;

  cases[`A GET, rows: ${count.toLocaleString("en")}.`] = {
    inputs: ["rows"],
    contenders: {
      "`createFetch`": [(path) => api.json(schema, path), dataOf],
      "`fetchJson`": [(path) => fetchJson(schema, baseUrl + path, { fetch }), dataOf],
      ky: [(path) => kyApi(path).json(schema)],
      ofetch: [async (path) => schema.parse(await ofetch(path))],
      "up-fetch": [(path) => upFetch(path, { schema })],
      [byHand]: [
        async (path) => {
          const response = await fetch(baseUrl + path, { signal: AbortSignal.timeout(timeout) });
          if (!response.ok) throw new Error(`HTTP ${response.status}`);
          return schema.parse(await response.json());
        },
      ],
    },
    beside: [byHand],
    limit,
  };
}
