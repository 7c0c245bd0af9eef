import * as z from "zod";
import { literalValuesOf } from "../../inspect/accepts";
import { type Schema, typeNameOf } from "../../inspect/definition";
import { adjustJsonSchema, type ValueLocation } from "./adjust";
import {
  type Components,
  type JsonSchema,
  moveToComponents,
  replaceRefs,
  withAnchors,
} from "./components";

// Converts Zod schemas to JSON Schema for an OpenAPI document, describing the values as they are sent.

type ConvertOptions = {
  caller: string;
  location: ValueLocation;
  /** Where named and recursive schemas go. Without it, a named schema is written out where it is used. */
  components: Components | undefined;
  /** Component names for the library's own schemas, which are kept out of the user's global registry. */
  ids?: Map<Schema, string>;
};

/** Returns the JSON Schema of a value that matches any one of these schemas. */
export function toJsonSchema(schemas: Schema[], options: ConvertOptions): JsonSchema {
  const { caller, location, components } = options;
  // Inside a tuple no schema is the root, so a recursive one gets a definition and is not called "#".
  const converted = z.toJSONSchema(z.tuple(schemas as [z.ZodType]), {
    // What is sent is the input side of a codec.
    io: "input",
    metadata: metadataRegistryFor(options),
    unrepresentable: ({ zodSchema, message }) => describeNonJsonType(caller, zodSchema, message),
    override: ({ zodSchema, jsonSchema }) =>
      adjustJsonSchema(zodSchema, jsonSchema as JsonSchema, location, (part) =>
        toJsonSchema([part], { ...options, components: undefined }),
      ),
  });
  const { prefixItems = [], $defs = {} } = simplifyAnyJson(converted as JsonSchema);
  const schema = prefixItems[1] ? { anyOf: prefixItems } : (prefixItems[0] ?? {});
  if (!components) return withAnchors(schema, $defs);
  return moveToComponents(schema, $defs, components, location === "response" ? "" : "Input");
}

// An `id` makes Zod move a schema to `$defs`, so ids are hidden from it when there are no components.
function metadataRegistryFor({ components, ids }: ConvertOptions): typeof z.globalRegistry {
  const get = (schema: z.ZodType): object => {
    const { id = ids?.get(schema), ...metadata } = z.globalRegistry.get(schema) ?? {};
    return components && id ? { id, ...metadata } : metadata;
  };
  // Zod calls no other method of the registry.
  return { get } as typeof z.globalRegistry;
}

// These either hold nothing, or hold something that Zod cannot describe. They get the empty schema.
const undescribedTypes = ["void", "undefined", "custom", "catch", "default", "prefault"];

function describeNonJsonType(
  caller: string,
  schema: Schema,
  zodMessage: string,
): z.core.JSONSchema.BaseSchema | "any" {
  const type = typeNameOf(schema);
  if (type === "date") return { type: "string", format: "date-time" };
  if (type === "bigint") return { type: "string", pattern: "^-?\\d+$" };
  if (type === "file") return { type: "string", format: "binary" };
  // A literal gets here only if it allows `undefined` or a bigint.
  const literals = type === "literal" ? literalValuesOf(schema) : undefined;
  if (literals && !literals.includes(undefined)) {
    const sent = literals.map((value) => (typeof value === "bigint" ? String(value) : value));
    return { enum: sent as string[] };
  }
  if (literals || undescribedTypes.includes(type)) return "any";
  throw new TypeError(`${caller}: ${zodMessage}: use z.codec`);
}

// `z.json()` is a recursive union, which generators turn into types that do not compile. The empty
// schema means the same, so it takes that union's place.
function simplifyAnyJson(converted: JsonSchema): JsonSchema {
  const definitions = converted.$defs ?? {};
  const replacements = new Map<string, JsonSchema>();
  for (const [name, { anyOf, ...keywords }] of Object.entries(definitions)) {
    if (JSON.stringify(anyOf) !== JSON.stringify(anyJsonOptions(`#/$defs/${name}`))) continue;
    replacements.set(name, keywords);
    delete definitions[name];
  }
  return replaceRefs(converted, (name) => replacements.get(name));
}

function anyJsonOptions($ref: string): JsonSchema[] {
  return [
    ...["string", "number", "boolean", "null"].map((type) => ({ type })),
    { type: "array", items: { $ref } },
    { type: "object", propertyNames: { type: "string" }, additionalProperties: { $ref } },
  ];
}
