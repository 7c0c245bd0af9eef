import { isObject } from "../../internal/values";

// Zod puts named and recursive schemas under `$defs`, and refers to them as "#/$defs/Name". Inside an
// OpenAPI document such a reference leads nowhere, so this file moves them or anchors them.

export type JsonSchema = { [keyword: string]: unknown } & Partial<
  Record<"anyOf" | "oneOf" | "allOf" | "prefixItems", JsonSchema[]> &
    Record<"properties" | "$defs", JsonSchemasByName> &
    Record<"$ref" | "$anchor" | "description" | "format" | "pattern" | "contentEncoding", string> &
    Record<"type" | "default" | "minimum" | "maximum" | "readOnly", unknown> & {
      required: string[];
      enum: unknown[];
    }
>;

/** The `components` of an OpenAPI document. */
export type Components = { schemas?: ComponentSchemas | undefined };

type ComponentSchemas = { [name: string]: object };
type JsonSchemasByName = { [name: string]: JsonSchema };

const defsPrefix = "#/$defs/";
const componentsPrefix = "#/components/schemas/";

/**
 * Moves `definitions` into `components`, and returns the schema with its references updated. An equal
 * component is reused. If a different one has the name, the new one gets `suffix`, and then a number.
 */
export function moveToComponents(
  schema: JsonSchema,
  definitions: JsonSchemasByName,
  components: Components,
  suffix: string,
): JsonSchema {
  components.schemas ??= {};
  const { schemas } = components;
  const namesById = new Map<string, string>();
  const newIds: string[] = [];

  for (const id of Object.keys(definitions)) {
    // Zod calls a recursive schema without an id "__schema0".
    const base = id.startsWith("__schema") ? "Recursive" : id.replace(/[^\w.-]/g, "_");
    const isFree = (name: string) =>
      !Object.hasOwn(schemas, name) && !newIds.some((other) => namesById.get(other) === name);
    const isUsable = (name: string) =>
      isFree(name) || equalsComponent(id, name, definitions, schemas);
    let name = isUsable(base) ? base : base + suffix;
    for (let number = 2; !isUsable(name); number++) name = base + suffix + number;
    if (isFree(name)) newIds.push(id);
    namesById.set(id, name);
  }

  const toRef = (id: string) => ({ $ref: componentsPrefix + namesById.get(id) });
  for (const id of newIds)
    schemas[namesById.get(id) ?? id] = replaceRefs(definitions[id] ?? {}, toRef);
  return replaceRefs(schema, toRef);
}

/** If a schema refers to a component, returns that component with the schema's own keywords added. */
export function resolveRef(schema: JsonSchema, components: Components): JsonSchema {
  const { $ref, ...keywords } = schema;
  const component =
    typeof $ref === "string" && components.schemas?.[$ref.slice(componentsPrefix.length)];
  return component ? { ...resolveRef(component as JsonSchema, components), ...keywords } : schema;
}

let anchorCount = 0;

/** Keeps the definitions in the schema, and refers to them by `$anchor`, which works anywhere in a document. */
export function withAnchors(schema: JsonSchema, $defs: JsonSchemasByName): JsonSchema {
  if (!Object.keys($defs).length) return schema;
  const prefix = `result${++anchorCount}`;
  for (const [id, definition] of Object.entries($defs)) definition.$anchor = prefix + id;
  return replaceRefs({ ...schema, $defs }, (id) => ({ $ref: `#${prefix}${id}` }));
}

/** A copy in which each reference to a definition is replaced, unless `replace` returns `undefined`. */
export function replaceRefs(
  schema: JsonSchema,
  replace: (id: string) => JsonSchema | undefined,
): JsonSchema {
  return JSON.parse(JSON.stringify(schema), (_, node: unknown) => {
    const { $ref, ...keywords } = isObject<"$ref">(node) ? node : { $ref: undefined };
    const id = definitionIdOf($ref);
    const replacement = id !== undefined && replace(id);
    return replacement ? { ...replacement, ...keywords } : node;
  }) as JsonSchema;
}

// A JSON pointer escapes "/" as "~1", and "~" as "~0".
function definitionIdOf($ref: unknown): string | undefined {
  if (typeof $ref !== "string" || !$ref.startsWith(defsPrefix)) return undefined;
  return $ref.slice(defsPrefix.length).replaceAll("~1", "/").replaceAll("~0", "~");
}

// Compares a definition with a component, following references on both sides. If a recursion comes back
// to a pair that is still being compared, that pair counts as equal.
function equalsComponent(
  id: string,
  name: string,
  definitions: JsonSchemasByName,
  schemas: ComponentSchemas,
): boolean {
  const visitedPairs = new Set<string>();

  function compareNamed(id: string, name: string): boolean {
    const pair = JSON.stringify([id, name]);
    if (visitedPairs.has(pair)) return true;
    visitedPairs.add(pair);
    return compare(definitions[id], schemas[name]);
  }

  function compare(definition: unknown, component: unknown): boolean {
    const id = definitionIdOf(definition);
    if (id !== undefined) return compareNamed(id, String(component).slice(componentsPrefix.length));
    if (!isObject(definition) || !isObject(component)) return definition === component;
    const keys = Object.keys(definition);
    return (
      keys.length === Object.keys(component).length &&
      keys.every((key) => compare(definition[key], component[key]))
    );
  }

  return compareNamed(id, name);
}
