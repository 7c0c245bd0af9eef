import { createFetch, err, fetchJson, fetchResult, fetchStream, ok } from "ts-result-zod/fetch";
import { createClient } from "ts-result-zod/http";
import { expect, test } from "vitest";
import * as z from "zod";
import { resultOf } from "../support/schemas";
import { answer } from "../support/server";
import { collect } from "../support/streams";

const User = z.object({ name: z.string().optional() });
const get = { method: "GET", path: "/", result: resultOf(User), envelope: false };
const parseJson = async (text) => JSON.parse(text);

test.each([
  (url) => fetchJson(User, url, { parseJson }),
  (url) => fetchResult(get.result, url, { parseJson }),
  (url) => collect(fetchStream(User, url, { parseJson })),
  (baseUrl) => createClient({ get }, { baseUrl, parseJson }).get(),
  (baseUrl) =>
    collect(createClient({ get: { ...get, stream: true } }, { baseUrl, parseJson }).get()),
])("an async parseJson is a TypeError, and never an empty success: %#", async (call) => {
  for (const body of ['{"name":"Ada"}\n', '{"name"}\n']) {
    await expect(call(await answer(200, body))).rejects.toThrow(
      "JSON from parseJson, but got a Promise",
    );
  }
});

test("a schema that waits for the promise of parseJson still gets it", async () => {
  const url = await answer(200, { name: "Ada" });
  for (const schema of [z.promise(User), z.preprocess(async (json) => json, User)]) {
    expect(await fetchJson(schema, url, { parseJson })).toEqual(ok({ name: "Ada" }));
  }
});

test("a parseJson that adapts another envelope also gets a large error", async () => {
  const baseUrl = await answer(404, { failed: "NOT_FOUND", trace: "x".repeat(2 ** 20) });
  const options = { parseJson: (text) => err(JSON.parse(text).failed) };
  expect(await fetchResult(get.result, baseUrl, options)).toEqual(err("NOT_FOUND"));
  expect(await createFetch({ baseUrl }).result(get.result, "/", options)).toEqual(err("NOT_FOUND"));
});
