import { ok, schemaResultSuccess } from "ts-result-zod";
import { createClient, getResponse, toHandler, toOpenApi } from "ts-result-zod/http";
import { expect, test, vi } from "vitest";
import * as z from "zod";
import { serveWeb } from "../../support/server";

const download = { method: "GET", path: "/", result: schemaResultSuccess(z.file()) };
const [digits, day] = ["0123456789", "Fri, 01 Mar 2024 10:00:00 GMT"];

const start = (own = {}, file = new File([digits], "a.txt"), options = {}) =>
  serveWeb(
    toHandler({ ...download, ...options }, (_input, { headers }) => {
      for (const [name, value] of Object.entries(own)) headers.set(name, value);
      return ok(file);
    }),
  );

async function ask(url, headers, method = "GET") {
  const response = await fetch(url, { headers, method });
  return [response.status, response.headers.get("content-range"), await response.text()];
}

const whole = [200, null, digits];
const part = [206, "bytes 2-4/10", "234"];

test.each([
  ["bytes=2-4", part],
  ["Bytes=2-4", part],
  ["bytes=0-0", [206, "bytes 0-0/10", "0"]],
  ["bytes=7-", [206, "bytes 7-9/10", "789"]],
  [`bytes=7-${"9".repeat(30)}`, [206, "bytes 7-9/10", "789"]],
  ["bytes=-2", [206, "bytes 8-9/10", "89"]],
  ["bytes=-99", [206, "bytes 0-9/10", digits]],
  ["bytes=10-", [416, "bytes */10", ""]],
  ["bytes=-0", [416, "bytes */10", ""]],
  ["bytes=0-1,4-5", whole],
  ["bytes=4-2", whole],
  ["bytes=-", whole],
  ["bytes=a-b", whole],
  ["lines=2-4", whole],
])("Range: %s gives %j", async (range, reply) => {
  expect(await ask(await start({ "content-length": "10" }), { range })).toEqual(reply);
});

test.each([
  [{ etag: '"a"' }, '"a"', part],
  [{ etag: '"a"' }, '"b"', whole],
  [{ etag: 'W/"a"' }, 'W/"a"', whole],
  [{ "last-modified": day }, day, part],
  [{ "last-modified": day }, day.replace("10:", "11:"), whole],
  [{}, '"a"', whole],
])("beside %j, If-Range: %s gives %j", async (own, held, reply) => {
  expect(await ask(await start(own), { range: "bytes=2-4", "if-range": held })).toEqual(reply);
});

test("only a GET of a 200 has ranges, and a handler can turn them off", async () => {
  const [url, range] = [await start(), { range: "bytes=2-4" }];
  expect((await fetch(url, { method: "HEAD" })).headers.get("accept-ranges")).toBe("bytes");
  expect(await ask(url, range, "HEAD")).toEqual([200, null, ""]);
  expect(await ask(url, range, "POST")).toEqual(whole);
  expect(await ask(await start({ "accept-ranges": "none" }), range)).toEqual(whole);
  const created = await start({}, undefined, { httpStatus: { success: 201 } });
  expect(await ask(created, range)).toEqual([201, null, digits]);
});

test("an empty file has no first byte, and is its own suffix", async () => {
  const url = await start({}, new File([], "a"));
  expect(await ask(url, { range: "bytes=0-" })).toEqual([416, "bytes */0", ""]);
  expect(await ask(url, { range: "bytes=-1" })).toEqual([200, null, ""]);
});

test("our client gives the part, and the rest of the file is not opened", async () => {
  const file = new File([digits], "a.txt", { type: "text/plain" });
  const opened = vi.spyOn(file, "stream");
  const api = createClient({ download }, { baseUrl: await start({}, file) });
  const got = await api.download(undefined, { headers: { range: "bytes=2-4" } });
  expect([got.data.name, got.data.type, await got.data.text()]).toEqual([
    "a.txt",
    "text/plain",
    "234",
  ]);
  expect([getResponse(got).status, opened.mock.calls]).toEqual([206, []]);
  expect((await api.download(undefined, { headers: { range: "bytes=99-" } })).code).toBe(
    "HTTP_ERROR",
  );
});

test("the document lists the 206, the 412 and the 416", () => {
  const { responses } = toOpenApi({ download }, { info: { title: "", version: "" } }).paths["/"]
    .get;
  expect(Object.keys(responses)).toEqual(["200", "206", "400", "412", "416", "500"]);
  expect(responses[206].content).toEqual(responses[200].content);
});

const [earlier, later] = ["Fri, 01 Mar 2024 09:59:59 GMT", "Fri, 01 Mar 2024 10:00:01 GMT"];
const changed = [412, null, ""];

test.each([
  [{ etag: '"a"' }, { "if-match": '"a"' }, part],
  [{ etag: '"a,b"' }, { "if-match": '"x", "a,b"' }, part],
  [{ etag: "a" }, { "if-match": "a" }, part],
  [{}, { "if-match": "*" }, part],
  [{ etag: '"b"' }, { "if-match": '"a"' }, changed],
  [{ etag: '"a"' }, { "if-match": 'W/"a"' }, changed],
  [{ etag: 'W/"a"' }, { "if-match": 'W/"a"' }, changed],
  [{}, { "if-match": '"a"' }, changed],
  [{ etag: '"b"' }, { "if-match": '"a"', range: "bytes=0-1,4-5" }, changed],
  [{ "last-modified": day }, { "if-unmodified-since": day }, part],
  [{ "last-modified": day }, { "if-unmodified-since": later }, part],
  [{ "last-modified": day }, { "if-unmodified-since": earlier }, changed],
  [{ "last-modified": day }, { "if-unmodified-since": "Friday, 01-Mar-24 09:59:59 GMT" }, changed],
  [{ "last-modified": day }, { "if-unmodified-since": "Fri Mar  1 09:59:59 2024" }, changed],
  [{ "last-modified": day }, { "if-unmodified-since": "0" }, part],
  [{}, { "if-unmodified-since": earlier }, part],
  [
    { etag: '"a"', "last-modified": day },
    { "if-match": '"a"', "if-unmodified-since": earlier },
    part,
  ],
])("a file with %j, asked for a range with %j", async (own, conditions, reply) => {
  expect(await ask(await start(own), { range: "bytes=2-4", ...conditions })).toEqual(reply);
});

test.each([
  [416, { range: "bytes=10-" }],
  [412, { range: "bytes=2-4", "if-match": '"b"' }],
])("a %i has none of the file's caching headers", async (status, headers) => {
  const caching = {
    etag: '"a"',
    "last-modified": day,
    expires: day,
    "cdn-cache-control": "max-age=9",
  };
  const url = await start({ ...caching, "cache-control": "max-age=9", "set-cookie": "a=1" });
  const response = await fetch(url, { headers });
  expect(response.status).toBe(status);
  expect(Object.keys(caching).filter((name) => response.headers.has(name))).toEqual([]);
  expect(response.headers.get("cache-control")).toBe("no-store");
  expect(response.headers.get("set-cookie")).toBe("a=1");
});
