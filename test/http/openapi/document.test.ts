import { Validator } from "@seriousme/openapi-schema-validator";
import {
  functionErrors,
  schemaResult,
  schemaResultError,
  schemaResultSuccess,
} from "ts-result-zod";
import { defineEndpoint, toOpenApi, toOpenApiResponses } from "ts-result-zod/http";
import { expect, test } from "vitest";
import * as z from "zod";
import { resultOf, Tree, UserResult } from "../../support/schemas";
import { endpoints } from "../../support/shop";

const info = { title: "Shop", version: "1" };
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const bodyOf = ({ content }) => content["application/json"].schema;
const dataOf = (data, options) =>
  bodyOf(toOpenApiResponses(resultOf(data), options)[200]).properties.data;
const post = (path, input, more = {}) =>
  defineEndpoint({ method: "POST", path, input, result: UserResult, ...more });

async function valid(document) {
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
  return document;
}

test("named and recursive schemas and the library's failures stand once", async () => {
  const { components, paths } = await valid(toOpenApi(endpoints, { info }));
  expect(Object.keys(components.schemas).sort()).toEqual([
    "InvalidInput",
    "InvalidResult",
    "Line",
    "LineInput",
    "Order",
    "Recursive",
    "UnexpectedError",
  ]);
  expect(components.schemas.Recursive.properties.parts.items).toEqual(ref("Recursive"));
  expect(JSON.stringify([components, paths])).not.toMatch(/\$anchor|\$defs/);
  // Its count has a default: a response always has one, and a request need not.
  expect([components.schemas.Line.required, components.schemas.LineInput.required]).toEqual([
    ["item", "count"],
    ["item"],
  ]);
});

test("an operation says where each field goes, and what may come back", () => {
  const { paths } = toOpenApi(endpoints, { info });
  const { get, delete: cancel } = paths["/orders/{id}"];
  expect(get.operationId).toBe("getOrder");
  expect(get.parameters).toMatchObject([
    { name: "id", in: "path", required: true, schema: { type: "integer" } },
    { name: "expand", in: "query", required: false, schema: { type: "array" } },
  ]);
  expect([cancel.requestBody, cancel.responses[204]]).toEqual([
    undefined,
    { description: "success" },
  ]);
  expect(Object.keys(get.responses)).toEqual(["200", "400", "401", "404", "409", "500"]);
  expect(bodyOf(paths["/orders"].post.responses[413])).toEqual(ref("InvalidInput"));
  const { content } = paths["/orders/{id}/files"].put.requestBody;
  expect(Object.keys(content)).toEqual(["multipart/form-data"]);
  expect(content["multipart/form-data"].schema).toEqual({
    type: "object",
    properties: { files: { type: "array", items: expect.objectContaining({ format: "binary" }) } },
    required: [],
  });
});

test("the fields of a path leave the body of a named schema or a union", async () => {
  const Named = z.object({ id: z.bigint(), a: z.string() }).meta({ id: "Named" });
  const union = z.discriminatedUnion(
    "by",
    ["a", "b"].map((by) => z.object({ id: z.int(), by: z.literal(by) })),
  );
  const { paths } = await valid(
    toOpenApi({ a: post("/a/:id", Named), b: post("/b/:id", union) }, { info }),
  );
  expect(bodyOf(paths["/a/{id}"].post.requestBody).required).toEqual(["a"]);
  expect(bodyOf(paths["/b/{id}"].post.requestBody).anyOf.map(({ required }) => required)).toEqual([
    ["by"],
    ["by"],
  ]);
});

test("a path field changes neither what JSON can carry nor what a query requires", () => {
  const dated = post("/:id", z.object({ id: z.int(), at: z.set(z.date()) }));
  expect(() => toOpenApi({ dated }, { info })).toThrow(/Set.*z\.codec/);
  const input = z
    .object({ a: z.string() })
    .meta({ id: "A" })
    .and(z.object({ b: z.string() }));
  const { parameters } = toOpenApi({ get: post("/", input, { method: "GET" }) }, { info }).paths[
    "/"
  ].get;
  expect(parameters.map(({ required }) => required)).toEqual([true, true]);
});

