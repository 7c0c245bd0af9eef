import { Validator } from "@seriousme/openapi-schema-validator";
import { err, ok, schemaResult, schemaResultError, schemaResultSuccess } from "ts-result-zod";
import { toOpenApi, toOpenApiResponses } from "ts-result-zod/http";
import { expect, test } from "vitest";
import * as z from "zod";

const errors = schemaResultError({ NOT_FOUND: null, CONFLICT: z.object({ id: z.int() }) });
const result = schemaResult(
  schemaResultSuccess(z.string()),
  errors.meta({ id: "UserError", description: "Why there is no user" }),
).meta({
  id: "UserResult",
  description: "A user",
  deprecated: true,
  examples: [ok("Ada"), err("NOT_FOUND")],
});

async function documentOf(options) {
  const get = { method: "GET", path: "/", result, ...options };
  const document = toOpenApi({ get }, { info: { title: "", version: "1" } });
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
  const { responses } = document.paths["/"].get;
  const schemaAt = (status) => Object.values(responses[status].content)[0].schema;
  return { schemaAt, schemas: document.components.schemas };
}

test("each variant has the metadata of the unions around it, and the nearest wins", async () => {
  const { schemaAt } = await documentOf();
  expect(schemaAt(200)).toMatchObject({
    description: "A user",
    deprecated: true,
    examples: [ok("Ada")],
    required: ["status", "data"],
  });
  const description = "Why there is no user";
  expect(schemaAt(404)).toMatchObject({ description, examples: [err("NOT_FOUND")] });
  expect(schemaAt(409)).toMatchObject({ description, deprecated: true });
  expect(schemaAt(409).examples).toBeUndefined();
  expect(schemaAt(400)).toEqual({ $ref: "#/components/schemas/InvalidInput" });
});

test("a union with an id is a component", async () => {
  const { schemas } = await documentOf();
  expect(schemas.UserError.oneOf).toHaveLength(2);
  expect(schemas.UserResult.oneOf[1]).toEqual({ $ref: "#/components/schemas/UserError" });
});

test("without the envelope the bodies keep it too, but for the examples", async () => {
  const { schemaAt, schemas } = await documentOf({ envelope: false });
  expect(schemaAt(200)).toEqual({ type: "string", description: "A user", deprecated: true });
  expect(schemaAt(404).description).toBe("Why there is no user");
  expect(schemas.UserResult).toBeUndefined();
});

test("a variant's own description wins, also in toOpenApiResponses", () => {
  const own = schemaResult(schemaResultSuccess().describe("Done"), errors).describe("Either");
  const responses = toOpenApiResponses(own);
  const descriptionAt = (status) =>
    responses[status].content["application/json"].schema.description;
  expect([200, 404].map(descriptionAt)).toEqual(["Done", "Either"]);
});
