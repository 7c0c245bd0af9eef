import { multipartType } from "../../form/body";
import { type Sender, unsent } from "../../form/missing";
import type { Schema } from "../../inspect/definition";
import { type Field, fieldIn, fieldOf } from "../../inspect/field";
import { isList } from "../../internal/values";
import { jsonType } from "../../json/parse";
import { type Components, type JsonSchema, resolve } from "../json-schema/components";
import { toJsonSchema } from "../json-schema/convert";
import type { Layout } from "./layout";

export function describeRequest(
  input: Schema,
  { inPath, inQuery, rest, hasCommas }: Layout,
  components: Components,
): { parameters: object[]; requestBody?: object } {
  const root = fieldOf(input);
  const place = rest === "json" || rest === "form" ? rest : "url";
  const described = toJsonSchema([input], { caller: "toOpenApi", place, components });
  const asSentBy = (sender: Sender) =>
    mapObjects(described, components, (object) => asEntries(object, root, sender, components));
  const inUrl = [...inPath, ...inQuery];

  const asQuery = asSentBy("program");
  const objects = objectsIn(asQuery, components);
  const names = [...new Set(objects.flatMap((object) => Object.keys(object.properties ?? {})))];
  const others = names.filter((name) => !inUrl.includes(name));
  const parameters = [...inUrl, ...(rest === "query" ? others : [])].map((name) => {
    const schema = anyOf(objects.flatMap<JsonSchema>(({ properties }) => properties?.[name] ?? []));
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
    if (objects.length) return [[name, bracketed] as const];
    return lists.length ? [[name, repeated] as const] : [];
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
  const { properties: given = {}, required: named = [] } = object;
  const properties = Object.entries(given).map(
    ([name, schema]) => [name, withoutNull(schema, components)] as const,
  );
  const required = named.filter((name) => {
    const { minItems, const: only } = resolve(given[name] ?? {}, components);
    const { isWhole, value } = unsent(fieldIn(root.objects, name), sender);
    return !isWhole || (Array.isArray(value) && Number(minItems) > value.length) || only === true;
  });
  return { ...object, properties: Object.fromEntries(properties), required };
}

function withoutNull(schema: JsonSchema, components: Components): JsonSchema {
  const resolved = resolve(schema, components);
  // A reference stays one, unless there is something to drop.
  if (!listsNull(resolved, components)) return schema;
  const { anyOf: given = [], ...own } = resolved;
  if (own.default === null) delete own.default;
  if (own.enum) own.enum = own.enum.filter((value) => value !== null);
  if (isList(own.type)) {
    const types = own.type.filter((type) => type !== "null");
    own.type = types.length > 1 ? types : types[0];
  }
  const options = given.filter(({ type }) => type !== "null");
  if (!options.length) return own;
  return { ...anyOf(options.map((option) => withoutNull(option, components))), ...own };
}

function listsNull(schema: JsonSchema, components: Components): boolean {
  const resolved = resolve(schema, components);
  if ([resolved.type].flat().includes("null") || resolved.enum?.includes(null)) return true;
  return (resolved.anyOf ?? []).some((option) => listsNull(option, components));
}

function without(names: string[], object: JsonSchema): JsonSchema {
  const others = Object.entries(object.properties ?? {}).filter(([name]) => !names.includes(name));
  const required = (object.required ?? []).filter((name) => !names.includes(name));
  return { ...object, properties: Object.fromEntries(others), required };
}

function anyOf(options: JsonSchema[]): JsonSchema {
  const distinct = [...new Map(options.map((option) => [JSON.stringify(option), option])).values()];
  return distinct[1] ? { anyOf: distinct } : (distinct[0] ?? { type: "string" });
}

const combinators = ["anyOf", "oneOf", "allOf"] as const;

function objectsIn(schema: JsonSchema, components: Components): JsonSchema[] {
  const resolved = resolve(schema, components);
  const options = combinators.flatMap((keyword) => resolved[keyword] ?? []);
  return options.length ? options.flatMap((option) => objectsIn(option, components)) : [resolved];
}

function mapObjects(
  schema: JsonSchema,
  components: Components,
  change: (object: JsonSchema) => JsonSchema,
): JsonSchema {
  const copy = { ...resolve(schema, components) };
  for (const keyword of combinators.filter((keyword) => copy[keyword])) {
    const options = (copy[keyword] ?? []).map((option) => mapObjects(option, components, change));
    delete copy[keyword];
    // After the change, two options may be alike.
    copy[keyword === "oneOf" ? "anyOf" : keyword] = options;
  }
  return copy.properties ? change(copy) : copy;
}

function requires(name: string, schema: JsonSchema, components: Components): boolean {
  const { anyOf = [], oneOf = [], allOf = [], required = [] } = resolve(schema, components);
  const requiresIt = (part: JsonSchema) => requires(name, part, components);
  if (anyOf.length || oneOf.length) return [...anyOf, ...oneOf].every(requiresIt);
  return required.includes(name) || allOf.some(requiresIt);
}
