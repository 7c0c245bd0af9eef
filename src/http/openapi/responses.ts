import * as z from "zod";
import { assertOptions, misuse } from "../../internal/misuse";
import { schemaResultError } from "../../schema";
import { fieldOf } from "../../validate/field";
import { functionErrors } from "../../validate/function";
import { assertSchema, assertTwoWay, surfaceOf } from "../../validate/inspect";
import type { ResultSchema } from "../../validate/parse";
import { copyWith, defOf, type Schema } from "../../validate/zod";
import {
  isNoContent,
  type ServerOptions,
  type Statuses,
  statusFor,
  type WithStatuses,
} from "../wire/status";
import type { Components, JsonSchema } from "./components";
import { libraryIds, toJsonSchema } from "./json-schema";

/**
 * Describes what `toResponse` sends with the same options, as an OpenAPI 3.1 `responses` object.
 *
 * @example
 * const components = {};
 * const responses = toOpenApiResponses(UserResult, { components }); // "200", "400", "404", "500"
 */
export function toOpenApiResponses<
  S extends ResultSchema,
  Given extends Statuses = Record<never, number>,
>(
  schema: WithStatuses<S, Given>,
  options?: ServerOptions<Given> & {
    /** Your document's `components`, which this fills with the named and the recursive schemas. */
    components?: object | undefined;
  },
): {
  [status: string]: {
    description: string;
    /** Missing under 204 and 205. */
    content: { "application/json": { schema: { [keyword: string]: unknown } } };
  };
};
export function toOpenApiResponses(schema: Schema, options: Options = {}): Responses {
  assertOptions("toOpenApiResponses", options);
  return describeResponses("toOpenApiResponses", schema, options);
}

type Options = { httpStatus?: Statuses | undefined; components?: Components | undefined };

type Responses = Record<
  string,
  { description: string; content?: { "application/json": { schema: JsonSchema } } }
>;

/** One shape that may be sent. Its code is "success" for a success. */
type Variant = { code: string; schema: Schema };

/** Describes a result schema's replies, and `INVALID_INPUT` under each of `otherStatuses` too. */
export function describeResponses(
  caller: string,
  schema: Schema,
  { httpStatus, components }: Options,
  otherStatuses: number[] = [],
): Responses {
  assertSchema(caller, schema);
  assertTwoWay(caller, schema);
  const own = variantsOf(caller, schema).filter((variant) => !isLibraryVariant(variant));

  const byStatus = new Map<number, Variant[]>();
  for (const variant of [...own, ...libraryVariants()]) {
    const isInvalidInput = variant.code === "INVALID_INPUT" && libraryIds.has(variant.schema);
    const statuses = [
      statusFor(caller, variant.code, httpStatus),
      ...(isInvalidInput ? otherStatuses : []),
    ];
    for (const status of new Set(statuses))
      byStatus.set(status, [...(byStatus.get(status) ?? []), variant]);
  }

  const responses: Responses = {};
  for (const [status, variants] of byStatus) {
    const description = [...new Set(variants.map(({ code }) => code))].join(", ");
    const bodies = variants.map(({ schema }) => schema);
    const describe = () => toJsonSchema(bodies, { caller, place: "response", components });
    responses[status] = isNoContent(status)
      ? { description }
      : { description, content: { "application/json": { schema: describe() } } };
  }
  return responses;
}

// The schema's own objects, so that fields and metadata added to a branch are described too.
function variantsOf(caller: string, schema: Schema): Variant[] {
  const refuse = () => misuse(caller, "schemaResult(...), with literal codes", schema);
  const objects = surfaceOf(schema).filter((part) => defOf(part).shape);
  if (!objects.length) throw refuse();

  return objects.flatMap((object) => {
    const { shape = {} } = defOf(object);
    const literalsOf = (key: string) =>
      shape[key] ? fieldOf(shape[key]).literals.map(String) : [];
    if (literalsOf("status").includes("success")) return [{ code: "success", schema: object }];
    const codes = literalsOf("code");
    if (!codes.length) throw refuse();
    // The codes of a list share one object, but each may have another status.
    const only = (code: string) => copyWith(object, { shape: { ...shape, code: z.literal(code) } });
    return codes.map((code) => ({ code, schema: codes.length > 1 ? only(code) : object }));
  });
}

const libraryNames = {
  INVALID_INPUT: "InvalidInput",
  INVALID_RESULT: "InvalidResult",
  UNEXPECTED_ERROR: "UnexpectedError",
};

let library: Variant[] | undefined;

function libraryVariants(): Variant[] {
  library ??= variantsOf("", schemaResultError(functionErrors)).map((variant) => {
    libraryIds.set(variant.schema, libraryNames[variant.code as keyof typeof libraryNames]);
    return variant;
  });
  return library;
}

// A schema that spreads `functionErrors` has the same three, field for field.
function isLibraryVariant({ code, schema }: Variant): boolean {
  const theirs = libraryVariants().find((variant) => variant.code === code);
  if (!theirs) return false;
  const [shape = {}, theirShape = {}] = [schema, theirs.schema].map(
    (object) => defOf(object).shape,
  );
  return (
    shape.details === theirShape.details &&
    Object.keys(shape).length === Object.keys(theirShape).length
  );
}
