import { orBuiltInFailure } from "../../function/errors";
import { defOf, type Schema } from "../../inspect/definition";
import { dataSchemasOf, unwrapSchema } from "../../inspect/traverse";
import { type MaybePromise, whenReady } from "../../internal/promises";
import { isObject, valueAt } from "../../internal/values";
import { withJsonCoercion } from "../../json/coercion";
import { ok, type Result } from "../../result";
import { causeOfOutcome, type Outcome, type Runner } from "../../validate/outcome";
import { runWaiting } from "../../validate/run-schema";
import {
  type IncomingResponse,
  isNoContentStatus,
  isSuccessStatus,
  type ReadOutcome,
} from "../formats";

// Reads the default format, in which the body is the whole result: JSON of the form `{ status, ... }`.

/** A failure counts under any HTTP status, but a success only under a 2xx. */
export async function readEnvelope(
  result: Schema,
  { status, body }: IncomingResponse,
): Promise<ReadOutcome> {
  if (isNoContentStatus(status) && body.kind === "empty") {
    const outcome = await parseEmptySuccess(result, [null, undefined]);
    if (outcome) return outcome;
  }
  const is2xx = isSuccessStatus(status);
  if (body.kind !== "json") return is2xx ? { kind: "not-json", body } : { kind: "undeclared" };
  if (!is2xx && valueAt(body.json, ["status"]) !== "error") return { kind: "undeclared" };

  const outcome = await parseEnvelope(result, body.json);
  return is2xx || outcome.kind === "valid"
    ? outcome
    : { kind: "undeclared", cause: causeOfOutcome(outcome) };
}

/** Parses a result that came as JSON. It also accepts the built-in failures that any handler may send. */
export function parseEnvelope(
  result: Schema,
  json: unknown,
  runner: Runner = runWaiting,
): MaybePromise<Outcome> {
  const schema = withJsonCoercion(result);
  return whenReady(runner(schema, json), (outcome) => {
    const lacksData = isObject<"status">(json) && json.status === "success" && !("data" in json);
    if (!lacksData) return orBuiltInFailure(outcome, json);
    if (outcome.kind === "valid" && isObject(outcome.value) && "data" in outcome.value)
      return outcome;
    // JSON drops a key that holds `undefined`, so try again with what the sender may have had.
    return whenReady(runner(schema, { ...json, data: undefined }), (retried) =>
      isEmptySuccess(retried) ? retried : outcome,
    );
  });
}

/** The success that an empty body stands for, with the first of `candidates` that the schema accepts. */
export async function parseEmptySuccess(
  result: Schema,
  candidates: (null | undefined)[],
): Promise<Outcome | undefined> {
  for (const candidate of candidates) {
    const outcome = await runWaiting(result, ok(candidate));
    const parsed = outcome.kind === "valid" ? (outcome.value as Result | undefined) : undefined;
    if (parsed?.status !== "success") continue;
    if (!dataSchemasOf(result).some((schema) => isMadeUpByCoercion(parsed.data, schema)))
      return outcome;
  }
  return undefined;
}

/** For data that was parsed from nothing. A default is fine, but not the 0 that `z.coerce` makes of `null`. */
export function isMadeUpByCoercion(data: unknown, schema: Schema): boolean {
  return data != null && unwrapSchema(schema).some((part) => defOf(part).coerce);
}

/** Tells whether an outcome is a success whose data is `null` or `undefined`. */
export function isEmptySuccess(outcome: Outcome): boolean {
  if (outcome.kind !== "valid" || !isObject<"status" | "data">(outcome.value)) return false;
  return outcome.value.status === "success" && outcome.value.data == null;
}
