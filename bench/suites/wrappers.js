// What each fetch wrapper gives for the same replies from a real server, with its default settings.
import { once } from "node:events";
import { createServer } from "node:http";
import ky from "ky";
import { ofetch } from "ofetch";
import { up } from "up-fetch";
import * as z from "zod";
import { createFetch } from "../../dist/fetch.js";
import { table } from "../shared/report.js";
import { bundle } from "./size.js";

const User = z.object({ name: z.string() });
const json = { "content-type": "application/json" };

const replies = {
  "A valid body": [200, json, '{"name":"Ada"}'],
  "A field of another type": [200, json, '{"name":1}'],
  "An HTML page under 200": [200, { "content-type": "text/html" }, "<h1>Sign in</h1>"],
  "Truncated JSON": [200, json, '{"name":"A'],
  "Bytes that are not UTF-8": [200, json, Buffer.from('{"name":"Zoë"}', "latin1")],
  "A 404 with a reason": [404, json, '{"message":"No such user"}'],
  "A 503": [503, json, "{}"],
  "A body that stalls, under a timeout of 200 ms": [200, json, undefined],
};

const wrappers = {
  createFetch: (baseUrl, { timeout, ...options }) =>
    createFetch({ baseUrl }).json(User, "/", { timeoutMs: timeout, ...options }),
  ky: (url, options) => ky(url, options).json(User),
  ofetch: (url, { json, ...options }) => ofetch(url, { body: json, ...options }),
  "up-fetch": (url, { json, ...options }) =>
    up(fetch)(url, { schema: User, body: json, ...options }),
};

const sources = {
  createFetch: 'export { createFetch } from "./dist/lite.js";',
  ky: 'export { default } from "./bench/node_modules/ky";',
  ofetch: 'export { ofetch } from "./bench/node_modules/ofetch/dist/index.mjs";',
  "up-fetch": 'export { up } from "./bench/node_modules/up-fetch";',
};

async function describe(pending) {
  const hangs = new Promise((resolve) => setTimeout(resolve, 3000, "hangs").unref());
  const ended = pending.then(
    (value) => value?.code ?? `gives ${JSON.stringify(value?.data ?? value)}`,
    (error) => `throws ${error.name}`,
  );
  return Promise.race([ended, hangs]);
}

export async function compareWrappers() {
  let reply;
  let received = [];
  const server = createServer(async (request, response) => {
    received.push(String(Buffer.concat(await request.toArray())));
    const [status, headers, body] = reply;
    response.writeHead(status, headers);
    if (body === undefined) response.write("{");
    else response.end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${server.address().port}/`;

  const rows = [];
  async function addRow(title, cellFor) {
    const cells = [];
    for (const [name, call] of Object.entries(wrappers)) {
      received = [];
      cells.push(await cellFor(call, name));
    }
    rows.push([title, ...cells]);
  }
  for (const [title, given] of Object.entries(replies)) {
    reply = given;
    await addRow(title, async (call) => {
      const outcome = await describe(call(url, { timeout: 200 }));
      return received.length > 1 ? `${outcome}, after ${received.length} tries` : outcome;
    });
  }
  reply = replies["A valid body"];
  await addRow("Posting `NaN` and a `Set`", async (call) => {
    const outcome = await describe(
      call(url, { method: "POST", json: { a: NaN, b: new Set([1]) } }),
    );
    return received.length ? `sends ${received[0]}` : outcome;
  });
  server.close().closeAllConnections();
  await addRow("The server is down", (call) => describe(call(url, {})));
  await addRow(
    "Bytes, gzipped, without Zod",
    (_, name) => bundle(sources[name], { withZod: false }).gzipped,
  );
  table("Fetch wrappers", ["", ...Object.keys(wrappers)], rows);
}
