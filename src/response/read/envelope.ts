import { orFunctionFailure } from "../../function/result-function";
import type { Schema } from "../../inspect/definition";
import { after, type Eventual } from "../../internal/promises";
import { isObject } from "../../internal/values";
import { wireSideOf } from "../../json/coercion";
import { jsonType } from "../../json/parse";
import { ok, type Result } from "../../result";
import { causeOf } from "../../validate/issues";
import type { Outcome, Runner } from "../../validate/outcome";
import { runWaiting } from "../../validate/run";
import type { Described, Incoming, Payload, Reading } from "../formats";
import { isNoContent, isSuccessful } from "../status";
import { schemaOf, type Variant } from "../variants";

// In the envelope, the body is the whole result: JSON of the form `{ status, ... }`.

export function toEnvelope(result: Result): Payload {
  return { type: jsonType, value: result };
}

/** Reads a reply. A failure counts under any status, and a success only under a 2xx. */
export async function fromEnvelope(schema: Schema, { status, body }: Incoming): Promise<Reading> {
  if (isNoContent(status) && body.kind === "empty") {
    const outcome = await parseNothing(schema, [null, undefined]);
    if (outcome) return outcome;
  }
  const isOk = isSuccessful(status);
  if (body.kind !== "json") return isOk ? { kind: "not-json", body } : { kind: "undeclared" };
  if (!isOk && !(isObject<"status">(body.json) && body.json.status === "error"))
    return { kind: "undeclared" };

  const outcome = await parseEnvelope(schema, body.json);
  return isOk || outcome.kind === "valid"
    ? outcome
    : { kind: "undeclared", cause: causeOf(outcome) };
}

export function describeEnvelope(variant: Variant): Described {
  return { type: jsonType, schema: schemaOf(variant), variant };
}

/** Parses an envelope by a result schema, or as a failure that any endpoint may send. */
export function parseEnvelope(
  schema: Schema,
  json: unknown,
  runner: Runner = runWaiting,
): Eventual<Outcome> {
  const wireSide = wireSideOf(schema);
  return after(runner(wireSide, json), (own) => {
    const lacksData = isObject<"status">(json) && json.status === "success" && !("data" in json);
    if (!lacksData) return orFunctionFailure(own, json);
    if (own.kind === "valid" && isObject(own.value) && "data" in own.value) return own;
    // JSON drops a key that holds `undefined`, so that is what the sender may have had.
    return after(runner(wireSide, { ...json, data: undefined }), (restored) =>
      hasNoPayload(restored) ? restored : own,
    );
  });
}

/** Gives the success that an empty body stands for, with the first of these that the schema takes. */
export async function parseNothing(
  schema: Schema,
  nothings: (null | undefined)[],
): Promise<Outcome | undefined> {
  for (const data of nothings) {
    const outcome = await runWaiting(schema, ok(data));
    if (hasNoPayload(outcome)) return outcome;
  }
  return undefined;
}

function hasNoPayload(outcome: Outcome): boolean {
  if (outcome.kind !== "valid" || !isObject<"status" | "data">(outcome.value)) return false;
  return outcome.value.status === "success" && outcome.value.data == null;
}
