import { beforeAll, expect, test } from "vitest";
import { compile } from "../support/compiler";

const prelude = `
  import * as z from "zod";
  import * as r from "ts-result-zod";
  import * as http from "ts-result-zod/http";
  import * as lite from "ts-result-zod/lite";
  import * as query from "ts-result-zod/query";
  const User = z.object({ name: z.string() });
  const R = r.schemaResult(r.schemaResultSuccess(User), r.schemaResultError(["NOT_FOUND", "BANNED"]));
  const Detailed = r.schemaResult(r.schemaResultSuccess(User), r.schemaResultError({ BANNED: z.int() }));
  const Id = z.object({ id: z.int() });
  const get = { method: "GET", path: "/:id", input: Id, result: R, httpStatus: { BANNED: 403 } } as const;
  const getUser = http.defineEndpoint(get);
  const api = http.createClient({ getUser }, { baseUrl: "" });
  declare const result: r.InferResult<typeof R>;
`;

const mistakes = [
  [
    "r.match(result, { success: String, error: { NOT_FOUND: String } })",
    'BANNED: "needs a handler',
  ],
  ["r.match(result, { success: String, error: { TYPO: String, _: String } })", "is not one of"],
  ["r.orElse(result, { TYPO: () => r.ok() })", "'TYPO' does not exist"],
  ["http.toResponse(R, result)", '"needs options.httpStatus.BANNED"'],
  ["http.toOpenApiResponses(R)", '"needs options.httpStatus.BANNED"'],
  ['r.resultFunction({ result: R }, () => r.err("TYPO"))', "needs TYPO in its result schema"],
  ['r.schemaResult(User, r.schemaResultError(["A"]))', "FromSchemaResultSuccess"],
  ['r.schemaResult(r.schemaResultSuccess(), ["A"])', "FromSchemaResultError"],
  ["http.toResponse(User, result)", "'ResultSchema'"],
  ["r.resultFunction({ input: User, output: R }, () => result)", "'output' does not exist"],
  [
    "r.schemaResultError([])",
    "needs at least one code: for a result that cannot fail, use schemaResultSuccess(...) alone",
  ],
  ['r.resultFunction({ result: Detailed }, () => r.err("TYPO"))', "needs TYPO in"],
  ['http.toHandler({ ...get, result: Detailed }, () => r.err("TYPO"))', "needs TYPO in"],
  [
    'http.toHandler(getUser, async ({ id }) => (id ? result : r.err("TYPO", "", 1)))',
    "needs TYPO in",
  ],
  [
    'http.toHandler({ ...get, stream: true }, async function* () { yield r.err("TYPO"); })',
    "needs TYPO in",
  ],
  ['http.toHandler(getUser, () => http.fetchJson(User, ""))', "needs TIMEOUT in"],
  ['http.defineEndpoint({ ...getUser, path: "/v2/:userId" })', "needs an input field named userId"],
  ['r.resultFunction({ result: Detailed }, () => r.err("BANNED"))', "'details' is missing"],
  ['const codes = ["A"]; r.schemaResultError(codes)', "declare them as const"],
  ["r.andThen(result, ({ name }) => name)", "'ResultFromCallback<never>'"],
  ['http.defineEndpoint({ ...get, path: "/:userId" })', "needs an input field named userId"],
  ['http.defineEndpoint({ ...get, path: "users/:id" })', "needs to start with /"],
  ["http.defineEndpoint({ ...get, httpStatus: {} })", "needs options.httpStatus.BANNED"],
  [
    "http.defineEndpoint({ ...get, httpStatus: { BANNED: 403, TYPO: 410 } })",
    "has TYPO, which is not one of",
  ],
  ['http.defineEndpoint({ ...get, body: "form" })', "needs POST, PUT or PATCH"],
  ['http.toHandler(getUser, () => r.err("TYPO"))', "needs TYPO in its result schema"],
  ['lite.validateResponse(R, fetch("/"))', "is a result schema: call readResult"],
  [
    "query.createQueries({ ...api, rename: async (a: 1, b: 2) => result })",
    "rename needs to take one argument",
  ],
  [
    "query.withSignal(async (a: 1, b: 2) => r.ok())",
    "needs an AbortSignal as its second parameter",
  ],
  ['api.getUser({ id: "7" })', "'string' is not assignable to type 'number'"],
  ["api.getUser({ id: 7, name: 1 })", "'name' does not exist in type '{ id: number; }'"],
];

const expressions = [
  "result",
  "r.ok(1)",
  'r.err("A", "", 1)',
  "r.map(result, (user) => user.name)",
  'r.andThen(result, async ({ name }) => (name ? r.ok(1) : r.err("A")))',
  "r.orElse(result, { BANNED: () => r.ok() })",
  "r.all({ result })",
  "r.partition([result])",
  "r.attempt(() => 1)",
  "r.compose((n: number) => n, () => result)",
  "r.gen(function* () { return yield* r.step(result); })",
  "r.toTuple(result)",
  "r.toStatusTuple(result)",
  "r.parseResult(R, 1)",
  "r.parseInput(User, 1)",
  "[result].filter(r.isError)",
  "r.tap(Promise.resolve(result), () => {})",
];

let compiled = {};
beforeAll(() => {
  const values = expressions.map((expression, index) => `const value${index} = ${expression};`);
  compiled = compile({
    ...Object.fromEntries(mistakes.map(([code], index) => [`${index}.ts`, prelude + code])),
    "values.ts": prelude + values.join("\n"),
  });
});

test("the expected type reaches the callback of andThen", () => {
  const paid = (state) => `${prelude}
    const paid: r.Result<{ state: "paid" | "open" }> = r.andThen(result, () => r.ok({ state: "${state}" }));`;
  const modules = compile({ "right.ts": paid("paid"), "wrong.ts": paid("lost") });
  expect(Object.values(modules).map(({ errors }) => errors.length)).toEqual([0, 1]);
});

test.for(mistakes.map((mistake, index) => [...mistake, index]))(
  "%s gives one compile error, which says %s",
  ([, words, index]) => {
    expect(compiled[`${index}.ts`].errors).toEqual([expect.stringContaining(words)]);
    expect(compiled[`${index}.ts`].errors[0]).not.toContain("No overload");
    expect(compiled[`${index}.ts`].errors[0].length).toBeLessThan(1500);
  },
);

test.for(expressions.map((expression, index) => [expression, index]))(
  "the hover of %s shows plain shapes",
  ([, index]) => {
    const { errors, hover } = compiled["values.ts"];
    expect(errors).toEqual([]);
    const shown = hover(`value${index}`);
    expect(shown).toContain("status: ");
    // Without its string literals, a capital can only start the name of a helper type.
    expect(shown.replace(/"[^"]*"|Promise</g, "")).not.toMatch(/\b([A-Z]|any\b)/);
  },
);
