import * as z from "zod";
import { type Schema, valuesOf } from "../../inspect/definition";
import { typeOf } from "../../inspect/field";
import { adjust, type Place } from "./adjust";
import {
  type Components,
  type JsonSchema,
  mapRefs,
  withAnchors,
  withComponents,
} from "./components";

export type Use = {
  caller: string;
  place: Place;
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
    override: ({ zodSchema, jsonSchema }) =>
      adjust(zodSchema, jsonSchema as JsonSchema, use.place, (part) =>
        toJsonSchema([part], { ...use, components: undefined }),
      ),
  });
  const { prefixItems = [], $defs = {} } = inlineAnyJson(converted as JsonSchema);
  const schema = prefixItems[1] ? { anyOf: prefixItems } : (prefixItems[0] ?? {});
  if (!use.components) return withAnchors(schema, $defs);
  return withComponents(schema, $defs, use.components, use.place === "response" ? "" : "Input");
}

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

function represent(
  schema: Schema,
  message: string,
  { caller }: Use,
): z.core.JSONSchema.BaseSchema | "any" {
  const type = typeOf(schema);
  if (type === "date") return { type: "string", format: "date-time" };
  if (type === "bigint") return { type: "string", pattern: "^-?\\d+$" };
  if (type === "file") return { type: "string", format: "binary" };
  const isOptionalLiteral =
    type === "literal" && !valuesOf(schema).some((value) => typeof value === "bigint");
  if (undescribedTypes.includes(type) || isOptionalLiteral) return "any";
  throw new TypeError(`${caller}: ${message}: use z.codec`);
}

// `z.json()` is a union that holds itself, which generators turn into types that do not compile.
// The empty schema says the same.
function inlineAnyJson(converted: JsonSchema): JsonSchema {
  const definitions = converted.$defs ?? {};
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
