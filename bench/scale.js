// Work whose cost is its size. Each case is `{ prepare, expected }`: `prepare` builds the input and
// gives the function to measure, and that function gives a status or a code.
import { createServer } from "node:http";
import { gzipSync } from "node:zlib";
import * as z from "zod";
import { fetchResult } from "../dist/http.js";
import { parseResult } from "../dist/index.js";
import { ours, requestFor } from "./apps.js";
import { built, handWritten, many, rowSchema, rows, success } from "./payloads.js";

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
const fetching = (expected, makeHandler, { options, times = 1, read = fetchResult } = {}) => ({
  expected,
  async prepare() {
    const server = createServer(makeHandler()).unref();
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    const [schema, url] = [built(list()), `http://127.0.0.1:${server.address().port}`];
    // Loads the runtime's HTTP client, which is no cost of the body.
    await fetchResult(schema, url, { maxBytes: 0 });
    return async () => {
      let result;
      for (let call = 0; call < times; call++) result = await read(schema, url, options);
      return outcome(result);
    };
  },
});

const byHand = async (schema, url) => schema.parse(await (await fetch(url)).json());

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

const serving = (expected, makeRequest, times = 1) => ({
  expected,
  prepare() {
    const { path, ...init } = makeRequest();
    const handler = ours()[init.method];
    return async () => {
      let response;
      for (let call = 0; call < times; call++) {
        response = await handler(new Request(`http://localhost${path}`, init));
        await response.arrayBuffer();
      }
      return response.status;
    };
  },
});

const million = 1e6;
const positive = () => z.array(rowSchema(z.number().min(0)));
const record = () => z.record(z.string(), z.number());
const keyed = (value) => () => success(Object.fromEntries(many(million, (n) => [`k${n}`, value])));
const [valid, invalid, tooLarge] = ["success", "INVALID_RESULT", "RESPONSE_TOO_LARGE"];
const { signal } = new AbortController();

export const cases = {
  "Ten times the payload": {
    "`parseResult`, 1,000 valid rows": parsing(valid, () => rows(1000)),
    "`parseResult`, 10,000 valid rows": parsing(valid, () => rows(10_000)),
    "`safeParse`, 10,000 valid rows": zodParsing(valid, () => rows(10_000)),
    "`parseResult`, 1,000 wrong rows": parsing(invalid, () => rows(1000, wrong)),
    "`parseResult`, 10,000 wrong rows": parsing(invalid, () => rows(10_000, wrong)),
    "`safeParse`, 10,000 wrong rows": zodParsing(invalid, () => rows(10_000, wrong)),
  },
  "A million rows": {
    valid: parsing(valid, () => rows(million)),
    "every row of the wrong type": parsing(invalid, () => rows(million, wrong)),
    "the last row of the wrong type": parsing(invalid, () => rows(million, lastOf(million))),
    "every row under a `.min()`": parsing(invalid, () => rows(million, () => -1), positive),
    "`safeParse`, every row of the wrong type": zodParsing(invalid, () => rows(million, wrong)),
  },
  "A record with a million keys": {
    valid: parsing(valid, keyed(1), record),
    "every value of the wrong type": parsing(invalid, keyed(wrong()), record),
  },
  "`fetchResult` from a server": {
    "1 MB, valid": fetching(valid, json(10_300)),
    "10 MB, valid": fetching(valid, json(103_000)),
    "30 MB, valid": fetching(valid, json(309_000)),
    "1 MB, `response.json()` and `parse`": fetching(valid, json(10_300), { read: byHand }),
    "10 MB, `response.json()` and `parse`": fetching(valid, json(103_000), { read: byHand }),
    "1 MB, wrong rows": fetching(invalid, json(9400, wrong)),
    "10 MB, wrong rows": fetching(invalid, json(94_000, wrong)),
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
  "`toHandler`, many requests of one row": {
    "10,000": serving(200, () => requestFor("POST", 1), 10_000),
    "100,000": serving(200, () => requestFor("POST", 1), 100_000),
  },
  "Calls that share one signal": {
    "1,000": fetching(valid, json(1), { options: { signal }, times: 1000 }),
    "10,000": fetching(valid, json(1), { options: { signal }, times: 10_000 }),
  },
};
