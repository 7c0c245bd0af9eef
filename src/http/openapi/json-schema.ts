import * as z from "zod";
import { isObject } from "../../internal/kind";
import { absentTypes, surfaceOf } from "../../validate/inspect";
import { defOf, type Schema, valuesOf } from "../../validate/zod";
import {
  type Components,
  type JsonSchema,
  mapRefs,
  withAnchors,
  withComponents,
} from "./components";

/** What a schema is described for. */
export type Use = {
  caller: string;
  /** A URL and a form hold text. */
  place: "response" | "json" | "url" | "form";
  /** Where named and recursive schemas go. Without it, only recursive ones are referred to. */
  components: Components | undefined;
};

/** Names for schemas of the library's own, which stay out of the user's global registry. */
export const libraryIds = /* @__PURE__ */ new WeakMap<Schema, string>();

/** Describes what goes on the wire for each of these schemas, as one of which a value may be. */
export function toJsonSchema(schemas: Schema[], use: Use): JsonSchema {
  // In a tuple no schema is the root, so a recursive one gets a definition and is not called "#".
  const converted = z.toJSONSchema(z.tuple(schemas as [z.ZodType]), {
    // The wire holds the input side of a codec.
    io: "input",
    metadata: metadataFor(use),
    unrepresentable: ({ zodSchema, message }) => represent(zodSchema, message, use),
    override: ({ zodSchema, jsonSchema }) => adjust(zodSchema, jsonSchema, use),
  });
  const { prefixItems, $defs = {} } = inlineAnyJson(converted) as Converted;
  const schema = prefixItems[1] ? { anyOf: prefixItems } : prefixItems[0];
  if (!use.components) return withAnchors(schema, $defs);
  return withComponents(schema, $defs, use.components, use.place === "response" ? "" : "Input");
}

type Converted = { prefixItems: [JsonSchema, ...JsonSchema[]]; $defs?: Record<string, JsonSchema> };

// An `id` moves a schema to `$defs`. Without one it is written out where it is used.
function metadataFor({ components }: Use): typeof z.globalRegistry {
  const get = (schema: z.ZodType): object => {
    const { id = libraryIds.get(schema), ...meta } = z.globalRegistry.get(schema) ?? {};
    return components && id ? { id, ...meta } : meta;
  };
  // Zod calls nothing else on it.
  return { get } as typeof z.globalRegistry;
}

// Nothing is known of what these hold, or they hold nothing.
const undescribedTypes = ["void", "undefined", "custom", "catch", "default", "prefault"];

function represent(schema: Schema, message: string, { caller, place }: Use): JsonSchema | "any" {
  const { type, coerce } = defOf(schema);
  const isText = place === "url" || place === "form";
  if (type === "date" && (coerce || isText)) return { type: "string", format: "date-time" };
  if (type === "bigint" && (isText || (coerce && place === "json"))) return { type: "integer" };
  const isOptionalLiteral =
    type === "literal" && !valuesOf(schema).some((value) => typeof value === "bigint");
  if (undescribedTypes.includes(type) || isOptionalLiteral) return "any";
  throw new TypeError(`${caller}: ${message}: use z.codec`);
}

function adjust(schema: Schema, json: JsonSchema, { place }: Use): void {
  const { type, shape } = defOf(schema);
  // Zod means "frozen". To OpenAPI it means "never in a request".
  if (type === "readonly") delete json.readOnly;
  // In a form, a missing checkbox or list is off or empty, and never its default.
  if (place === "form" && (json.type === "boolean" || json.type === "array")) delete json.default;
  // On the input side a field with a default is optional, but a response always has it.
  if (shape && place === "response" && (json.properties || json.required)) {
    const required = Object.keys(shape).filter((key) => isAlwaysSent(shape[key] as Schema));
    if (required.length) json.required = required;
    else delete json.required;
  }
}

function isAlwaysSent(field: Schema): boolean {
  const surface = surfaceOf(field);
  const types = surface.map((part) => defOf(part).type);
  const firstToDecide = types.find((type) => type === "nonoptional" || absentTypes.includes(type));
  if (firstToDecide) return firstToDecide === "nonoptional";
  return !surface.some(
    (part) => defOf(part).type === "literal" && valuesOf(part).includes(undefined),
  );
}

// `z.json()` is a union that holds itself, which generators turn into types that do not compile.
// The empty schema says the same.
function inlineAnyJson(converted: JsonSchema): JsonSchema {
  const definitions = isObject(converted.$defs)
    ? (converted.$defs as Record<string, JsonSchema>)
    : {};
  const inlined = new Map<string, JsonSchema>();
  for (const [name, { anyOf, ...rest }] of Object.entries(definitions)) {
    if (JSON.stringify(anyOf) !== JSON.stringify(anyJson(`#/$defs/${name}`))) continue;
    inlined.set(name, rest);
    delete definitions[name];
  }
  return mapRefs(converted, (name) => inlined.get(name));
}

function anyJson($ref: string): JsonSchema[] {
  return [
    ...["string", "number", "boolean", "null"].map((type) => ({ type })),
    { type: "array", items: { $ref } },
    { type: "object", propertyNames: { type: "string" }, additionalProperties: { $ref } },
  ];
}
