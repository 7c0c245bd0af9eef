import * as z from "zod";
import { getResultData, schemaResultError } from "../../schema";
import { functionErrors } from "../../validate/function";
import type { ResultSchema } from "../../validate/parse";
import { type ServerOptions, type Statuses, statusFor, type WithStatuses } from "../status";

/**
 * Describes what `toResponse` sends with the same options, as an OpenAPI 3.1 `responses` object.
 *
 * @example
 * const operation = { responses: toOpenApiResponses(UserResult) }; // "200", "400", "404", "500"
 */
export function toOpenApiResponses<
  S extends ResultSchema,
  Given extends Statuses = Record<never, number>,
>(
  schema: WithStatuses<S, Given>,
  options?: ServerOptions<Given>,
): {
  [status: string]: {
    description: string;
    content: { "application/json": { schema: { [keyword: string]: unknown } } };
  };
};
export function toOpenApiResponses(schema: unknown, options: ServerOptions = {}): unknown {
  // getResultData refuses anything else at run time.
  const { success, errors } = getResultData(schema as { options: [never, never] });
  const byStatus: Record<number, { codes: Set<string>; bodies: z.ZodType[] }> = {};
  const add = (code: string, body: z.ZodType) => {
    const status = statusFor("toOpenApiResponses", code, options.httpStatus);
    byStatus[status] ??= { codes: new Set(), bodies: [] };
    byStatus[status].codes.add(code);
    byStatus[status].bodies.push(body);
  };
  add("success", success);
  for (const [code, details] of [errors, functionErrors].flatMap(Object.entries)) {
    add(code, schemaResultError({ [code]: details } as { code: null }).options[0] as z.ZodType);
  }
  return Object.fromEntries(
    Object.entries(byStatus).map(([status, { codes, bodies }]) => [
      status,
      {
        description: [...codes].join(", "),
        content: { "application/json": { schema: toJsonSchema(bodies) } },
      },
    ]),
  );
}

let lastAnchor = 0;

function toJsonSchema(bodies: z.ZodType[]): object {
  const { anyOf = [], $defs } = z.toJSONSchema(z.union(bodies), {
    // The wire holds the input side of a codec.
    io: "input",
    metadata: withoutIds as typeof z.globalRegistry,
    unrepresentable({ zodSchema, message }) {
      const { type, coerce } = zodSchema._zod.def as { type: string; coerce?: boolean };
      if (type === "date" && coerce) return { type: "string", format: "date-time" };
      if (/void|undefined|custom/.test(type)) return "any";
      throw new TypeError(`${message}: use z.codec`);
    },
  });
  const schema = anyOf[1] ? { anyOf } : (anyOf[0] as object);
  if (!$defs) return schema;

  // Only recursion leaves `$defs`. In a document, "#/$defs/..." would start at the document's root,
  // whereas an anchor is found wherever the entry is put.
  const prefix = `result${++lastAnchor}`;
  for (const [name, definition] of Object.entries($defs)) definition.$anchor = prefix + name;
  const text = JSON.stringify({ ...schema, $defs });
  return JSON.parse(text.replaceAll('"$ref":"#/$defs/', `"$ref":"#${prefix}`));
}

// An `id` would move a shared schema to `$defs`; without one it is written out where it is used.
const withoutIds = {
  get(schema: z.ZodType): object {
    const { id, ...meta } = z.globalRegistry.get(schema) ?? {};
    return meta;
  },
};
