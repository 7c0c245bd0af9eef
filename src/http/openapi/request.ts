import { isObject } from "../../internal/kind";
import { fieldOf } from "../../validate/field";
import { partsOf } from "../../validate/inspect";
import { defOf, type Schema } from "../../validate/zod";
import type { Layout } from "../endpoint";
import { type Components, type JsonSchema, resolve } from "./components";
import { toJsonSchema } from "./json-schema";

/** The part of an operation that says what to send. */
export type RequestDescription = { parameters: object[]; requestBody?: object };

/** Describes where an input's fields go, and what they hold. */
export function describeRequest(
  input: Schema,
  { inPath, rest }: Layout,
  components: Components,
): RequestDescription {
  if (rest === "json" && inPath.length) assertJsonCarriesOthers(input, inPath);
  // Beside a JSON body, a field of the path is still text.
  const place = rest === "json" && !inPath.length ? "json" : rest === "form" ? "form" : "url";
  const whole = toJsonSchema([input], { caller: "toOpenApi", place, components });
  const objects = objectsIn(whole, components);
  const { isOptional } = fieldOf(input);

  const names = objects.flatMap((object) => Object.keys(propertiesOf(object)));
  const inQuery = rest === "query" ? names.filter((name) => !inPath.includes(name)) : [];
  const parameters = [...new Set([...inPath, ...inQuery])].map((name) => {
    const options = objects.flatMap<JsonSchema>((object) => propertiesOf(object)[name] ?? []);
    const distinct = [
      ...new Map(options.map((option) => [JSON.stringify(option), option])).values(),
    ];
    const schema: JsonSchema = distinct[1]
      ? { anyOf: distinct }
      : (distinct[0] ?? { type: "string" });
    const isAlwaysThere = !isOptional && requires(name, whole, components);
    return {
      name,
      in: inPath.includes(name) ? "path" : "query",
      required: inPath.includes(name) || isAlwaysThere,
      ...(typeof schema.description === "string" && { description: schema.description }),
      ...(resolve(schema, components).type === "object" && bracketed),
      schema,
    };
  });
  if (rest !== "json" && rest !== "form") return { parameters };

  const schema = inPath.length ? without(inPath, whole, components) : whole;
  // Without this, OpenAPI would have an object in a form sent as JSON.
  const nested = names.filter((name) =>
    objects.some((object) => holdsObject(object, name, components)),
  );
  const encoding = Object.fromEntries(nested.map((name) => [name, bracketed]));
  const media = rest === "form" && nested.length ? { schema, encoding } : { schema };
  const content = Object.fromEntries(mediaTypesOf(input, rest).map((type) => [type, media]));
  return { parameters, requestBody: { required: !isOptional, content } };
}

// As in "address[city]=Oslo".
const bracketed = { style: "deepObject", explode: true };

function holdsObject(object: JsonSchema, name: string, components: Components): boolean {
  return resolve(propertiesOf(object)[name] ?? {}, components).type === "object";
}

// Describing a `Date` or a bigint as JSON throws, as it does for an endpoint without path fields.
function assertJsonCarriesOthers(input: Schema, inPath: string[]): void {
  const fields = fieldOf(input).objects.flatMap(({ shape = {} }) => Object.entries(shape));
  for (const [name, field] of fields) {
    if (inPath.includes(name)) continue;
    toJsonSchema([field], { caller: "toOpenApi", place: "json", components: {} });
  }
}

function mediaTypesOf(input: Schema, body: "json" | "form"): string[] {
  if (body === "json") return ["application/json"];
  const hasFile = partsOf(input).all.some((part) => defOf(part).type === "file");
  return ["multipart/form-data", ...(hasFile ? [] : ["application/x-www-form-urlencoded"])];
}

const combinators = ["anyOf", "oneOf", "allOf"];

function objectsIn(schema: JsonSchema, components: Components): JsonSchema[] {
  const resolved = resolve(schema, components);
  const options = combinators.flatMap((keyword) => listAt(resolved, keyword));
  return options.length ? options.flatMap((option) => objectsIn(option, components)) : [resolved];
}

function requires(name: string, schema: JsonSchema, components: Components): boolean {
  const resolved = resolve(schema, components);
  const requiresIt = (part: JsonSchema) => requires(name, part, components);
  const options = [...listAt(resolved, "anyOf"), ...listAt(resolved, "oneOf")];
  if (options.length) return options.every(requiresIt);
  return requiredOf(resolved).includes(name) || listAt(resolved, "allOf").some(requiresIt);
}

function without(names: string[], schema: JsonSchema, components: Components): JsonSchema {
  const copy = { ...resolve(schema, components) };
  for (const keyword of combinators.filter((keyword) => copy[keyword])) {
    const options = listAt(copy, keyword).map((option) => without(names, option, components));
    delete copy[keyword];
    // Without the path's fields, two options may be alike.
    copy[keyword === "oneOf" ? "anyOf" : keyword] = options;
  }
  if (copy.properties) {
    const others = Object.entries(propertiesOf(copy)).filter(([name]) => !names.includes(name));
    copy.properties = Object.fromEntries(others);
    copy.required = requiredOf(copy).filter((name) => !names.includes(name));
  }
  return copy;
}

function listAt(schema: JsonSchema, keyword: string): JsonSchema[] {
  return Array.isArray(schema[keyword]) ? schema[keyword] : [];
}

function propertiesOf({ properties }: JsonSchema): Record<string, JsonSchema> {
  return isObject(properties) ? (properties as Record<string, JsonSchema>) : {};
}

function requiredOf({ required }: JsonSchema): string[] {
  return Array.isArray(required) ? required : [];
}
