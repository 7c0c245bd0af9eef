import { builtInErrorSchema } from "../../function/errors";
import { defOf, type Schema } from "../../inspect/definition";
import { assertEncodable } from "../../inspect/encodable";
import { assertOptions, assertSchema } from "../../internal/usage-errors";
import { assertFilePlacement, assertFormat } from "../../response/assert-format";
import { type BodyDescription, describeVariant } from "../../response/describe-variant";
import { isNoContentStatus, type ResponseFormat, type Statuses } from "../../response/formats";
import { type ServerOptions, statusFor, type WithStatuses } from "../../response/status";
import { type Variant, variantsOf } from "../../response/variants";
import type { ResultSchema } from "../../validate/issues";
import type { Components, JsonSchema } from "../json-schema/components";
import { toJsonSchema } from "../json-schema/convert";
import { unionsWithId, withInheritedMetadata } from "./metadata";

// Describes a result schema as the `responses` of an OpenAPI operation, with one entry for each status.

/**
 * Describes what `toResponse` sends with the same options, as an OpenAPI 3.1 `responses` object. Use it
 * for a document that you write yourself. For endpoints, use `toOpenApi`.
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
    /** Your document's `components`. Named and recursive schemas are added to it. */
    components?: object | undefined;
  },
): {
  [status: string]: {
    description: string;
    /** By media type. It is missing for 204 and 205. */
    content: Record<"application/json" | (string & {}), { schema: { [keyword: string]: unknown } }>;
  };
};
export function toOpenApiResponses(
  schema: Schema,
  options: Omit<ResponseFormat, "result"> & { components?: Components | undefined } = {},
): OpenApiResponses {
  assertOptions("toOpenApiResponses", options);
  assertSchema("toOpenApiResponses", schema);
  const { httpStatus, envelope, components } = options;
  const format = { result: schema, httpStatus, envelope };
  assertFormat("toOpenApiResponses", format);
  assertFilePlacement("toOpenApiResponses", format);
  const badRequestStatus = statusFor("toOpenApiResponses", "INVALID_INPUT", httpStatus);
  return describeResponses("toOpenApiResponses", format, components, [badRequestStatus]);
}

type OpenApiResponses = Record<
  string,
  { description: string; content?: Record<string, { schema: JsonSchema }> }
>;

/**
 * Describes the declared results and the built-in failures. The built-in `INVALID_INPUT` is listed under
 * each of `badRequestStatuses`. Where it is the only code, `meanings` explains it for that status.
 */
export function describeResponses(
  caller: string,
  format: ResponseFormat,
  components: Components | undefined,
  badRequestStatuses: number[],
  meanings: Record<number, string> = {},
): OpenApiResponses {
  assertEncodable(caller, format.result);
  const builtIn = variantsOf(caller, builtInErrorSchema());
  const declared = variantsOf(caller, format.result).filter(
    (variant) => !builtIn.some((other) => isSameVariant(variant, other)),
  );
  const all = [...declared, ...builtIn];

  const statusesOf = (variant: Variant) =>
    variant.code === "INVALID_INPUT" && builtIn.includes(variant)
      ? badRequestStatuses
      : [statusFor(caller, variant.code, format.httpStatus)];

  /** The `content` of one response: a JSON Schema for each of its media types. */
  function contentOf(variants: Variant[]): [type: string, { schema: JsonSchema }][] {
    const bodies = variants.flatMap((variant) =>
      describeVariant(format, variant, all).map((body) => ({
        type: body.type,
        schema: withInheritedMetadata(body.schema, body.variant ?? variant, format),
        body,
      })),
    );
    const ids = builtInIds(
      bodies.map(({ body }) => body),
      builtIn,
    );
    return unique(bodies.map(({ type }) => type)).map((type) => {
      const schemas = bodies.filter((body) => body.type === type).map(({ schema }) => schema);
      return [
        type,
        { schema: toJsonSchema(schemas, { caller, location: "response", components, ids }) },
      ];
    });
  }

  const responses: OpenApiResponses = {};
  for (const status of unique(all.flatMap(statusesOf))) {
    const variants = all.filter((variant) => statusesOf(variant).includes(status));
    const codes = unique(variants.map(({ code }) => code)).join(`, `);
    const meaning = codes === "INVALID_INPUT" && meanings[status];
    const description = meaning ? `${codes}: ${meaning}` : codes;
    const content = isNoContentStatus(status) ? [] : contentOf(variants);
    responses[status] = content.length
      ? { description, content: Object.fromEntries(content) }
      : { description };
  }

  // The user may have named the whole result with `.meta({ id })`. No response refers to it, since each
  // has only some variants. So it is converted here, only to be added to the components.
  if (components && format.envelope !== false) {
    for (const union of unionsWithId(format.result)) {
      toJsonSchema([union], { caller, location: "response", components });
    }
  }
  return responses;
}

const unique = <Item>(items: Item[]) => [...new Set(items)];

const builtInNames: Record<string, string> = {
  INVALID_INPUT: "InvalidInput",
  INVALID_RESULT: "InvalidResult",
  UNEXPECTED_ERROR: "UnexpectedError",
};

/** With an id, the body of a built-in failure appears once in a document, and not in every operation. */
function builtInIds(bodies: BodyDescription[], builtIn: Variant[]): Map<Schema, string> {
  const ids = new Map<Schema, string>();
  for (const { schema, variant } of bodies) {
    if (!variant || !builtIn.includes(variant)) continue;
    // Without the envelope the body is an RFC 9457 problem, which needs a name of its own.
    const suffix = schema === variant.object ? "" : "Problem";
    ids.set(schema, builtInNames[variant.code] + suffix);
  }
  return ids;
}

// A schema that includes `functionErrors` declares the built-in failures again, field for field.
function isSameVariant(a: Variant, b: Variant): boolean {
  const fieldCount = ({ object }: Variant) => Object.keys(defOf(object).shape ?? {}).length;
  return a.code === b.code && a.payload === b.payload && fieldCount(a) === fieldCount(b);
}
