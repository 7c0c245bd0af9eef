import { isObject } from "../../internal/kind";
import { after, type Eventual } from "../../internal/settle";
import { orFunctionFailure } from "../../validate/function";
import type { Outcome, RunOptions } from "../../validate/run";
import { wireSideOf } from "../../validate/wire-side";
import type { Schema } from "../../validate/zod";

// An envelope is a result as it travels: JSON of the form `{ status, ... }`.

/** Runs a schema, at once or waiting. */
export type Runner = (schema: Schema, value: unknown, options?: RunOptions) => Eventual<Outcome>;

/** Parses an envelope by a result schema, or as a failure that any endpoint may send. */
export function parseEnvelope(schema: Schema, json: unknown, runner: Runner): Eventual<Outcome> {
  const wireSide = wireSideOf(schema);
  return after(runner(wireSide, json), (own) => {
    const lacksData = isObject(json) && json.status === "success" && !("data" in json);
    if (!lacksData) return orFunctionFailure(own, json);
    if (own.kind === "valid" && isObject(own.value) && "data" in own.value) return own;
    // JSON drops a key that holds `undefined`, so that is what the sender may have had.
    return after(runner(wireSide, { ...json, data: undefined }), (restored) =>
      hasNoPayload(restored) ? restored : own,
    );
  });
}

/** Tells whether a result schema gave a success that holds `null` or `undefined`. */
export function hasNoPayload(outcome: Outcome): boolean {
  if (outcome.kind !== "valid" || !isObject(outcome.value)) return false;
  return outcome.value.status === "success" && outcome.value.data == null;
}
