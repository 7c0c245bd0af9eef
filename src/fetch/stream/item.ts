import { acceptsUndeclared, literalValuesOf } from "../../inspect/accepts";
import { defOf, type Schema } from "../../inspect/definition";
import { partsOf, unwrapSchema, wrappedSchemasOf } from "../../inspect/traverse";
import { isObject, typeTagOf, valueAt } from "../../internal/values";
import { withJsonCoercion } from "../../json/coercion";
import { reasonInJson } from "../../network/messages";
import type { ReadOutcome } from "../../response/formats";
import { type Result, withCauseOf } from "../../result";
import { runSync } from "../../validate/run-schema";
import { readOutcomeToResult, undeclaredError } from "../interpret";
import type { Received } from "../receive";

// Decides what one event of a stream is: data, an error from the server, or a ping to skip.

const pingNames: unknown[] = ["ping", "heartbeat", "keep-alive", "keepalive"];

/**
 * Returns the result for an event that has been checked against `schema`, or `undefined` to skip it.
 * A server's error may match a schema by accident, if its fields are optional or are stripped. So it is
 * a failure even then, unless the schema asks for it.
 */
export function eventToResult(
  name: string,
  event: Received,
  outcome: ReadOutcome | undefined,
  schema: Schema,
): Result | undefined {
  const json = event.body.kind === "json" ? event.body.json : undefined;
  const isServerError = name === "error" || looksLikeError(json);
  const item = outcome && readOutcomeToResult("createClient", outcome, event);
  if (item && outcome.kind === "valid") {
    if (item.status === "error") return item;
    const hidesError = isServerError
      ? !asksForError(schema, json, item.data)
      : losesErrorNumber(json, item.data);
    return hidesError ? undeclaredError(event) : item;
  }
  if (isServerError) return withCauseOf(undeclaredError(event), item);
  const isPing = pingNames.includes(name || valueAt(json, ["type"]));
  return isPing ? undefined : item;
}

export function looksLikeError(json: unknown): json is Record<"error" | "type", unknown> {
  return isObject<"error" | "type">(json) && (json.type === "error" || hasErrorField(json));
}

// Some APIs send `"error": ""`, `0`, `false` or `null` with every item. Any other number may be a
// measurement, so it counts only if it is an HTTP error status, or is all that the item holds.
function hasErrorField(json: { error: unknown }): boolean {
  const { error } = json;
  if (typeof error !== "number") return Boolean(error);
  return /^[45]\d\d$/.test(String(error)) || (error !== 0 && Object.keys(json).length === 1);
}

// Nor is a number in `error` a measurement if the schema finds nothing at all to keep of the item.
function losesErrorNumber(json: unknown, parsed: unknown): boolean {
  const hasErrorNumber = isObject<"error">(json) && Boolean(json.error);
  return hasErrorNumber && typeTagOf(parsed) === "Object" && !Object.keys(parsed as object).length;
}

/**
 * Tells whether the schema declares what marks this item as an error. That is judged on its input side,
 * since a transform may rename a field. No schema sees an event's name, so none can ask for that alone.
 */
function asksForError(schema: Schema, json: unknown, parsed: unknown): boolean {
  if (!looksLikeError(json)) return false;
  // Of a union, only the option that accepted the item counts.
  const acceptsItem = (option: Schema) =>
    runSync(withJsonCoercion(option), json).kind !== "invalid";
  return unwrapChosen(schema, acceptsItem)
    .map(defOf)
    .some((def) => {
      const { type: typeField, error: errorField } = def.shape ?? {};
      // The input side of a `z.preprocess` is unknown, so there the parsed item has to tell.
      if (def.type === "transform") return looksLikeError(parsed);
      if (acceptsUndeclared(def) || def.type === "custom") return true;
      if (errorField && hasErrorField(json)) return true;
      if (!typeField || json.type !== "error") return false;
      // `type: z.string()` accepts "error" without asking for it. That will do if nothing is lost.
      const isLiteral = unwrapSchema(typeField).flatMap(literalValuesOf).includes("error");
      if (isLiteral) return true;
      const reason = reasonInJson(json);
      if (reason !== undefined) return containsText(parsed, reason);
      // The reason may be in a field that we do not know, so the schema must read one beside the type.
      const others = Object.keys(json).filter((key) => key !== "type");
      const readsOther = others.some((key) => def.shape?.[key]);
      return !others.length || (readsOther && !hasErrorField(json));
    });
}

function containsText(value: unknown, text: string, levelsLeft = 5): boolean {
  if (!isObject(value) || !levelsLeft) return typeof value === "string" && value.includes(text);
  return Object.values(value).some((child) => containsText(child, text, levelsLeft - 1));
}

/** Like `unwrapSchema`, but of each union it follows only the first option that `isChosen`. */
function unwrapChosen(schema: Schema, isChosen: (option: Schema) => boolean): Schema[] {
  return partsOf(
    schema,
    (part) => defOf(part).options?.filter(isChosen).slice(0, 1) ?? wrappedSchemasOf(part),
  ).all;
}