test("a form says how its objects nest, and claims no default that a missing field would not get", async () => {
  const input = z.object({
    on: z.boolean().default(true),
    n: z.int().default(1),
    to: z.object({ city: z.string() }),
  });
  const { paths } = await valid(toOpenApi({ add: post("/", input, { body: "form" }) }, { info }));
  const { schema, encoding } = paths["/"].post.requestBody.content["multipart/form-data"];
  expect([schema.properties.on, schema.properties.n.default]).toEqual([{ type: "boolean" }, 1]);
  expect(encoding).toEqual({ to: { style: "deepObject", explode: true } });
});

test("openApi adds to an operation, and the other options to the document, which leaves them alone", async () => {
  const header = { name: "x-key", in: "header", schema: { type: "string" } };
  const openApi = {
    summary: "Add",
    parameters: [header],
    responses: { 200: { description: "Added" } },
  };
  const components = { securitySchemes: { key: { type: "http", scheme: "bearer" } }, schemas: {} };
  const add = post("/:id", z.object({ id: z.int() }), { openApi });
  const document = await valid(
    toOpenApi({ add }, { info, components, servers: [{ url: "/api" }] }),
  );
  expect(document).toMatchObject({ servers: [{ url: "/api" }], components });
  expect(document.paths["/{id}"].post).toMatchObject({
    summary: "Add",
    parameters: [{ name: "id" }, header],
    responses: { 200: { description: "Added", content: {} }, 404: {} },
  });
  expect(components.schemas).toEqual({});
});

test("toOpenApiResponses fills the components that it is given, once however often it is called", () => {
  const components = { schemas: { Id: { type: "integer" } } };
  const List = z.object({ next: z.lazy(() => List).nullable() });
  const Owner = z
    .object({ tree: Tree, id: z.string().meta({ id: "Id" }) })
    .meta({ id: "An owner" });
  for (const _ of [1, 2]) {
    expect(dataOf(List, { components })).toEqual(ref("Recursive"));
    expect(dataOf(Owner, { components })).toEqual(ref("An_owner"));
  }
  expect(components.schemas.An_owner.properties).toEqual({
    tree: ref("Recursive2"),
    id: ref("Id2"),
  });
  expect(Object.keys(components.schemas)).toHaveLength(8);
});

test("z.json() is any value, with or without components", () => {
  expect(dataOf(z.json().describe("Anything"))).toEqual({ description: "Anything" });
  expect(dataOf(z.array(z.json()), { components: {} })).toEqual({ type: "array", items: {} });
});

test("a response requires what is always sent", () => {
  const data = z.object({
    a: z.int().default(1),
    b: z.int().prefault(1).nullable(),
    c: z.int().catch(() => 1),
    d: z.int().optional(),
    e: z.string().or(z.undefined()),
  });
  expect(dataOf(data).required).toEqual(["a", "b", "c"]);
});

test("a field or a description added to the error branch is described", () => {
  const errors = schemaResultError(["NOT_FOUND", "FORBIDDEN"])
    .extend({ traceId: z.string() })
    .describe("Refused");
  expect(
    bodyOf(toOpenApiResponses(schemaResult(schemaResultSuccess(), errors))[403]),
  ).toMatchObject({
    description: "Refused",
    properties: { code: { const: "FORBIDDEN" }, traceId: { type: "string" } },
    required: ["status", "code", "message", "traceId"],
  });
});

test("a schema that spreads functionErrors does not repeat them", () => {
  const schema = schemaResult(schemaResultSuccess(), schemaResultError(functionErrors));
  expect(bodyOf(toOpenApiResponses(schema, { components: {} })[400])).toEqual(ref("InvalidInput"));
});

test("a one-way transform in a result is toResponse's TypeError", () => {
  const result = resultOf(z.string().transform(Number));
  expect(() => toOpenApiResponses(result)).toThrow(/Expected z\.codec in a result schema/);
  expect(() => toOpenApi({ a: post("/a", undefined, { result }) }, { info })).toThrow(
    /Expected z\.codec/,
  );
});

const operationOf = async (input, more) => {
  const { paths } = await valid(toOpenApi({ one: post("/", input, more) }, { info }));
  return paths["/"].get ?? paths["/"].post;
};

