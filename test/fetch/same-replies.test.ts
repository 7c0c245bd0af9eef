// Gives the same replies to `api.json` and to `fetchJson`.
import { readFileSync } from "node:fs";
import { fetchJson, jsonDate } from "ts-result-zod/fetch";
import { expect, test } from "vitest";
import * as z from "zod";
import { apiOf, breakOff, hangUp } from "../support/api";

const User = z.object({ name: z.string() });
const latin1 = Buffer.from('{"name":"Zoë"}', "latin1");
const redirect = [302, "", { location: "/sign-in" }];
const html = [200, "<p>", { "content-type": "text/html" }];

/** What each function gives. A file is given as its name, its type and its text. */
async function outcomesFor(schema, reply, options) {
  const { api, baseUrl } = await apiOf(({ url }, response) => {
    if (url === "/sign-in") return html;
    return typeof reply === "function" ? reply(undefined, response) : reply;
  });
  const results = [
    await api.json(schema, "/a", options),
    await fetchJson(schema, `${baseUrl}a`, options),
  ];
  const comparable = async ({ data, ...rest }) => ({
    ...rest,
    data: data instanceof File ? [data.name, data.type, await data.text()] : data,
  });
  return Promise.all(results.map(comparable));
}

test.each([
  [User, [200, { name: "Ada", hash: 1 }], undefined],
  [User, [200, '\uFEFF{"name":"Ada"}'], undefined],
  [z.object({ at: jsonDate }), [200, { at: "2024-03-01" }], undefined],
  [z.object({ at: jsonDate }), [200, { at: "2024-03-01T10:00:00" }], "INVALID_RESULT"],
  [User, [200, { name: 1 }], "INVALID_RESULT"],
  [z.union([User, z.int()]), [200, { name: 1 }], "INVALID_RESULT"],
  [z.union([z.literal("a"), z.int()]), [200, true], "INVALID_RESULT"],
  [z.string().transform((text) => JSON.parse(text)), [200, '"{"'], "INVALID_RESULT"],
  [User.nullable(), [204, ""], undefined],
  [z.array(User).default([]), [200, ""], undefined],
  [z.boolean().catch(false), [204, ""], undefined],
  [User, html, "INVALID_JSON"],
  [User, [200, '{"name'], "INVALID_JSON"],
  [User, [200, latin1], "INVALID_JSON"],
  [User, [404, { message: "No user" }], "HTTP_ERROR"],
  [User, [502, "<h1>Bad Gateway"], "HTTP_ERROR"],
  [User, hangUp, "NETWORK_ERROR"],
  [User, breakOff(200), "NETWORK_ERROR"],
  [z.file(), [200, "a,b", { "content-disposition": 'inline; filename="../b.csv"' }], undefined],
  [
    z.file().mime("text/csv"),
    [200, "a,b", { "content-type": "text/csv;charset=utf-8" }],
    undefined,
  ],
])("both give the same result: %#", async (schema, reply, code) => {
  const [client, older] = await outcomesFor(schema, reply);
  expect([client, client.code]).toEqual([older, code]);
});

const [isData, isInvalid] = [{ status: "success" }, { code: "INVALID_RESULT" }];
const notFound = { errors: { 404: "NOT_FOUND" } };
const issues = (length) => ({ details: { issues: Array(length).fill({}) } });
const envelope = { status: "error", code: "GONE", message: "m" };
const problem = { type: "about:blank", title: "Gone", status: 410, detail: "m", code: "GONE" };

// Each is [the reference's name for it, the schema, the reply, api.json, fetchJson, the options].
const differences = [
  ["A string for `z.date()` or `z.bigint()`", z.date(), [200, '"2024-03-01"'], isInvalid, isData],
  [
    "UTF-16, or a declared charset",
    User,
    [200, latin1, { "content-type": "text/json;charset=latin1" }],
    { code: "INVALID_JSON" },
    isData,
  ],
  [
    "A rule that is a code",
    User,
    [404, "No"],
    expect.not.objectContaining({ details: expect.anything() }),
    { details: { httpStatus: 404, body: "No" } },
    notFound,
  ],
  [
    "The same, if the body breaks off",
    User,
    breakOff(404),
    { code: "NOT_FOUND" },
    { code: "NETWORK_ERROR" },
    notFound,
  ],
  ...[envelope, problem].map((body) => [
    "An error that holds a result or an RFC 9457 problem",
    User,
    [410, body],
    { details: expect.not.objectContaining({ code: "GONE" }) },
    { details: { code: "GONE" } },
  ]),
  [
    "A redirect before a failure",
    User,
    redirect,
    { message: expect.stringContaining("redirected") },
    { message: expect.not.stringContaining("redirected") },
  ],
  [
    "A wrong text over 10,000 characters",
    z.array(z.int()),
    [200, '["a","b"]'.padEnd(10_001)],
    issues(1),
    issues(2),
  ],
  [
    "An empty body that is refused",
    User,
    [204, ""],
    { details: { issues: [{ message: expect.stringContaining("expected object") }] } },
    { details: { issues: [{ message: "Expected a value" }] } },
  ],
  [
    "An empty body for `z.coerce` with a default",
    z.coerce.number().default(5),
    [204, ""],
    { data: 5 },
    isInvalid,
  ],
  ["`z.file().optional()`", z.file().optional(), [200, "a,b"], isData, { code: "INVALID_JSON" }],
  ["A 204 for `z.file()`", z.file(), [204, ""], isInvalid, { data: ["a", "", ""] }],
  ["HTML through a redirect, for `z.file()`", z.file(), redirect, isInvalid, isData],
];

test.each(differences)("they differ for: %s", async (_, schema, reply, client, older, options) => {
  expect(await outcomesFor(schema, reply, options)).toMatchObject([client, older]);
});

test("the reference lists the same differences", () => {
  const reference = readFileSync(new URL("../../docs/reference.md", import.meta.url), "utf8");
  const [table] = /^\| The reply .*?\n\n/ms.exec(reference);
  const listed = table
    .trim()
    .split("\n")
    .slice(2)
    .map((row) => row.split("|")[1].trim());
  expect(listed).toEqual([...new Set(differences.map(([name]) => name))]);
});
