import { Validator } from "@seriousme/openapi-schema-validator";
import Ajv from "ajv/dist/2020";
import addFormats from "ajv-formats";
import fc from "fast-check";
import { err, ok } from "ts-result-zod";
import { toOpenApiResponses, toResponse } from "ts-result-zod/http";
import { expect, test } from "vitest";
import * as z from "zod";
import { endpoints, httpStatus } from "../../support/endpoint";
import { resultOf, Tree, UserResult } from "../../support/schemas";

const document = JSON.parse(
  JSON.stringify({
    openapi: "3.1.0",
    info: { title: "Invoices", version: "1" },
    paths: Object.fromEntries(
      endpoints.map(({ schema }, index) => [
        `/${index}`,
        { get: { responses: toOpenApiResponses(schema, { httpStatus }) } },
      ]),
    ),
  }),
);

const schemaAt = (responses, status) => responses[status].content["application/json"].schema;

// Each entry is compiled as part of the finished document, so its references must resolve there.
const compiled = new Map();
function entry(index, status) {
  const $ref = `#/paths/~1${index}/get/responses/${status}/content/application~1json/schema`;
  if (!compiled.has($ref)) {
    compiled.set($ref, addFormats(new Ajv({ strict: false })).compile({ ...document, $ref }));
  }
  return compiled.get($ref);
}

test("a document with shared and recursive schemas is valid OpenAPI 3.1", async () => {
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
});

test.each(endpoints.map((endpoint, index) => ({ ...endpoint, index })))(
  "every body with $name fits the entry for its status",
  async ({ schema, results, index }) => {
    await fc.assert(
      fc.asyncProperty(fc.oneof(results, fc.constant(err("UNDECLARED"))), async (result) => {
        const response = toResponse(schema, result, { httpStatus, onInvalid() {} });
        expect(entry(index, response.status)(await response.json())).toBe(true);
      }),
    );
  },
);

test("an entry refuses another status's body, and a wrong value deep in a recursion", () => {
  const tree = (name) => ({
    name: "",
    children: [{ name: "", children: [{ name, children: [] }] }],
  });
  expect(entry(0, 404)(ok(1))).toBe(false);
  expect(entry(0, 409)(err("NOT_FOUND"))).toBe(false);
  expect(entry(0, 409)(err("LOOP", "", tree("leaf")))).toBe(true);
  expect(entry(0, 409)(err("LOOP", "", tree(1)))).toBe(false);
});

test("there is one entry a status, described by its codes", () => {
  const responses = Object.entries(toOpenApiResponses(UserResult));
  expect(responses.map(([status, { description }]) => [status, description])).toEqual([
    ["200", "success"],
    ["400", "INVALID_INPUT"],
    ["403", "FORBIDDEN"],
    ["404", "NOT_FOUND"],
    ["500", "INVALID_RESULT, UNEXPECTED_ERROR"],
  ]);
});

test("a shared schema is written out with its metadata, and only recursion needs references", () => {
  const Id = z.string().meta({ id: "Id", description: "An id" });
  const shared = schemaAt(toOpenApiResponses(resultOf(z.object({ a: Id, b: Id }))), 200);
  expect(shared.properties.data.properties.b).toEqual({ type: "string", description: "An id" });
  expect(JSON.stringify(shared)).not.toContain("$");
  expect(schemaAt(toOpenApiResponses(resultOf(Tree)), 200).properties.data.$ref).toMatch(/^#\w+$/);
});

test("a type that JSON cannot carry is a TypeError that points to z.codec", () => {
  expect(() => toOpenApiResponses(resultOf(z.set(z.int())))).toThrow(TypeError);
  expect(() => toOpenApiResponses(resultOf(z.map(z.int(), z.int())))).toThrow(/Map.*z\.codec/);
});
