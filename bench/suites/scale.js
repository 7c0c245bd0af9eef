// Work whose cost is its size. Each case is `{ prepare, expected }`: `prepare` builds the input and
// gives the function to measure, and that function gives a status or a code.
import { execFile } from "node:child_process";
import { mkdtempSync, openAsBlob, rmSync, truncateSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { devNull, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import { getRequestListener } from "@hono/node-server";
import * as z from "zod";
import { createClient, fetchResult, fetchStream, toHandler } from "../../dist/http.js";
import { parseResult } from "../../dist/index.js";
import { createFetch } from "../../dist/lite.js";
import { ours, requestFor } from "../shared/apps.js";
import { built, handWritten, many, row, rowSchema, rows, success } from "../shared/payloads.js";

const outcome = (result) => result.code ?? result.status;
const list = () => z.array(rowSchema());
const wrong = () => "not a number";
const lastOf = (length) => (index) => (index === length - 1 ? wrong() : index);

const parsing = (expected, makeValue, makeData = list) => ({
  expected,
  prepare() {
    const [schema, value] = [built(makeData()), makeValue()];
    return () => outcome(parseResult(schema, value));
  },
});

const zodParsing = (expected, makeValue) => ({
  expected,
  prepare() {
    const [schema, value] = [handWritten(list()), makeValue()];
    // Zod writes its messages when the error is first read.
    return () => (schema.safeParse(value).error?.issues ? "INVALID_RESULT" : "success");
  },
});

/** Calls a real server, which runs in the measured process and so counts towards its memory. */
const fetching = (expected, makeHandler, { read = fetchResult } = {}) => ({
  expected,
  async prepare() {
    const server = createServer(makeHandler()).unref();
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    const [schema, url] = [built(list()), `http://127.0.0.1:${server.address().port}`];
    // Loads the runtime's HTTP client, which is no cost of the body.
    await fetchResult(schema, url, { maxBytes: 0 });
    return async () => outcome(await read(schema, url));
  },
});

const byHand = async (schema, url) => schema.parse(await (await fetch(url)).json());

const lite = (data = list()) => ({
  read: (_, baseUrl) => createFetch({ baseUrl }).json(data, "/"),
});
const safeByHand = {
  read: async (_, url) => ({
    code: list().safeParse(await (await fetch(url)).json()).error.issues && "INVALID_RESULT",
  }),
};
const bare = (length, make) => sending(() => JSON.stringify(many(length, make)));
const empty = () => ({});

function sending(makeBody, headers) {
  return () => {
    const body = Buffer.from(makeBody());
    return (_, response) => response.writeHead(200, headers).end(body);
  };
}
const json = (length, id) => sending(() => JSON.stringify(rows(length, id)));

function endless(chunkSize) {
  const chunk = Buffer.alloc(chunkSize, " ");
  return () => (_, response) => {
    const write = () => {
      while (response.write(chunk));
    };
    response.on("drain", write);
    write();
  };
}

// Members of a gzip stream concatenate, so this is 1 GiB of spaces in about 1 MB.
const bomb = () => Buffer.concat(Array(1024).fill(gzipSync(Buffer.alloc(2 ** 20, " "))));

const serving = (expected, makeRequest) => ({
  expected,
  prepare() {
    const { path, ...init } = makeRequest();
    const handler = ours();
    return async () => {
      const response = await handler(new Request(`http://localhost${path}`, init));
      await response.arrayBuffer();
      return response.status;
    };
  },
});

async function listen(handler, options = { overrideGlobalObjects: false }) {
  const server = createServer(getRequestListener(handler, options)).unref();
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const url = `http://127.0.0.1:${server.address().port}`;
  // Loads the runtime's HTTP client, which is no cost of the body.
  await fetch(url, { method: "HEAD" });
  return url;
}

const streaming = (count) => ({
  expected: count,
  async prepare() {
    const call = { method: "GET", path: "/", stream: true, result: built(rowSchema()) };
    const baseUrl = await listen(
      toHandler(call, async function* () {
        for (let n = 0; n < count; n++) yield success(row(n));
      }),
    );
    return async () => {
      let seen = 0;
      for await (const { data } of createClient({ call }, { baseUrl }).call()) seen = data.id + 1;
      return seen;
    };
  },
});

const download = (size, last = size) => ({
  expected: last,
  async prepare() {
    const path = join(mkdtempSync(join(tmpdir(), "bench-")), "file");
    process.on("exit", () => rmSync(dirname(path), { recursive: true }));
    writeFileSync(path, "");
    truncateSync(path, size);
    const endpoint = { method: "GET", path: "/", result: built(z.file()) };
    const url = await listen(
      toHandler(endpoint, async () => success(new File([await openAsBlob(path)], "a"))),
      { overrideGlobalObjects: true },
    );
    // The reader is a process of its own, so that the memory is the server's.
    const range = last < size ? ["--range", `-${last}`] : [];
    const args = [
      "--silent",
      "--output",
      devNull,
      "--write-out",
      "%{size_download}",
      ...range,
      url,
    ];
    return async () => Number((await promisify(execFile)("curl", args)).stdout);
  },
});

const endlessLine = (maxBytes) => ({
  expected: "RESPONSE_TOO_LARGE",
  prepare() {
    const chunk = Buffer.alloc(1024, "x");
    const fetch = () => new Response(new ReadableStream({ pull: (body) => body.enqueue(chunk) }));
    return async () => {
      for await (const { code } of fetchStream(z.any(), "/", { fetch, maxBytes })) return code;
    };
  },
});

const million = 1e6;
const positive = () => z.array(rowSchema(z.number().min(0)));
const nested = (depth) => () => (depth > 1 ? z.array(nested(depth - 1)()) : positive());
const listsOf = (length, depth) =>
  depth > 1 ? many(length, () => listsOf(length, depth - 1)) : rows(length, () => -1).data;
const inShortLists = (length, depth) => () => success(listsOf(length, depth));
const record = () => z.record(z.string(), z.number());
const keyed = (value) => () => success(Object.fromEntries(many(million, (n) => [`k${n}`, value])));
const [valid, invalid, tooLarge] = ["success", "INVALID_RESULT", "RESPONSE_TOO_LARGE"];

export const cases = {
  "A million rows": {
    valid: parsing(valid, () => rows(million)),
    "every row of the wrong type": parsing(invalid, () => rows(million, wrong)),
    "the last row of the wrong type": parsing(invalid, () => rows(million, lastOf(million))),
    "every row under a `.min()`": parsing(invalid, () => rows(million, () => -1), positive),
    "the same in lists of ten": parsing(invalid, inShortLists(10, 6), nested(6)),
    "the same in lists of a thousand": parsing(invalid, inShortLists(1000, 2), nested(2)),
    "`safeParse`, every row of the wrong type": zodParsing(invalid, () => rows(million, wrong)),
  },
  "A record with a million keys": {
    valid: parsing(valid, keyed(1), record),
    "every value of the wrong type": parsing(invalid, keyed(wrong()), record),
  },
  "`fetchResult` from a server": {
    "1 MB, valid": fetching(valid, json(10_300)),
    "10 MB, valid": fetching(valid, json(103_000)),
    "1 MB, `response.json()` and `parse`": fetching(valid, json(10_300), { read: byHand }),
    "10 MB, `response.json()` and `parse`": fetching(valid, json(103_000), { read: byHand }),
    "1 MB, wrong rows": fetching(invalid, json(9400, wrong)),
    "10 MB, wrong rows": fetching(invalid, json(94_000, wrong)),
  },
  "`createFetch` from a server": {
    "1 MB, valid": fetching(valid, bare(10_300, row), lite()),
    "1 MB of empty rows": fetching(invalid, bare(333_000, empty), lite()),
    "the same, `safeParse` by hand": fetching(invalid, bare(333_000, empty), safeByHand),
    "10 KB of empty rows, which are checked in full": fetching(invalid, bare(3333, empty), lite()),
    "10 MB of empty rows": fetching(invalid, bare(3_330_000, empty), lite()),
    "3 MB, the last row wrong": fetching(
      invalid,
      bare(30_000, (n) => row(lastOf(30_000)(n))),
      lite(),
    ),
    "1 MB of numbers under a `.min()`": fetching(
      invalid,
      bare(500_000, () => 0),
      lite(z.array(z.number().min(1))),
    ),
    "1 MB of empty rows in a record": fetching(
      invalid,
      sending(() => JSON.stringify({ ...many(90_000, empty) })),
      lite(z.record(z.string(), rowSchema())),
    ),
  },
  "Refusing a body at 32 MiB": {
    endless: fetching(tooLarge, endless(2 ** 16)),
    "1 GiB, gzipped to 1 MB": fetching(tooLarge, sending(bomb, { "content-encoding": "gzip" })),
    "endless, in 64-byte chunks": fetching(tooLarge, endless(64)),
  },
  "`toHandler`, ten times the request": {
    "1,000 rows (100 KB)": serving(200, () => requestFor("POST", 1000)),
    "10,000 rows (1 MB)": serving(200, () => requestFor("POST", 10_000)),
  },
  "A stream over a socket, with both ends in one process": {
    "100,000 events": streaming(100_000),
    "a million events": streaming(million),
  },
  "A stream with an endless line": {
    "refused at 3.2 MiB": endlessLine(3.2 * 2 ** 20),
    "refused at 32 MiB": endlessLine(2 ** 25),
  },
  "Serving a file from disk": {
    "1 GiB": download(2 ** 30),
    "the last kilobyte of 1 GiB": download(2 ** 30, 1024),
  },
};
