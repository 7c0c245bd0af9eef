import { ok, validateResponse } from "ts-result-zod/lite";
import { expect, test } from "vitest";
import * as z from "zod";
import { apiOf } from "../../support/api";

const bytes = Uint8Array.from({ length: 300_000 }, (_, index) => (index * 7) % 256);
const pdf = {
  "content-type": "application/pdf",
  "content-disposition": "attachment; filename*=UTF-8''Zo%C3%AB.pdf",
};
const get = async (schema, replies, options) =>
  (await apiOf(replies)).api.json(schema, "/a.csv", options);

test("a download has its exact bytes, its type and its name, from either function", async () => {
  const { api, seen, baseUrl } = await apiOf([[200, bytes, pdf]]);
  for (const { data } of [
    await api.json(z.file(), "/"),
    await validateResponse(z.file(), fetch(baseUrl)),
  ]) {
    expect([data.name, data.type]).toEqual(["Zoë.pdf", "application/pdf"]);
    expect(Buffer.from(await data.arrayBuffer()).equals(bytes)).toBe(true);
  }
  expect(seen[0].headers.accept).toBe("application/json, */*");
});

test.each(["", "\uFEFFa,b\r\n", "null", " "])("the body %j is kept as it is", async (text) => {
  const csv = [[200, text, { "content-type": "text/csv; charset=utf-8" }]];
  const { data } = await get(z.file().mime("text/csv").optional(), csv);
  expect([data.name, data.type, Buffer.from(await data.arrayBuffer()).toString()]).toEqual([
    "a.csv",
    "text/csv",
    text,
  ]);
});

test("a file may be transformed, and a 204 is no file", async () => {
  expect(
    await get(
      z.file().transform((file) => file.text()),
      [[200, "a,b"]],
    ),
  ).toEqual(ok("a,b"));
  expect(await get(z.file().optional(), [[204, ""]])).toEqual(ok(undefined));
  expect((await get(z.file(), [[204, ""]])).message).toContain("the body is empty");
});

test("rules, checks and maxBytes are as for JSON", async () => {
  const failed = { FAILED: z.object({ error: z.string() }) };
  const options = { errors: { 404: failed, "2xx": failed } };
  for (const status of [200, 404]) {
    expect((await get(z.file(), [[status, { error: "No" }]], options)).details).toEqual({
      error: "No",
    });
  }
  expect((await get(z.file(), [[200, bytes]], options)).data.size).toBe(bytes.length);
  expect((await get(z.file(), [[200, bytes]], { maxBytes: 9 })).code).toBe("RESPONSE_TOO_LARGE");
  expect((await get(z.file().mime("text/csv"), [[200, bytes, pdf]])).code).toBe("INVALID_RESULT");
});

test("HTML behind a redirect is refused, unless the schema allows it", async () => {
  const [redirect, page] = [
    [302, "", { location: "/sign-in" }],
    [200, "<p>", { "content-type": "Text/HTML; charset=utf-8" }],
  ];
  expect(await get(z.file(), [redirect, page])).toMatchObject({
    code: "INVALID_RESULT",
    message: expect.stringContaining("sign-in page"),
  });
  expect((await get(z.file().mime("text/html"), [redirect, page])).data.size).toBe(3);
  expect((await get(z.file(), [page])).data.size).toBe(3);
  expect((await get(z.file(), [redirect, [200, bytes, pdf]])).data.size).toBe(bytes.length);
});

test("a union of a file and data is read as JSON", async () => {
  expect(await get(z.union([z.file(), z.int()]), [[200, "1"]])).toEqual(ok(1));
});
