import * as z from "zod";
import { unsent } from "../../form/missing";
import { defOf, type Schema, valuesOf } from "../../inspect/definition";
import { fieldOf } from "../../inspect/field";
import { absentTypes, partsOf, surfaceOf } from "../../inspect/traverse";
import type { JsonSchema } from "./components";

/** Where a value travels. A URL and a form hold text. */
export type Place = "response" | "json" | "url" | "form";

type Describe = (schema: Schema) => JsonSchema;

/** Corrects Zod's JSON Schema for one part, where OpenAPI or the wire differ from what Zod means. */
export function adjust(schema: Schema, json: JsonSchema, place: Place, describe: Describe): void {
  const { type, shape } = defOf(schema);
  // Zod means "frozen". To OpenAPI it means "never in a request".
  if (type === "readonly") delete json.readOnly;
  // Zod means "bytes". To a generator it means "text in this encoding".
  if (json.format === "binary") delete json.contentEncoding;
  if (type === "pipe") addRulesOfOutput(schema, json, describe);
  dropImplied(schema, json);
  // In a form, a missing checkbox or list is off or empty, and never its default.
  if (place === "form" && "default" in json && unsent(fieldOf(schema), "browser").hasBox) {
    delete json.default;
  }
  // On the input side a field with a default is optional, but a response always has it.
  if (shape && place === "response" && (json.properties || json.required)) {
    const required = Object.keys(shape).filter((key) => shape[key] && isAlwaysSent(shape[key]));
    if (required.length) json.required = required;
    else delete json.required;
  }
}

// In `z.string().pipe(z.email())` both sides check the same value.
function addRulesOfOutput(pipe: Schema, json: JsonSchema, describe: Describe): void {
  const { out } = defOf(pipe);
  const kindOf = ({ type }: JsonSchema) => (type === "integer" ? "number" : type);
  const isScalar = kindOf(json) === "string" || kindOf(json) === "number";
  const converts = (part: Schema) => defOf(part).transform || defOf(part).type !== kindOf(json);
  const parts = partsOf(pipe).all.filter((part) => defOf(part).transform || !defOf(part).out);
  if (!out || !isScalar || parts.filter((part) => !isLiteral(part)).some(converts)) return;

  const rules = describe(out);
  if (kindOf(rules) !== kindOf(json)) return;
  for (const [keyword, rule] of Object.entries(rules)) {
    if (json[keyword] === undefined || rule === "integer") json[keyword] = rule;
    else if (json[keyword] !== rule && keyword !== "type") {
      json.allOf = [...(json.allOf ?? []), { [keyword]: rule }];
    }
  }
}

const isLiteral = (part: Schema) => ["literal", "enum"].includes(defOf(part).type);

const standardFormats = ["date-time", "date", "time", "duration", "email", "uuid", "ipv4", "ipv6"];

// What the type or the format says already. Swagger UI would make its examples from these.
function dropImplied(schema: Schema, json: JsonSchema): void {
  if (json.minimum === Number.MIN_SAFE_INTEGER) delete json.minimum;
  if (json.maximum === Number.MAX_SAFE_INTEGER) delete json.maximum;
  if (defOf(schema).type !== "string" || !standardFormats.includes(String(json.format))) return;
  const isOwn = json.format === "email" && json.pattern !== z.regexes.email.source;
  if (!isOwn) delete json.pattern;
}

function isAlwaysSent(field: Schema): boolean {
  const surface = surfaceOf(field);
  const types = surface.map((part) => defOf(part).type);
  const firstToDecide = types.find((type) => type === "nonoptional" || absentTypes.includes(type));
  if (firstToDecide) return firstToDecide === "nonoptional";
  return !surface.some(
    (part) => defOf(part).type === "literal" && valuesOf(part).includes(undefined),
  );
}
