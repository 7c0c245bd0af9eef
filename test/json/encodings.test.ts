import { err, ok } from "ts-result-zod";
import { fetchJson, fetchResult, readResult } from "ts-result-zod/http";
import { expect, test } from "vitest";
import * as z from "zod";
import { resultOf, UserResult } from "../support/schemas";
import { answer } from "../support/server";

const name = "Zoë €5 “ok”";
const json = JSON.stringify({ name }, null, 2);
const utf16le = (text) => Buffer.from(text, "utf16le");
const utf16be = (text) => utf16le(text).swap16();
const cp1252 = (text) =>
  Buffer.from(text.replace("€", "\x80").replace("“", "\x93").replace("”", "\x94"), "latin1");

async function read(bytes, charset, status = 200) {
  const type = `application/json${charset ? `; ${charset}` : ""}`;
  return fetchJson(z.unknown(), await answer(status, bytes, { "content-type": type }));
}

test.each([
  ["UTF-8 with a mark", `\uFEFF${json}`],
  ["UTF-8 with two marks", `\uFEFF\uFEFF${json}`],
  ["UTF-16LE with a mark", utf16le(`\uFEFF${json}`)],
  ["UTF-16BE with a mark", utf16be(`\uFEFF${json}`)],
  ["a UTF-8 mark against the declared charset", `\uFEFF${json}`, "charset=iso-8859-1"],
  ["a UTF-16 mark against the declared charset", utf16be(`\uFEFF${json}`), "charset=utf-8"],
  ["declared UTF-16BE", utf16be(json), "charset=UTF-16BE"],
  ["declared windows-1252", cp1252(json), 'Charset="windows-1252"'],
  ["windows-1252 declared as ISO-8859-1", cp1252(json), "version=1; charset=ISO-8859-1"],
  ["UTF-8 declared as ISO-8859-1", json, "charset=iso-8859-1"],
  ["UTF-8 declared as US-ASCII", json, "charset=us-ascii"],
  ["UTF-8 declared as UTF-16", json, "charset=utf-16"],
  ["UTF-8 declared as utf8mb4", json, "charset=utf8mb4"],
  ["UTF-8 declared as binary", json, "charset=binary"],
  ["CRLF", `${json.replaceAll("\n", "\r\n")}\r\n`],
  ["padding", `\n\n \t${json}\u00A0 \n`],
])("%s reads as the clean body", async (_, bytes, charset) => {
  expect(await read(bytes, charset)).toEqual(ok({ name }));
});

test("a declared multi-byte charset is honoured", async () => {
  const bytes = Buffer.from([0x22, 0x93, 0xfa, 0x96, 0x7b, 0x22]);
  expect(await read(bytes, "charset=Shift_JIS")).toEqual(ok("日本"));
});

test.each([
  ["undeclared windows-1252", cp1252(json), undefined, /not in the encoding utf-8/],
  ["a cut character", Buffer.from('"é').subarray(0, 2), undefined, /not in the encoding utf-8/],
  ["undeclared UTF-16 of ASCII", utf16le("[1]"), undefined, /UTF-16/],
  ["undeclared UTF-16", utf16be(json), undefined, /UTF-16/],
  ["UTF-32", Buffer.from([255, 254, 0, 0, 49, 0, 0, 0]), undefined, /UTF-32/],
  ["an unknown charset that is not UTF-8", cp1252(json), "charset=klingon", /encoding klingon/],
])("%s is refused, with the encoding named", async (_, bytes, charset, message) => {
  const result = await read(bytes, charset);
  expect(result.code).toBe("INVALID_JSON");
  expect(result.message).toMatch(message);
});

test("a body of only a mark or padding is empty", async () => {
  expect(await read("\uFEFF \r\n")).toEqual(ok(null));
  expect(await read("", "charset=klingon")).toEqual(ok(null));
});

test("a failure with undecodable bytes is an excerpt, never a garbled result", async () => {
  const bytes = cp1252(JSON.stringify(err("NOT_FOUND", "Zoë")));
  const result = await fetchResult(UserResult, await answer(404, bytes));
  expect(result.code).toBe("HTTP_ERROR");
  expect(result.message).toMatch(/encoding utf-8/);
  expect(result.details.body).toContain("Zo\uFFFD");
});

test.each([(text) => Buffer.from(text), utf16le])(
  "characters and marks survive any chunking",
  async (toBytes) => {
    const bytes = toBytes(`\uFEFF${JSON.stringify(ok({ name: "Zoë 😀" }))}`);
    const body = ReadableStream.from([...bytes].map((byte) => Uint8Array.of(byte)));
    expect(await readResult(UserResult, new Response(body))).toEqual(ok({ name: "Zoë 😀" }));
  },
);

test("an integer past 2^53 is rounded by z.number and refused by z.int", async () => {
  const url = await answer(200, '{"status":"success","data":9007199254740993}');
  expect(await fetchResult(resultOf(z.number()), url)).toEqual(ok(2 ** 53));
  expect((await fetchResult(resultOf(z.int()), url)).code).toBe("INVALID_RESULT");
});
