import { openAsBlob } from "node:fs";
import { Validator } from "@seriousme/openapi-schema-validator";
import fc from "fast-check";
import { err, ok } from "ts-result-zod";
import {
  createClient,
  fetchJson,
  fetchResult,
  readResult,
  toHandler,
  toOpenApi,
  toResponse,
  toRouter,
} from "ts-result-zod/http";
import { expect, test, vi } from "vitest";
import * as z from "zod";
import { names } from "../support/names";
import { resultOf } from "../support/schemas";
import { answer, serveWeb } from "../support/server";

const result = resultOf(z.file());
const get = { method: "GET", path: "/", result };
const describe = async (file) => [
  file.name,
  file.type,
  [...new Uint8Array(await file.arrayBuffer())],
];

const awkward = [..."\"\\'%;*/ .a\r\n\0é日😀", "%22", "\r\nx-added: 1", "filename=", "\uFEFF"];
const files = fc
  .tuple(
    fc.oneof(fc.uint8Array(), fc.constant(JSON.stringify(err("NOT_FOUND")))),
    fc.string({ unit: fc.constantFrom(...awkward), maxLength: 5 }),
    fc.oneof(
      fc.constantFrom("", "application/json", "text/csv;charset=utf-8"),
      fc.string({ maxLength: 4 }),
    ),
  )
  .map(([bytes, name, type]) => new File([bytes], name, { type }));

test.each([true, false])(
  "any bytes, name and type come back equal: envelope %s",
  async (envelope) => {
    let file = null;
    const baseUrl = await serveWeb(toHandler({ ...get, envelope }, () => ok(file)));
    const api = createClient({ get: { ...get, envelope } }, { baseUrl });
    await fc.assert(
      fc.asyncProperty(files, async (given) => {
        fc.pre(!/^[/\\]|\.\./.test(given.name)); // Those that may leave a folder have their own test.
        file = given;
        expect(await describe((await api.get()).data)).toEqual(await describe(file));
        expect((await fetch(baseUrl)).headers.has("x-added")).toBe(false);
      }),
    );
  },
);

const csv = new File(["a,b"], "é.csv", { type: "text/csv" });

test("the reply is the bytes, as an attachment, and the handler's own headers win", async () => {
  const response = toResponse(result, ok(csv));
  expect([Object.fromEntries(response.headers), await response.text()]).toEqual([
    {
      "content-disposition": `attachment; filename="_.csv"; filename*=UTF-8''%C3%A9.csv`,
      "content-length": "3",
      "content-type": "text/csv",
      "x-content-type-options": "nosniff",
    },
    "a,b",
  ]);
  const headers = { "content-disposition": "inline" };
  expect(toResponse(result, ok(csv), { headers }).headers.get("content-disposition")).toBe(
    "inline",
  );
});

test("each reader gives the file, a failure stays JSON, and the schema's checks run at both ends", async () => {
  const small = resultOf(z.file().max(2));
  const url = await serveWeb(() => toResponse(result, ok(csv)));
  for (const read of [
    fetchResult(result, url),
    readResult(result, await fetch(url)),
    fetchJson(z.file(), url),
  ]) {
    expect(await describe((await read).data)).toEqual(await describe(csv));
  }
  expect(await readResult(result, toResponse(result, err("NOT_FOUND")))).toEqual(err("NOT_FOUND"));
  expect((await fetchResult(small, url)).message).toMatch(/data: Too big/);
  expect(toResponse(small, ok(csv), { onInvalid() {} }).status).toBe(500);
  expect((await fetchResult(result, url, { maxBytes: 2 })).code).toBe("RESPONSE_TOO_LARGE");
});

test.each([
  ["attachment; filename=plain.pdf", "plain.pdf"],
  ['inline; filename="a; b.pdf"', "a; b.pdf"],
  ["attachment; FILENAME*=utf-8'en'%E2%82%AC.pdf; filename=euro.pdf", "€.pdf"],
  ["attachment", "from url.pdf"],
  ...names,
])("another server's %s names the file", async (disposition, name) => {
  const url = await answer(200, "%PDF", { "content-disposition": disposition });
  expect((await fetchJson(z.file(), `${url}from%20url.pdf?key=1`)).data.name).toBe(name);
});

test("a file on disk is served, and not opened for HEAD", async () => {
  const file = new File([await openAsBlob(new URL(import.meta.url))], "test.ts");
  const opened = vi.spyOn(file, "stream");
  const url = await serveWeb(toRouter({ get: toHandler(get, () => ok(file)) }));
  const head = await fetch(url, { method: "HEAD" });
  expect([head.headers.get("content-length"), opened.mock.calls]).toEqual([`${file.size}`, []]);
  expect(await (await fetch(url)).text()).toContain("a file on disk is served");
  expect(opened).toHaveBeenCalledOnce();
});

test("the document says that the reply is binary, and of which types", async () => {
  const typed = { ...get, path: "/csv", result: resultOf(z.file().mime("text/csv")) };
  const document = toOpenApi({ get, typed }, { info: { title: "", version: "" } });
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
  const binary = { schema: expect.objectContaining({ type: "string", format: "binary" }) };
  expect(Object.values(document.paths).map(({ get }) => get.responses[200].content)).toEqual([
    { "application/octet-stream": binary },
    { "text/csv": binary },
  ]);
});

test("a charset does not keep another server's file from its .mime()", async () => {
  const url = await answer(200, "a,b", { "content-type": "text/csv; charset=utf-8" });
  const schema = z.file().mime("text/csv");
  for (const read of [fetchJson(schema, url), fetchResult(resultOf(schema), url)]) {
    expect((await read).data.type).toBe("text/csv");
  }
});

test("a name from the URL cannot leave a folder either", async () => {
  const url = await answer(200, "%PDF");
  expect((await fetchJson(z.file(), `${url}..%2F..%2F.bashrc`)).data.name).toBe(".bashrc");
});