test("a query lists what can be sent, and requires only what must be", async () => {
  const input = z.object({
    cursor: z.int().nullable(),
    sort: z.enum(["new"]).nullable().default(null),
    near: z.object({ city: z.string() }).nullish(),
    tags: z.array(z.string()),
    ids: z.array(z.int()).min(1),
    on: z.boolean(),
  });
  const { parameters } = await operationOf(input, { method: "GET" });
  expect(parameters.filter(({ required }) => required).map(({ name }) => name)).toEqual([
    "ids",
    "on",
  ]);
  expect(parameters[0].schema).toEqual({ type: "integer" });
  expect(parameters[2]).toMatchObject({ style: "deepObject", schema: { type: "object" } });
  expect(JSON.stringify(parameters)).not.toContain("null");
});

test("a form has one media type, repeats its lists, and requires no box", async () => {
  const input = z.object({
    tags: z.array(z.string()),
    on: z.boolean(),
    note: z.string().nullable(),
    notify: z.object({ sms: z.boolean() }).default({ sms: true }),
    terms: z.literal(true),
    photo: z.instanceof(File),
    scan: z.file(),
  });
  const { content } = (await operationOf(input, { body: "form" })).requestBody;
  expect(Object.keys(content)).toEqual(["multipart/form-data"]);
  const { schema, encoding } = content["multipart/form-data"];
  expect(schema.required).toEqual(["terms", "photo", "scan"]);
  expect(encoding.tags).toEqual({ style: "form", explode: true });
  expect(schema.properties.notify.default).toBeUndefined();
  const file = { type: "string", format: "binary" };
  expect([schema.properties.photo, schema.properties.scan]).toEqual([file, file]);
});

test.each([
  [z.int(), { type: "integer" }],
  [z.int().max(9), { type: "integer", maximum: 9 }],
  [z.date(), { type: "string", format: "date-time" }],
  [z.iso.datetime(), { type: "string", format: "date-time" }],
  [z.bigint(), { type: "string", pattern: "^-?\\d+$" }],
  [z.email({ pattern: /@/ }), { type: "string", format: "email", pattern: "@" }],
  [z.string().min(1).pipe(z.email()), { type: "string", minLength: 1, format: "email" }],
  [
    z.number().min(1).pipe(z.int().min(3)),
    { type: "integer", minimum: 1, allOf: [{ minimum: 3 }] },
  ],
  [z.string().transform(String).pipe(z.email()), { type: "string" }],
])("a field has the rules that were written, and no others: %#", async (a, schema) => {
  expect(bodyOf((await operationOf(z.object({ a }))).requestBody).properties.a).toEqual(schema);
});

test("each status of a bad request says what it means", async () => {
  const { responses } = await operationOf(z.object({}));
  expect([400, 413, 415].map((status) => responses[status].description)).toEqual(
    [/schema/, /too large/, /content type/].map((words) => expect.stringMatching(words)),
  );
});

test("openApi adds to the body and to a field of the path", async () => {
  const openApi = {
    requestBody: { description: "The new name" },
    parameters: [{ name: "id", in: "path", description: "Whose" }],
  };
  const rename = post("/:id", z.object({ id: z.int(), name: z.string() }), { openApi });
  const { paths } = await valid(toOpenApi({ rename }, { info }));
  const { parameters, requestBody } = paths["/{id}"].post;
  expect(parameters).toEqual([
    { name: "id", in: "path", required: true, description: "Whose", schema: { type: "integer" } },
  ]);
  expect([requestBody.description, bodyOf(requestBody).required]).toEqual([
    "The new name",
    ["name"],
  ]);
});

test("paths that differ only in a field's name are one", async () => {
  const get = post("/u/:id", z.object({ id: z.int() }), { method: "GET" });
  const remove = post("/u/:userId", z.object({ userId: z.int() }), { method: "DELETE" });
  const { paths } = await valid(toOpenApi({ get, remove }, { info }));
  expect(Object.keys(paths)).toEqual(["/u/{id}"]);
  expect(paths["/u/{id}"].delete.parameters).toMatchObject([{ name: "id", in: "path" }]);
});
