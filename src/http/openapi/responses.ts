import { functionFailures } from "../../function/result-function";
import { defOf, type Schema } from "../../inspect/definition";
import { assertSchema, assertTwoWay } from "../../inspect/traverse";
import { assertOptions } from "../../internal/usage-error";
import type { Described, Wire } from "../../response/formats";
import { assertFiles } from "../../response/read/file";
import {
  isNoContent,
  type ServerOptions,
  type Statuses,
  statusFor,
  type WithStatuses,
} from "../../response/status";
import { type Variant, variantsOf } from "../../response/variants";
import { assertWire, describeVariant } from "../../response/write/result";
import type { ResultSchema } from "../../validate/parse";
import type { Components, JsonSchema } from "../json-schema/components";
import { libraryIds, toJsonSchema } from "../json-schema/convert";
import { unionsWithId, withInheritedMetadata } from "./metadata";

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
    /** By media type. Missing under 204 and 205. */
    content: Record<"application/json" | (string & {}), { schema: { [keyword: string]: unknown } }>;
  };
};
export function toOpenApiResponses(schema: Schema, options: Options = {}): Responses {
  assertOptions("toOpenApiResponses", options);
  assertSchema("toOpenApiResponses", schema);
  const { httpStatus, envelope, components } = options;
  const wire = { result: schema, httpStatus, envelope };
  assertWire("toOpenApiResponses", wire);
  assertFiles("toOpenApiResponses", wire);
  const badRequest = statusFor("toOpenApiResponses", "INVALID_INPUT", httpStatus);
  return describeResponses("toOpenApiResponses", wire, components, [badRequest]);
}

type Options = Omit<Wire, "result"> & { components?: Components | undefined };

type Responses = Record<
  string,
  { description: string; content?: Record<string, { schema: JsonSchema }> }
>;

/**
 * Describes every reply, with the library's `INVALID_INPUT` under each of `badRequests`.
 * `meanings` says, by status, what that code means where it stands alone.
 */
export function describeResponses(
  caller: string,
  wire: Wire,
  components: Components | undefined,
  badRequests: number[],
  meanings: Record<number, string> = {},
): Responses {
  assertTwoWay(caller, wire.result);
  const library = libraryVariants();
  const own = variantsOf(caller, wire.result).filter(
    (variant) => !library.some((theirs) => isSame(variant, theirs)),
  );

  const all = [...own, ...library];
  const byStatus = new Map<number, Variant[]>();
  for (const variant of all) {
    const isBadRequest = variant.code === "INVALID_INPUT" && library.includes(variant);
    const statuses = isBadRequest
      ? badRequests
      : [statusFor(caller, variant.code, wire.httpStatus)];
    for (const status of new Set(statuses)) {
      byStatus.set(status, [...(byStatus.get(status) ?? []), variant]);
    }
  }

  const responses: Responses = {};
  for (const [status, variants] of byStatus) {
    const codes = [...new Set(variants.map(({ code }) => code))];
    const meaning = codes.every((code) => code === "INVALID_INPUT") && meanings[status];
    const description = meaning ? `INVALID_INPUT: ${meaning}` : codes.join(`, `);
    const bodies = isNoContent(status)
      ? []
      : variants.flatMap((variant) =>
          describeVariant(wire, variant, all).map((body) => ({
            ...body,
            owner: body.variant ?? variant,
          })),
        );
    const content = [...new Set(bodies.map(({ type }) => type))].map((type) => {
      const schemas = bodies
        .filter((body) => body.type === type)
        .map((body) => withInheritedMetadata(named(body), body.owner, wire));
      const schema = toJsonSchema(schemas, { caller, place: "response", components });
      return [type, { schema }] as const;
    });
    responses[status] = content.length
      ? { description, content: Object.fromEntries(content) }
      : { description };
  }
  // No reply is a whole union, but one with an id still gets its name in the document.
  const unions = components && wire.envelope !== false ? unionsWithId(wire.result) : [];
  for (const union of unions) toJsonSchema([union], { caller, place: "response", components });
  return responses;
}

const libraryNames: Record<string, string> = {
  INVALID_INPUT: "InvalidInput",
  INVALID_RESULT: "InvalidResult",
  UNEXPECTED_ERROR: "UnexpectedError",
};

const libraryVariants = () => variantsOf("", functionFailures());

// The library's own stand once in a document, under a name.
function named({ schema, variant }: Described): Schema {
  if (!variant || !libraryVariants().includes(variant)) return schema;
  libraryIds.set(schema, libraryNames[variant.code] + (schema === variant.object ? "" : "Problem"));
  return schema;
}

// A schema that spreads `functionErrors` has the same three, field for field.
function isSame(a: Variant, b: Variant): boolean {
  const size = ({ object }: Variant) => Object.keys(defOf(object).shape ?? {}).length;
  return a.code === b.code && a.payload === b.payload && size(a) === size(b);
}
