import * as z from "zod";
import { functionErrors } from "../function/errors";
import { undefinedTypes } from "../inspect/accepts";
import { defOf, type Schema } from "../inspect/definition";
import { fieldOf } from "../inspect/field";
import { mimeTypesOf } from "../inspect/files";
import { fileSchemaOf } from "../inspect/result-files";
import { jsonType } from "../internal/media-type";
import { eventStreamType, problemType, type ResponseFormat } from "./formats";
import { type Variant, variantSchema } from "./variants";
import { binaryType } from "./write/file-response";

// Describes the bodies that write/ produces, as Zod schemas from which the OpenAPI document is made.

/** One body that a response may have. `variant` is set if the body holds that variant's code. */
export type BodyDescription = { type: string; schema: Schema; variant?: Variant };

/** The bodies that may be sent for one variant. In a stream, any of `all` may follow a success. */
export function describeVariant(
  format: ResponseFormat,
  variant: Variant,
  all: Variant[],
): BodyDescription[] {
  if (variant.code === "success") {
    if (format.stream) return all.map((item) => describeEvent(format, item));
    if (fileSchemaOf(format.result) && variant.payload) return describeFile(variant.payload);
  }
  if (format.envelope === false) return describeBare(variant);
  return [{ type: jsonType, schema: variantSchema(variant), variant }];
}

// If the payload may be `undefined`, a failure has two forms, and a success may have no body at all.
function describeBare(variant: Variant): BodyDescription[] {
  const { code, payload } = variant;
  if (!payload || isBuiltInIssuesSchema(code, payload)) return [describeProblem(variant)];
  const { types } = fieldOf(payload);
  const isAlwaysUndefined = [...types].every((type) => undefinedTypes.includes(type));
  const mayBeProblem = code !== "success" && undefinedTypes.some((type) => types.has(type));
  return [
    ...(isAlwaysUndefined ? [] : [{ type: jsonType, schema: payload }]),
    ...(mayBeProblem ? [describeProblem({ ...variant, payload: undefined })] : []),
  ];
}

function describeProblem(variant: Variant): BodyDescription {
  const { code, payload } = variant;
  const extensions =
    payload && (isBuiltInIssuesSchema(code, payload) ? defOf(payload).shape : { details: payload });
  const schema = z.object({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    detail: z.string(),
    code: z.literal(code),
    ...extensions,
  });
  return { type: problemType, schema, variant };
}

/** Tells whether these are the details of the built-in `INVALID_INPUT` or `INVALID_RESULT`. */
function isBuiltInIssuesSchema(code: string, details: Schema): boolean {
  const keys = Object.keys(defOf(details).shape ?? {});
  return Object.hasOwn(functionErrors, code) && keys.join() === "issues";
}

function describeEvent({ envelope }: ResponseFormat, variant: Variant): BodyDescription {
  const { code, payload } = variant;
  const bareSchema = () => (code === "success" && payload) || describeProblem(variant).schema;
  const schema = envelope === false ? bareSchema() : variantSchema(variant);
  return { type: eventStreamType, schema, variant };
}

function describeFile(schema: Schema): BodyDescription[] {
  const types = mimeTypesOf(schema);
  return (types.length ? types : [binaryType]).map((type) => ({ type, schema }));
}
