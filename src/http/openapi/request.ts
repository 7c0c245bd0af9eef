import { multipartType } from "../../form/body";
import { type Sender, unsent } from "../../form/unsent";
import { isObject } from "../../internal/kind";
import { type Field, fieldIn, fieldOf } from "../../validate/field";
import type { Schema } from "../../validate/zod";
import type { Layout } from "../layout";
import { jsonType } from "../wire/parse-body";
import { type Components, type JsonSchema, resolve } from "./components";
import { toJsonSchema } from "./json-schema";

/** The part of an operation that says what to send. */
export type RequestDescription = { parameters: object[]; requestBody?: object };

/** Describes where an input's fields go, and what they hold. */
export function describeRequest(
  input: Schema,
  { inPath, inQuery, rest, hasCommas }: Layout,
  components: Components,
): RequestDescription {
  const root = fieldOf(input);
  const place = rest === "json" || rest === "form" ? rest : "url";
  const described = toJsonSchema([input], { caller: "toOpenApi", place, components });
  const asSentBy = (sender: Sender) =>
    mapObjects(described, components, (object) => asEntries(object, root, sender, components));
  const inUrl = [...inPath, ...inQuery];

  const asQuery = asSentBy("program");
  const objects = objectsIn(asQuery, components);
  const names = [...new Set(objects.flatMap((object) => Object.keys(propertiesOf(object))))];
  const others = names.filter((name) => !inUrl.includes(name));
  const parameters = [...inUrl, ...(rest === "query" ? others : [])].map((name) => {
    const schema = anyOf(objects.flatMap<JsonSchema>((object) => propertiesOf(object)[name] ?? []));
    const [isInPath, field] = [inPath.includes(name), fieldIn(root.objects, name)];
    return {
      name,
      in: isInPath ? "path" : "query",
      required: isInPath || (!root.isOptional && requires(name, asQuery, components)),
      ...(typeof schema.description === "string" && { description: schema.description }),
      ...(!isInPath && hasCommas && field.lists.length > 0 && joined),
      ...(!isInPath && field.objects.length > 0 && bracketed),
      schema,
    };
  });
  if (rest !== "json" && rest !== "form") return { parameters };

  const whole = rest === "json" ? described : asSentBy("browser");
  const schema = inUrl.length
    ? mapObjects(whole, components, (object) => without(inUrl, object))
    : whole;
  // One type only, though a URL-encoded form is read too: given two, orval sends JSON.
  const content =
    rest === "json"
      ? { [jsonType]: { schema } }
      : { [multipartType]: { schema, ...encodingOf(others, root) } };
  return { parameters, requestBody: { required: !root.isOptional, content } };
}

// As in "address[city]=Oslo", "tags=a&tags=b" and "tags=a,b".
const bracketed = { style: "deepObject", explode: true };
const repeated = { style: "form", explode: true };
const joined = { style: "form", explode: false };

// Without this, Swagger UI would join the items of a list with commas.
function encodingOf(names: string[], root: Field): { encoding?: object } {
  const styles = names.flatMap((name) => {
    const { objects, lists } = fieldIn(root.objects, name);
    return objects.length ? [[name, bracketed]] : lists.length ? [[name, repeated]] : [];
  });
  return styles.length ? { encoding: Object.fromEntries(styles) } : {};
}

// Entries cannot hold `null`. That, an empty list and a box that is off are said by sending nothing.
function asEntries(
  object: JsonSchema,
  root: Field,
  sender: Sender,
  components: Components,
): JsonSchema {
  const properties = Object.entries(propertiesOf(object)).map(
    ([name, schema]) => [name, withoutNull(schema, components)] as const,
  );
  const required = requiredOf(object).filter((name) => {
    const { minItems, const: only } = resolve(propertiesOf(object)[name] ?? {}, components);
    const { isWhole, value } = unsent(fieldIn(root.objects, name), sender);
    return !isWhole || (Array.isArray(value) && Number(minItems) > value.length) || only === true;
  });
  return { ...object, properties: Object.fromEntries(properties), required };
}

function withoutNull(schema: JsonSchema, components: Components): JsonSchema {
  const resolved = resolve(schema, components);
  // A reference stays one, unless there is something to drop.
  if (!listsNull(resolved, components)) return schema;
  const { anyOf: _options, ...own } = resolved;
  if (own.default === null) delete own.default;
  if (Array.isArray(own.enum)) own.enum = own.enum.filter((value) => value !== null);
  if (Array.isArray(own.type)) {
    const types = own.type.filter((type) => type !== "null");
    own.type = types.length > 1 ? types : types[0];
  }
  const options = listAt(resolved, "anyOf").filter(({ type }) => type !== "null");
  if (!options.length) return own;
  return { ...anyOf(options.map((option) => withoutNull(option, components))), ...own };
}

function listsNull(schema: JsonSchema, components: Components): boolean {
  const resolved = resolve(schema, components);
  if ([resolved.type].flat().includes("null") || [resolved.enum].flat().includes(null)) return true;
  return listAt(resolved, "anyOf").some((option) => listsNull(option, components));
}

function without(names: string[], object: JsonSchema): JsonSchema {
  const others = Object.entries(propertiesOf(object)).filter(([name]) => !names.includes(name));
  const required = requiredOf(object).filter((name) => !names.includes(name));
  return { ...object, properties: Object.fromEntries(others), required };
}

function anyOf(options: JsonSchema[]): JsonSchema {
  const distinct = [...new Map(options.map((option) => [JSON.stringify(option), option])).values()];
  return distinct[1] ? { anyOf: distinct } : (distinct[0] ?? { type: "string" });
}

const combinators = ["anyOf", "oneOf", "allOf"];

function objectsIn(schema: JsonSchema, components: Components): JsonSchema[] {
  const resolved = resolve(schema, components);
  const options = combinators.flatMap((keyword) => listAt(resolved, keyword));
  return options.length ? options.flatMap((option) => objectsIn(option, components)) : [resolved];
}

function mapObjects(
  schema: JsonSchema,
  components: Components,
  change: (object: JsonSchema) => JsonSchema,
): JsonSchema {
  const copy = { ...resolve(schema, components) };
  for (const keyword of combinators.filter((keyword) => copy[keyword])) {
    const options = listAt(copy, keyword).map((option) => mapObjects(option, components, change));
    delete copy[keyword];
    // After the change, two options may be alike.
    copy[keyword === "oneOf" ? "anyOf" : keyword] = options;
  }
  return copy.properties ? change(copy) : copy;
}

function requires(name: string, schema: JsonSchema, components: Components): boolean {
  const resolved = resolve(schema, components);
  const requiresIt = (part: JsonSchema) => requires(name, part, components);
  const options = [...listAt(resolved, "anyOf"), ...listAt(resolved, "oneOf")];
  if (options.length) return options.every(requiresIt);
  return requiredOf(resolved).includes(name) || listAt(resolved, "allOf").some(requiresIt);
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
