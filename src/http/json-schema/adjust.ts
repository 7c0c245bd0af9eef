import * as z from "zod";
import { readMissing } from "../../form/missing";
import { literalValuesOf, undefinedTypes } from "../../inspect/accepts";
import { defOf, type Schema } from "../../inspect/definition";
import { fieldOf } from "../../inspect/field";
import { partsOf, unwrapSchema } from "../../inspect/traverse";
import type { JsonSchema } from "./components";

// Corrects Zod's JSON Schema where it would mislead a reader of OpenAPI, or a code generator.

/** Where a value is sent: in a response, or in a request's JSON body, URL or form. */
export type ValueLocation = "response" | "json" | "url" | "form";

type Converter = (schema: Schema) => JsonSchema;

/** Changes `json`, which Zod has made for `schema`, in place. `convert` describes another schema. */
export function adjustJsonSchema(
  schema: Schema,
  json: JsonSchema,
  location: ValueLocation,
  convert: Converter,
): void {
  const { type, shape } = defOf(schema);
  // Zod means "frozen". To OpenAPI it means "never in a request".
  if (type === "readonly") delete json.readOnly;
  // Zod means "bytes". To a generator it means "text in this encoding".
  if (json.format === "binary") delete json.contentEncoding;
  if (type === "pipe") addOutputRules(schema, json, convert);
  dropImpliedRules(schema, json);
  // In a form, a missing checkbox is unchecked and a missing list is empty. The default never applies.
  if (
    location === "form" &&
    "default" in json &&
    readMissing(fieldOf(schema), "browser").hasCheckbox
  ) {
    delete json.default;
  }
  // Zod describes the input, where a field with a default is optional. A response always has that field.
  if (shape && location === "response" && (json.properties || json.required)) {
    const required = Object.keys(shape).filter((key) => shape[key] && isAlwaysSent(shape[key]));
    if (required.length) json.required = required;
    else delete json.required;
  }
}

// Zod describes only the first side of a pipe. In `z.string().pipe(z.email())` both sides check the same
// value, so the rules of the second are added, provided that nothing in the pipe converts it.
function addOutputRules(pipe: Schema, json: JsonSchema, convert: Converter): void {
  const { out } = defOf(pipe);
  const baseTypeOf = ({ type }: JsonSchema) => (type === "integer" ? "number" : type);
  const isScalar = baseTypeOf(json) === "string" || baseTypeOf(json) === "number";
  const converts = (part: Schema) => defOf(part).transform || defOf(part).type !== baseTypeOf(json);
  const stages = partsOf(pipe).all.filter((part) => defOf(part).transform || !defOf(part).out);
  if (!out || !isScalar || stages.filter((part) => !isLiteralOrEnum(part)).some(converts)) return;

  const rules = convert(out);
  if (baseTypeOf(rules) !== baseTypeOf(json)) return;
  for (const [keyword, rule] of Object.entries(rules)) {
    if (json[keyword] === undefined || rule === "integer") json[keyword] = rule;
    else if (json[keyword] !== rule && keyword !== "type") {
      json.allOf = [...(json.allOf ?? []), { [keyword]: rule }];
    }
  }
}

const isLiteralOrEnum = (part: Schema) => ["literal", "enum"].includes(defOf(part).type);

const standardFormats = ["date-time", "date", "time", "duration", "email", "uuid", "ipv4", "ipv6"];

// Drops limits and patterns that the type or the format already implies. Swagger UI would build
// unreadable examples from them.
function dropImpliedRules(schema: Schema, json: JsonSchema): void {
  if (json.minimum === Number.MIN_SAFE_INTEGER) delete json.minimum;
  if (json.maximum === Number.MAX_SAFE_INTEGER) delete json.maximum;
  if (defOf(schema).type !== "string" || !standardFormats.includes(String(json.format))) return;
  const isCustomPattern = json.format === "email" && json.pattern !== z.regexes.email.source;
  if (!isCustomPattern) delete json.pattern;
}

// A field is always in the JSON unless its value may be `undefined`.
function isAlwaysSent(field: Schema): boolean {
  const parts = unwrapSchema(field);
  const types = parts.map((part) => defOf(part).type);
  const outermost = types.find((type) => type === "nonoptional" || undefinedTypes.includes(type));
  if (outermost) return outermost === "nonoptional";
  return !parts.some(
    (part) => defOf(part).type === "literal" && literalValuesOf(part).includes(undefined),
  );
}
