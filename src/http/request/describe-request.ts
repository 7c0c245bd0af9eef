import { readMissing, type Sender } from "../../form/missing";
import { multipartType } from "../../form/write-body";
import type { Schema } from "../../inspect/definition";
import { childField, type Field, fieldOf } from "../../inspect/field";
import { jsonType } from "../../internal/media-type";
import { isArray } from "../../internal/values";
import { type Components, type JsonSchema, resolveRef } from "../json-schema/components";
import { toJsonSchema } from "../json-schema/convert";
import type { Layout } from "./layout";

// Describes an endpoint's input in OpenAPI, as the `parameters` and the `requestBody` of its operation.

export function describeRequest(
  input: Schema,
  { inPath, inQuery, rest, hasCommas }: Layout,
  components: Components,
): { parameters: object[]; requestBody?: object } {
  const root = fieldOf(input);
  const location = rest === "json" || rest === "form" ? rest : "url";
  const described = toJsonSchema([input], { caller: "toOpenApi", location, components });
  const asSentBy = (sender: Sender) =>
    mapObjectSchemas(described, components, (object) =>
      adaptToEntries(object, root, sender, components),
    );
  const inUrl = [...inPath, ...inQuery];

  const asQuery = asSentBy("program");
  const objects = objectSchemasIn(asQuery, components);
  const names = [...new Set(objects.flatMap((object) => Object.keys(object.properties ?? {})))];
  const otherNames = names.filter((name) => !inUrl.includes(name));
  const parameters = [...inUrl, ...(rest === "query" ? otherNames : [])].map((name) => {
    const schema = anyOf(objects.flatMap<JsonSchema>(({ properties }) => properties?.[name] ?? []));
    const isInPath = inPath.includes(name);
    const field = childField(root.objects, name);
    return {
      name,
      in: isInPath ? "path" : "query",
      required: isInPath || (!root.isOptional && isAlwaysRequired(name, asQuery, components)),
      ...(typeof schema.description === "string" && { description: schema.description }),
      ...(!isInPath && hasCommas && field.lists.length > 0 && commaStyle),
      ...(!isInPath && field.objects.length > 0 && bracketStyle),
      schema,
    };
  });
  if (rest !== "json" && rest !== "form") return { parameters };

  const wholeInput = rest === "json" ? described : asSentBy("browser");
  const schema = inUrl.length
    ? mapObjectSchemas(wholeInput, components, (object) => omitProperties(inUrl, object))
    : wholeInput;
  // A URL-encoded form is accepted too, but is not listed: given two types, orval sends JSON.
  const content =
    rest === "json"
      ? { [jsonType]: { schema } }
      : { [multipartType]: { schema, ...formEncodingOf(otherNames, root) } };
  return { parameters, requestBody: { required: !root.isOptional, content } };
}

// OpenAPI's words for "address[city]=Oslo", "tags=a&tags=b" and "tags=a,b".
const bracketStyle = { style: "deepObject", explode: true };
const repeatStyle = { style: "form", explode: true };
const commaStyle = { style: "form", explode: false };

// Without this, Swagger UI would join the items of a list with commas.
function formEncodingOf(names: string[], root: Field): { encoding?: object } {
  const styles = names.flatMap((name) => {
    const { objects, lists } = childField(root.objects, name);
    if (objects.length) return [[name, bracketStyle] as const];
    return lists.length ? [[name, repeatStyle] as const] : [];
  });
  return styles.length ? { encoding: Object.fromEntries(styles) } : {};
}

// In a query or a form, `null`, an empty list and an unchecked checkbox are all sent as no entry. So
// `null` is not listed as a value, and such a field is not required.
function adaptToEntries(
  object: JsonSchema,
  root: Field,
  sender: Sender,
  components: Components,
): JsonSchema {
  const { properties = {}, required = [] } = object;
  const nonNull = Object.entries(properties).map(
    ([name, schema]) => [name, withoutNull(schema, components)] as const,
  );
  const needsEntry = (name: string) => {
    const { minItems, const: onlyValue } = resolveRef(properties[name] ?? {}, components);
    const { isComplete, value } = readMissing(childField(root.objects, name), sender);
    const isTooShort = Array.isArray(value) && Number(minItems) > value.length;
    return !isComplete || isTooShort || onlyValue === true;
  };
  return {
    ...object,
    properties: Object.fromEntries(nonNull),
    required: required.filter(needsEntry),
  };
}

function withoutNull(schema: JsonSchema, components: Components): JsonSchema {
  const resolved = resolveRef(schema, components);
  // A reference stays a reference, unless there is something to remove.
  if (!allowsNull(resolved, components)) return schema;
  const { anyOf: allOptions = [], ...keywords } = resolved;
  if (keywords.default === null) delete keywords.default;
  if (keywords.enum) keywords.enum = keywords.enum.filter((value) => value !== null);
  if (isArray(keywords.type)) {
    const types = keywords.type.filter((type) => type !== "null");
    keywords.type = types.length > 1 ? types : types[0];
  }
  const options = allOptions.filter(({ type }) => type !== "null");
  if (!options.length) return keywords;
  return { ...anyOf(options.map((option) => withoutNull(option, components))), ...keywords };
}

function allowsNull(schema: JsonSchema, components: Components): boolean {
  const resolved = resolveRef(schema, components);
  if ([resolved.type].flat().includes("null") || resolved.enum?.includes(null)) return true;
  return (resolved.anyOf ?? []).some((option) => allowsNull(option, components));
}

function omitProperties(names: string[], object: JsonSchema): JsonSchema {
  const others = Object.entries(object.properties ?? {}).filter(([name]) => !names.includes(name));
  const required = (object.required ?? []).filter((name) => !names.includes(name));
  return { ...object, properties: Object.fromEntries(others), required };
}

/** The union of the distinct options. With none, nothing is known of a field, so it is a string. */
function anyOf(options: JsonSchema[]): JsonSchema {
  const distinct = [...new Map(options.map((option) => [JSON.stringify(option), option])).values()];
  return distinct[1] ? { anyOf: distinct } : (distinct[0] ?? { type: "string" });
}

const combinators = ["anyOf", "oneOf", "allOf"] as const;

/** The objects that a schema is made of, through its unions and intersections. */
function objectSchemasIn(schema: JsonSchema, components: Components): JsonSchema[] {
  const resolved = resolveRef(schema, components);
  const options = combinators.flatMap((keyword) => resolved[keyword] ?? []);
  return options.length
    ? options.flatMap((option) => objectSchemasIn(option, components))
    : [resolved];
}

/** A copy of a schema with each of those objects changed. */
function mapObjectSchemas(
  schema: JsonSchema,
  components: Components,
  change: (object: JsonSchema) => JsonSchema,
): JsonSchema {
  const copy = { ...resolveRef(schema, components) };
  for (const keyword of combinators.filter((keyword) => copy[keyword])) {
    const options = (copy[keyword] ?? []).map((option) =>
      mapObjectSchemas(option, components, change),
    );
    delete copy[keyword];
    // After the change two options may be alike, and `oneOf` would then reject every value.
    copy[keyword === "oneOf" ? "anyOf" : keyword] = options;
  }
  return copy.properties ? change(copy) : copy;
}

function isAlwaysRequired(name: string, schema: JsonSchema, components: Components): boolean {
  const { anyOf = [], oneOf = [], allOf = [], required = [] } = resolveRef(schema, components);
  const requiresIt = (part: JsonSchema) => isAlwaysRequired(name, part, components);
  if (anyOf.length || oneOf.length) return [...anyOf, ...oneOf].every(requiresIt);
  return required.includes(name) || allOf.some(requiresIt);
}
