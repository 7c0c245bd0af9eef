import { isObject } from "../../internal/values";

export type JsonSchema = { [keyword: string]: unknown } & Partial<
  Record<"anyOf" | "oneOf" | "allOf" | "prefixItems", JsonSchema[]> &
    Record<"properties" | "$defs", Definitions> &
    Record<"$ref" | "$anchor" | "description" | "format" | "pattern" | "contentEncoding", string> &
    Record<"type" | "default" | "minimum" | "maximum" | "readOnly", unknown> & {
      required: string[];
      enum: unknown[];
    }
>;

export type Components = { schemas?: Schemas | undefined };

type Schemas = { [name: string]: object };
type Definitions = { [name: string]: JsonSchema };

const inDefinitions = "#/$defs/";
const inComponents = "#/components/schemas/";

/**
 * Moves a schema's definitions to `components`, and refers to them there. One that is there already
 * is not added again. Another schema of the same name gets `suffix`, or a number.
 */
export function withComponents(
  schema: JsonSchema,
  definitions: Definitions,
  components: Components,
  suffix: string,
): JsonSchema {
  components.schemas ??= {};
  const { schemas } = components;
  const names = new Map<string, string>();
  const added: string[] = [];

  for (const id of Object.keys(definitions)) {
    // Zod calls a recursive schema without an id "__schema0".
    const base = id.startsWith("__schema") ? "Recursive" : id.replace(/[^\w.-]/g, "_");
    const isFree = (name: string) =>
      !Object.hasOwn(schemas, name) && !added.some((other) => names.get(other) === name);
    const fits = (name: string) => isFree(name) || isSame(id, name, definitions, schemas);
    let name = fits(base) ? base : base + suffix;
    for (let number = 2; !fits(name); number++) name = base + suffix + number;
    if (isFree(name)) added.push(id);
    names.set(id, name);
  }

  const refer = (id: string) => ({ $ref: inComponents + names.get(id) });
  for (const id of added) schemas[names.get(id) ?? id] = mapRefs(definitions[id] ?? {}, refer);
  return mapRefs(schema, refer);
}

export function resolve(schema: JsonSchema, components: Components): JsonSchema {
  const { $ref, ...own } = schema;
  const named = typeof $ref === "string" && components.schemas?.[$ref.slice(inComponents.length)];
  return named ? { ...resolve(named as JsonSchema, components), ...own } : schema;
}

let lastAnchor = 0;

/**
 * Leaves the definitions in the schema. "#/$defs/..." would start at the root of a document, whereas
 * an anchor is found wherever the schema is put.
 */
export function withAnchors(schema: JsonSchema, $defs: Definitions): JsonSchema {
  if (!Object.keys($defs).length) return schema;
  const prefix = `result${++lastAnchor}`;
  for (const [id, definition] of Object.entries($defs)) definition.$anchor = prefix + id;
  return mapRefs({ ...schema, $defs }, (id) => ({ $ref: `#${prefix}${id}` }));
}

/** A copy in which `replace` has had its say on each reference to a definition. */
export function mapRefs(
  schema: JsonSchema,
  replace: (id: string) => JsonSchema | undefined,
): JsonSchema {
  return JSON.parse(JSON.stringify(schema), (_, node: unknown) => {
    const { $ref, ...own } = isObject<"$ref">(node) ? node : { $ref: undefined };
    const id = idIn($ref);
    const replacement = id !== undefined && replace(id);
    return replacement ? { ...replacement, ...own } : node;
  }) as JsonSchema;
}

function idIn($ref: unknown): string | undefined {
  if (typeof $ref !== "string" || !$ref.startsWith(inDefinitions)) return undefined;
  return $ref.slice(inDefinitions.length).replaceAll("~1", "/").replaceAll("~0", "~");
}

// Compares a definition with a component, following references on both sides. A pair that is being
// compared counts as equal when a recursion comes back to it.
function isSame(id: string, name: string, definitions: Definitions, schemas: Schemas): boolean {
  const assumed = new Set<string>();

  function sameNamed(id: string, name: string): boolean {
    const pair = JSON.stringify([id, name]);
    if (assumed.has(pair)) return true;
    assumed.add(pair);
    return same(definitions[id], schemas[name]);
  }

  function same(ours: unknown, theirs: unknown): boolean {
    const id = idIn(ours);
    if (id !== undefined) return sameNamed(id, String(theirs).slice(inComponents.length));
    if (!isObject(ours) || !isObject(theirs)) return ours === theirs;
    const keys = Object.keys(ours);
    return (
      keys.length === Object.keys(theirs).length &&
      keys.every((key) => same(ours[key], theirs[key]))
    );
  }

  return sameNamed(id, name);
}
