// One session under five other clients, through `toFetch`.
import { hc } from "hono/client";
import ky from "ky";
import { createClient, fetchStream } from "ts-result-zod/http";
import { createFetch, ok, toFetch } from "ts-result-zod/lite";
import { expect, test, vi } from "vitest";
import * as z from "zod";
import { apiOf, gate } from "../support/api";
import { root, run } from "../support/project";
import { resultOf } from "../support/schemas";
import { collect } from "../support/streams";
import { fromTools } from "../support/tools";

const openapiFetch = fromTools("openapi-fetch").default;
const Note = z.object({ text: z.string() });
const note = { text: "Hi" };
const save = {
  method: "POST",
  path: "/notes",
  input: Note,
  result: resultOf(Note),
  envelope: false,
};

/** Each posts the note, and gives the data of the reply, or else what it threw or the code of its failure. */
const postWithEach = (baseUrl, fetch) =>
  Promise.all(
    [
      async () => (await collect(fetchStream(Note, `${baseUrl}notes`, { fetch, json: note })))[0],
      () => createClient({ save }, { baseUrl, fetch }).save(note),
      () => ky.post(`${baseUrl}notes`, { fetch, retry: 0, json: note }).json().then(ok),
      () => openapiFetch({ baseUrl, fetch }).POST("/notes", { body: note }),
      async () => ok(await (await hc(baseUrl, { fetch }).notes.$post({ json: note })).json()),
    ].map((post) => post().then(({ data, code }) => data ?? code, String)),
  );

test("one expiry causes one refresh among them all, and each body is sent again", async () => {
  const allRefused = gate();
  const refresh = vi.fn(() => allRefused.opened.then(() => ok("new")));
  const { api, seen, baseUrl } = await apiOf(
    ({ headers, body }) => {
      if (seen.length === 5) allRefused.open();
      const isJson = headers["content-type"].startsWith("application/json");
      return headers.authorization === "Bearer new" && isJson ? [200, `${body}\n`] : [401, ""];
    },
    { auth: { token: () => "old", refresh } },
  );
  expect(await postWithEach(baseUrl, toFetch(api))).toEqual(Array(5).fill(note));
  expect([refresh.mock.calls.length, seen.length]).toEqual([1, 10]);
});

test("no token reaches another origin, directly or through a redirect", async () => {
  const other = await apiOf([[200, `${JSON.stringify(note)}\n`]]);
  const { api, baseUrl } = await apiOf([[303, "", { location: other.baseUrl }]], {
    auth: { token: () => "secret" },
  });
  expect(await postWithEach(other.baseUrl, toFetch(api))).toEqual([
    ...Array(2).fill("NETWORK_ERROR"),
    ...Array(3).fill(expect.stringContaining("TypeError: toFetch: Expected a URL on the origin")),
  ]);
  expect(other.seen).toEqual([]);
  await postWithEach(baseUrl, toFetch(api));
  expect(other.seen.map(({ headers }) => headers.authorization)).toEqual(Array(5).fill(undefined));
});

test("once the client's signal is aborted, none of them sends anything", async () => {
  const { api, seen, baseUrl } = await apiOf([[200, note]], { signal: AbortSignal.abort() });
  expect([await postWithEach(baseUrl, toFetch(api)), seen]).toEqual([
    ["ABORTED", "ABORTED", ...Array(3).fill(expect.stringContaining("AbortError"))],
    [],
  ]);
});

const feed = { ...save, stream: true };
test.each([
  [(url, fetch) => fetchStream(Note, url, { fetch }), undefined],
  [(url, fetch) => fetchStream(Note, url, { fetch }), new Error("Signed out")],
  [(baseUrl, fetch) => createClient({ feed }, { baseUrl, fetch }).feed(note), undefined],
])("aborting the client's signal ends an open stream: %#", async (open, reason) => {
  const [controller, closed] = [new AbortController(), gate()];
  const { baseUrl } = await apiOf((_, response) => {
    response.on("close", closed.open).writeHead(200, { "content-type": "text/event-stream" });
    response.write(`data: ${JSON.stringify(note)}\n\n`);
  });
  const items = [];
  for await (const item of open(
    baseUrl,
    toFetch(createFetch({ baseUrl, signal: controller.signal })),
  )) {
    items.push(item.code ?? item.data);
    controller.abort(reason);
  }
  await closed.opened;
  expect(items).toEqual([note, "ABORTED"]);
});

test("both signals still end a body after a garbage collection", async () => {
  const { baseUrl } = await apiOf((_, response) => response.write("a"));
  const script = `import { createFetch, toFetch } from "ts-result-zod/lite";
    for (const owner of [0, 1]) {
      const controllers = [new AbortController(), new AbortController()];
      const send = toFetch(createFetch({ baseUrl: "${baseUrl}", signal: controllers[0].signal }));
      const response = await send(new Request("${baseUrl}", { signal: controllers[1].signal }));
      const text = response.text().catch(({ name }) => name);
      for (let turn = 0; turn < 3; turn++) gc(), await new Promise((resolve) => setTimeout(resolve, 50));
      controllers[owner].abort();
      console.log(await Promise.race([text, new Promise((resolve) => setTimeout(resolve, 20_000).unref())]), response.status);
    }
    process.exit();`;
  expect(await run(root, "node", ["--expose-gc", "--input-type=module", "--eval", script])).toBe(
    "AbortError 200\n".repeat(2),
  );
});

test("a timeout still ends a body whose response has been collected", async () => {
  const { baseUrl } = await apiOf((_, response) => response.write("a"));
  const script = `import { createFetch, toFetch } from "ts-result-zod/lite";
    const send = toFetch(createFetch({ baseUrl: "${baseUrl}" }));
    const open = async () => (await send("/", { signal: AbortSignal.timeout(3000) })).body.getReader();
    const reader = await open();
    setInterval(gc, 100);
    setTimeout(() => process.exit(), 20_000);
    await reader.read();
    console.log(await reader.read().catch(({ name }) => name), typeof reader);
    process.exit();`;
  expect(await run(root, "node", ["--expose-gc", "--input-type=module", "--eval", script])).toBe(
    "TimeoutError object\n",
  );
});
