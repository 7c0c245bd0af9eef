import { expect, test } from "vitest";
import { root, run } from "../support/project";

test("wrong bodies are refused in a 128 MB heap", async () => {
  const script = `
    import * as z from "zod";
    import { createFetch, parseResultJson, schemaResultSuccess } from "ts-result-zod/lite";
    const Row = z.object(Object.fromEntries(Array.from({ length: 60 }, (_, n) => ["f" + n, z.string()])));
    const list = (length, item) => "[" + Array(length).fill(item) + "]";
    const read = (schema, text) => createFetch({ baseUrl: "/", fetch: () => new Response(text) }).json(schema, "/");
    const mebibyte = list(350_000, "{}");
    const failures = [
      await read(z.array(Row), list(20_000, "{}")),
      await read(z.union([z.array(Row), z.object({ other: z.int() })]), mebibyte),
      await read(z.array(z.array(Row)), list(20_000, list(17, "{}"))),
      await read(z.array(Row.transform(async (row) => row)), mebibyte),
      await read(z.compile(z.array(Row)), mebibyte),
      parseResultJson(schemaResultSuccess(z.array(Row)), '{"status":"success","data":' + mebibyte + "}"),
    ];
    console.log(failures.map(({ code }) => code).join());`;
  const flags = ["--max-old-space-size=128", "--input-type=module", "--eval"];
  expect((await run(root, "node", [...flags, script])).trim()).toBe(
    Array(6).fill("INVALID_RESULT").join(),
  );
});
