import * as root from "ts-result-zod";
import * as fetching from "ts-result-zod/fetch";
import * as flow from "ts-result-zod/flow";
import * as http from "ts-result-zod/http";
import * as lite from "ts-result-zod/lite";
import * as query from "ts-result-zod/query";
import { expect, test } from "vitest";
import * as z from "zod";
import * as z3 from "zod/v3";
import { resultOf, UserResult } from "../support/schemas";

const library = { ...root, ...lite, ...flow, ...fetching, ...http, ...query };
const api = lite.createFetch({ baseUrl: "/" });
Object.assign(library, { "api.json": api.json, "api.result": api.result });
const { ok, err } = root;
const url = "test:unused";
const User = z.object({ name: z.string() });
const form = root.schemaForm(User);
const waiting = resultOf(z.any().refine(async () => true));
const result = UserResult;
const ping = { method: "GET", path: "/ping", result };
const pong = http.toHandler(ping, ok);
const traced = root.schemaResultSuccess().extend({ traceId: z.string() });

// Each is [the export, its arguments, what the message says it wanted, what it says it got].
const mistakes = [
  ["err", [new Error("secret")], "a string as the code", "an Error"],
  ["err", ["CODE", { id: 1 }], "a string as the message", "an object with the keys id"],
  ["isSuccess", [Promise.resolve(ok())], "a result", "a Promise"],
  ["isError", [undefined], "a result", "undefined"],
  ["getCause", [new Error("secret")], "a result", "an Error"],
  ["map", [err("A")], "a function", "undefined"],
  ["map", [Promise.resolve("secret"), String], "a result", "a string"],
  ["andThen", [ok(), "secret"], "a function", "a string"],
  ["andThen", [ok(), async () => 1], "a result from its callback", "1"],
  ["mapError", [ok()], "a function", "undefined"],
  ["orElse", [ok(), { A: ok() }], "a function for the code A", "an object"],
  ["tap", [err("A")], "a function", "undefined"],
  ["tapError", [null, String], "a result", "null"],
  ["match", [ok(), { ok: String, err: String }], "{ success, error }", "the keys ok, err"],
  ["match", [ok(), { success: String, error: "secret" }], "a function", "a string"],
  ["unwrap", [{ ok: true }], "a result", "the keys ok"],
  ["unwrapOr", [[], 0], "a result", "an array"],
  ["toTuple", [true], "a result", "a boolean"],
  ["toStatusTuple", [null], "a result", "null"],
  ["all", [ok(), ok()], "an array or a record", "the keys status, data"],
  ["all", [new Map([["a", err("A")]])], "an array or a record", "a Map"],
  ["partition", [{ a: ok() }], "an array", "the keys a"],
  ["attempt", [1], "a function or a promise", "1"],
  ["attempt", [String, err("A")], "a function", "an object"],
  ["attempt", [JSON.parse, () => "secret"], "a result", "a string"],
  ["compose", [[String]], "a function", "an array"],
  ["gen", [() => ok()], "a generator", "an object"],
  ["gen", [(function* () {})()], "a function", "a Generator"],
  ["step", [() => ok()], "a result", "a function"],
  ["schemaResult", [User], "schemaResultSuccess(...)", "a schema of the type object"],
  ["schemaResultSuccess", [z3.string()], "a Zod 4 schema", "Zod 3"],
  ["schemaResultError", [["A", 404]], "string codes", "[string, number]"],
  ["schemaResultState", [], "schemaResult(...)", "undefined"],
  ["getResultData", [root.schemaResultSuccess()], "schemaResult(...)", "the status success"],
  ["parseResult", [z3.string(), 1], "a Zod 4 schema", "a Zod 3 schema"],
  ["parseResult", [waiting, ok()], "a sync schema", "use parseResultAsync"],
  ["parseResultJson", [result, { text: "secret" }], "the text that was stored", "an object"],
  ["stringifyResult", [result, "secret"], "a result", "a string"],
  ["parseResultAsync", [z.int(), 1], "schemaResult(", "a schema that gives 1"],
  ["parseInput", [User, {}, () => "Wrong"], "an object of options", "a function"],
  ["parseInput", [User, {}, { error: "secret" }], "a function for options.error", "a string"],
  ["resultFunction", [String], "an object of options", "a function"],
  ["resultFunction", [{ result }], "a function as its handler", "undefined"],
  ["resultFunction", [{ output: result }, ok], "options.result", "undefined"],
  ["resultFunction", [{ result, context: ok() }, ok], "options.context", "an object"],
  ["createFetch", ["/secret"], "an object of options", "a string"],
  ["createFetch", [{ baseUrl: "secret" }], "options.baseUrl", "a string"],
  ["createFetch", [{ baseUrl: "/", json: "secret" }], "no options.json", "pass it to a call"],
  ["createFetch", [{ baseUrl: "/", retryPolicy: 300 }], "options.retryPolicy", "300"],
  ["validateResponse", [new Response(), User], "a Zod 4 schema", "a Response"],
  ["validateResponse", [User, "/secret"], "an unread Response", "pass what fetch gives"],
  [
    "validateResponse",
    [User, new Response(), { timeoutMs: 1 }],
    "no options.timeoutMs",
    "a signal",
  ],
  ["validateResponse", [User, new Response(), { errors: { 200: "OK" } }], "options.errors", "300"],
  ["fromResponse", [String, User], "a Zod 4 schema", "a function"],
  ["fromResponse", [User, "secret"], "a function", "a string"],
  ["toFetch", [{ baseUrl: "/secret" }], "a client", "what createFetch gives"],
  ["withSignal", [Promise.resolve(ok())], "a function", "a Promise"],
  ["api.json", ["/secret", User], "a Zod 4 schema", "a string"],
  ["api.json", [User, "/../secret"], "a path on the origin", "a string"],
  ["api.result", [result, "/", { retries: -1 }], "options.retries", "-1"],
  ["fetchResult", [url, result], "a Zod 4 schema", "a string"],
  ["fetchResult", [result], "a URL or a Request", "undefined"],
  [
    "fetchResult",
    [result, url, { signal: new AbortController() }],
    "an AbortSignal",
    "an AbortController",
  ],
  ["fetchResult", [result, url, { fetch: async () => {} }], "a Response", "undefined"],
  [
    "fetchResult",
    [result, url, { headers: { key: "secret\nline" } }],
    "valid HTTP headers",
    "the keys key",
  ],
  ["fetchJson", [User, url, { headers: () => ({}) }], "valid HTTP headers", "a function"],
  ["fetchJson", [User, url, { headers: Promise.resolve({}) }], "valid HTTP headers", "a Promise"],
  ["toResponse", [result, ok(), { headers: () => ({}) }], "valid HTTP headers", "a function"],
  ["schemaResultError", [[]], "schemaResultSuccess(...) alone", "[]"],
  ["fetchJson", [User, url, { maxBytes: -1 }], "options.maxBytes", "-1"],
  ["fetchJson", [User, url, { errors: ["A"] }], "codes by status", "an array"],
  [
    "fetchJson",
    [User, url, { errors: { 402: User } }],
    "a code for options.errors[402]",
    "a schema",
  ],
  ["fetchJson", [User, url, { errors: { 402: { code: "A" } } }], "errors[402].body", "undefined"],
  ["fetchStream", [url, User], "a Zod 4 schema", "a string"],
  ["fetchStream", [User, url, { timeoutMs: -1 }], "options.timeoutMs", "-1"],
  ["defineEndpoint", [{ ...ping, stream: "sse" }], "true or false for stream", "a string"],
  [
    "defineEndpoint",
    [{ ...ping, stream: true, httpStatus: { success: 204 } }],
    "httpStatus.success",
    "204",
  ],
  [
    "defineEndpoint",
    [{ ...ping, stream: true, httpStatus: { NOT_FOUND: 200 } }],
    "httpStatus.NOT_FOUND",
    "every 2xx",
  ],
  ...[
    { result: resultOf(z.object({ csv: z.file() })) },
    { result: resultOf(z.instanceof(File).nullable()) },
    { result: resultOf(z.file()), stream: true },
    {
      result: root.schemaResult(
        root.schemaResultSuccess(z.file()),
        root.schemaResultError({ NOT_FOUND: z.file() }),
      ),
    },
  ].map((more) => [
    "defineEndpoint",
    [{ ...ping, ...more }],
    "a file as the whole data",
    "an endpoint of its own",
  ]),
  ["toOpenApiResponses", [resultOf(z.array(z.file()))], "a file as the whole data", "z.codec"],
  [
    "toHandler",
    [{ ...ping, result: resultOf(z.file()), httpStatus: { NOT_FOUND: 200 } }, ok],
    "httpStatus.NOT_FOUND",
    "every 2xx",
  ],
  ["readResult", [result, { name: "secret" }], "an unread Response", "the keys name"],
  ["getResponse", [Promise.resolve(ok())], "a result", "a Promise"],
  ["toResponse", [ok(), result], "a Zod 4 schema", "the keys status, data"],
  ["toResponse", [result, ok(), 201], "an object of options", "201"],
  [
    "toResponse",
    [result, err("NOT_FOUND"), { headers: { key: "secret\nline" } }],
    "valid HTTP headers",
    "the keys key",
  ],
  ["toOpenApiResponses", [User], "schemaResult(...)", "a schema"],
  ["toOpenApiResponses", [result, 201], "an object of options", "201"],
  ["schemaForm", [{ name: z.string() }], "a Zod 4 schema", "the keys name"],
  ["schemaForm", [z.string()], "the schema of an object", "a schema"],
  ["defineEndpoint", [{ ...ping, method: "get" }], "one of GET, POST", "a string"],
  ["defineEndpoint", [{ ...ping, path: "/a/{id" }], "a path such as", "write a field as :id"],
  ["defineEndpoint", [{ ...ping, path: "/{a}{b}" }], "a path such as", "fixed text between two"],
  ["defineEndpoint", [{ ...ping, path: "/v{id}", input: User }], 'the field "id"', "a schema"],
  ["defineEndpoint", [{ ...ping, query: ["id"], input: User }], 'the field "id"', "a schema"],
  ["defineEndpoint", [{ ...ping, query: "name", input: User }], "field names", "a string"],
  [
    "defineEndpoint",
    [{ ...ping, path: "/:name", query: ["name"], input: User }],
    "either",
    "array",
  ],
  ["defineEndpoint", [{ ...ping, queryLists: "pipe" }], '"comma" for queryLists', "a string"],
  ["defineEndpoint", [{ ...ping, path: "/:id", input: User }], 'the field "id"', "a schema"],
  ["defineEndpoint", [{ ...ping, body: "form" }], "the body of POST", "a string"],
  [
    "defineEndpoint",
    [{ ...ping, input: z.string() }],
    "an object's schema for the query",
    "a schema",
  ],
  ...[form, form.optional(), form.describe("A user")].map((input) => [
    "defineEndpoint",
    [{ ...ping, method: "POST", body: "form", input }],
    "an object's schema for the input of /ping",
    "leave out schemaForm",
  ]),
  ["toHandler", [{ ...ping, input: form }, ok], "an object's schema", "leave out schemaForm"],
  ["defineEndpoint", [{ ...ping, httpStatus: { success: 404 } }], "httpStatus.success", "404"],
  ["toHandler", [ping], "a function as its handler", "undefined"],
  ["toHandler", [{ ...ping, maxBytes: "1mb" }, ok], "options.maxBytes", "a string"],
  ["defineEndpoint", [{ ...ping, envelope: "no" }], "true or false", "a string"],
  ["defineEndpoint", [{ ...ping, invalidInput: "REJECTED" }], "options.invalidInput", "a string"],
  ["defineEndpoint", [{ ...ping, result: traced, envelope: false }], "no added field", '"traceId"'],
  ["defineEndpoint", [{ ...ping, path: "/:name.:ext", input: User }], "one field in each", "a /"],
  ["defineEndpoint", [{ ...ping, method: "DELETE", body: "form" }], '"json" of DELETE', "a string"],
  ["toHandler", [{ ...ping, onResult: {} }, ok], "options.onResult", "an empty object"],
  ["toRouter", [{ pong }, { endpoints: { ping } }], "a handler for ping", "undefined"],
  ["toRouter", [{ pong }, { guard: ok }], "no options.guard", "each toHandler"],
  ["toRouter", [{ pong }, { context: {} }], "options.context", "an empty object"],
  ["toHandler", [{ ...ping, guard: true }, ok], "options.guard", "a boolean"],
  ["withRollback", [Promise.resolve(ok())], "a function", "a Promise"],
  ["toRouter", [[pong]], "handlers by name", "an array"],
  ["toRouter", [{ ping }], "a handler for ping", "what toHandler gives"],
  ["toRouter", [{ pong }, { prefix: "api" }], "options.prefix", "a string"],
  ["toRouter", [{ pong, again: pong }], "one handler for GET /ping", "again"],
  ["createClient", [ping, { baseUrl: "" }], "endpoints by name", "the keys method"],
  ["createClient", [{ ping }, {}], "options.baseUrl", "undefined"],
  ["createQueries", [[ok]], "functions by name", "an array"],
  ["createQueries", [{ ping }], "a function for ping", "the keys method"],
  ["toOpenApi", [[ping], {}], "endpoints by name", "an array"],
  ["toOpenApi", [{ ping }, { title: "Shop" }], "options.info", "undefined"],
  [
    "toOpenApi",
    [{ ping, pong: ping }, { info: { title: "", version: "" } }],
    "one endpoint for GET /ping",
    "pong",
  ],
  ["toResponse", [waiting, ok()], "a sync schema", "Promise.resolve(result)"],
];

test.each(mistakes)(
  "%s names itself, what it wanted and what it got: %#",
  async (name, args, wanted, got) => {
    const error = await (async () => library[name](...args))().catch((thrown) => thrown);
    expect(error).toBeInstanceOf(TypeError);
    const [before, after] = error.message.split(", but got");
    expect([before.split(": Expected")[0], before, after]).toEqual([
      name,
      expect.stringContaining(wanted),
      expect.stringContaining(got),
    ]);
    expect(error.message).not.toContain("secret");
  },
);

test("so does ResultError", () => {
  expect(() => new root.ResultError("Gone")).toThrow(
    "ResultError: Expected a failure, but got a string: use err()",
  );
});

test("that list covers every function that can be called wrongly", () => {
  const covered = ["ok", "isResult", "ResultError", ...mistakes.map(([name]) => name)];
  const functions = Object.keys(library).filter((name) => typeof library[name] === "function");
  expect(functions.filter((name) => !covered.includes(name))).toEqual([]);
});
