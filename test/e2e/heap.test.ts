import { expect, test } from "vitest";
import { root, run } from "../support/project";

const fields = (schema) => `z.object({ ${[..."abcdefghij"].map((key) => `${key}: ${schema}`)} })`;
const rows = (row) => `z.object({ rows: z.array(${row}) })`;

// Each body is as large as the default limit allows: [the input, the body's type, start, row, end].
const json = (row, start = '{"rows":[', end = "]}") => ["json", start, `${row},`, row + end];

test.each([
  ["of the wrong type", rows(fields("z.string()")), json("{}"), 400],
  ["under three checks", rows("z.string().min(3).regex(/a/).startsWith('b')"), json('""'), 400],
  [
    "under a .min(), beside an async refinement",
    `${rows("z.int().min(1)")}.refine(async () => true)`,
    json("0"),
    400,
  ],
  [
    "under a conditional refinement",
    `${rows(fields("z.string()"))}.refine(() => true, { when: () => true })`,
    json("{}"),
    400,
  ],
  [
    "in a compiled schema",
    `z.compile(${rows("z.int().min(1).multipleOf(2).max(-1)")})`,
    json("0"),
    400,
  ],
  [
    "in a compiled schema with a condition",
    `z.compile(${rows(fields("z.string()"))}.refine(() => true, { when: () => true }))`,
    json("{}"),
    400,
  ],
  [
    "no option of a union",
    rows(`z.union([${fields("z.string()")}, ${fields("z.int()")}])`),
    json("{}"),
    400,
  ],
  [
    "in short nested lists",
    rows(`z.array(${fields("z.string()")})`),
    json(`[${Array(500).fill("{}")}]`),
    400,
  ],
  ["a field of a form", rows("z.int().min(1)"), ["form", "", "rows=0&", ""], 413],
  [
    "a long field of a form",
    rows("z.int().min(1)"),
    ["form", "", `rows=${"0".repeat(700)}&`, ""],
    400,
  ],
])(
  "a body at the limit whose every row is %s is answered in a 512 MiB heap",
  async (_, input, [body, start, row, end], status) => {
    const script = `
    import * as z from "zod";
    import { toHandler } from "ts-result-zod/http";
    const [body, start, row, end] = ${JSON.stringify([body, start, row, end])};
    const room = (body === "json" ? 1 : 32) * 2 ** 20 - start.length - end.length;
    const type = body === "json" ? "application/json" : "application/x-www-form-urlencoded";
    const handler = toHandler({ method: "POST", path: "/", body, input: ${input}, result: z.any() }, () => process.exit(1));
    const response = await handler(new Request("http://localhost/", {
      method: "POST",
      headers: { "content-type": type },
      body: start + row.repeat(Math.floor(room / row.length)) + end,
    }));
    console.log(JSON.stringify([response.status, await response.json()]));`;
    const printed = await run(root, "node", [
      "--max-old-space-size=512",
      "--input-type=module",
      "--eval",
      script,
    ]);
    const message = expect.stringMatching(status === 413 ? /fields/ : /^rows\.0/);
    expect(JSON.parse(printed)).toMatchObject([status, { code: "INVALID_INPUT", message }]);
  },
);

const part = (more, content) =>
  `--B\r\nContent-Disposition: form-data; name="a"${more}\r\n\r\n${content}\r\n`;

test.each([
  ["empty fields", part("", ""), 413],
  ["empty files", part('; filename="a"', ""), 413],
  ["files, just under the limit on fields", part('; filename="a"', "x".repeat(700)), 400],
  ["line breaks", "\r\n", 400],
  ["starts of a delimiter", "\r\n--", 400],
  ["long headers", part(`; b="${'\\"'.repeat(8000)}"`, ""), 400],
  ["long headers that never close a quote", part(`; b="${'\\" '.repeat(5000)}x`, ""), 400],
])("a multipart body at the limit, of %s, is refused in a 512 MiB heap", async (_, row, status) => {
  const script = `
    import * as z from "zod";
    import { toHandler } from "ts-result-zod/http";
    const row = ${JSON.stringify(row)};
    const input = z.object({ a: z.int() });
    const handler = toHandler({ method: "POST", path: "/", body: "form", input, result: z.any() }, () => process.exit(1));
    const response = await handler(new Request("http://localhost/", {
      method: "POST",
      headers: { "content-type": "multipart/form-data; boundary=B" },
      body: row.repeat(Math.floor((2 ** 25 - 5) / row.length)) + "--B--",
    }));
    console.log(response.status);`;
  const flags = ["--max-old-space-size=512", "--input-type=module", "--eval"];
  expect(Number(await run(root, "node", [...flags, script]))).toBe(status);
});

test.each(["", 'import "zod/compile";'])(
  "after %j, a schema that has run before still gets Zod's issues under the cap",
  async (first) => {
    const script = `${first}
      import * as z from "zod";
      import { getCause, ok, schemaResultSuccess } from "ts-result-zod";
      import { toHandler } from "ts-result-zod/http";
      const input = z.array(z.object({ a: z.int().min(1) }));
      const result = schemaResultSuccess(input);
      result.parse(ok(input.parse([])));
      const rows = Array(100_000).fill({ a: 0 });
      const count = (failure) => console.log(failure.message, getCause(failure).issues.length);
      const init = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(rows) };
      let reads = 0;
      const counted = Array(100_000).fill({ get a() { reads++; return 0; } });
      await toHandler({ method: "POST", path: "/", input, result, onResult: count }, ok)(new Request("http://localhost/", init));
      await toHandler({ method: "GET", path: "/", result, onInvalid: count }, () => ok(counted))(new Request("http://localhost/"));
      console.log(reads < 5000);`;
    const printed = await run(root, "node", ["--input-type=module", "--eval", script]);
    expect(printed.trim().split("\n")).toEqual([
      "0.a: Too small: expected number to be >=1 (and at least 999 more) 1000",
      "data.0.a: Too small: expected number to be >=1 (and at least 999 more) 1000",
      "true",
    ]);
  },
);
