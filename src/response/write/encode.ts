import { orFunctionFailure } from "../../function/result-function";
import type { Schema } from "../../inspect/definition";
import { fieldOf } from "../../inspect/field";
import { oneWay } from "../../inspect/traverse";
import { after, type Eventual } from "../../internal/promises";
import { nameOfError } from "../../internal/values";
import { plainJsonFor } from "../../json/fast-write";
import { writeJson } from "../../json/write";
import type { Result } from "../../result";
import { invalidAt, type Outcome, type Runner } from "../../validate/outcome";
import type { Payload } from "../formats";
import { parseEnvelope } from "../read/envelope";

/** Checks a result, strips it and runs its codecs. It is sync if `runner` is. */
export function encode(
  caller: string,
  schema: Schema,
  result: unknown,
  runner: Runner,
): Eventual<Outcome> {
  return after(runner(schema, result, backward), (own) => {
    // Zod's class for a `.transform()` that is run backwards.
    if (own.kind === "threw" && nameOfError(own.cause) === "ZodEncodeError") throw oneWay(caller);
    return orFunctionFailure(own, result);
  });
}

const backward = { direction: "backward" } as const;

/** A payload as text. There is none for `undefined`. */
export type Json = { type: string; text: string | undefined };

/** Writes the part of an encoded result that `pick` gives, unless JSON would ruin a value in it. */
export function toJson(
  schema: Schema,
  encoded: Result,
  pick: (result: Result) => Payload,
  runner: Runner,
): Eventual<Outcome<Json>> {
  const { type, value } = pick(encoded);
  const stringify = plainJsonFor(schema);
  if (stringify) {
    try {
      return { kind: "valid", value: { type, text: stringify(value) } };
    } catch (cause) {
      // A recursive schema lets a cycle through.
      return invalidAt([], (cause as Error).message);
    }
  }

  const whole = writeJson(encoded, fieldOf(schema));
  if (whole.kind === "refused") return invalidAt(whole.path, whole.cause.message);
  const text =
    value === encoded ? whole.text : JSON.stringify(pick(JSON.parse(whole.text) as Result).value);
  const written: Outcome<Json> = { kind: "valid", value: { type, text } };
  if (!whole.replaced.length && !whole.droppedKeys) return written;
  // Only the schema knows whether it takes a Date's string, or a missing key, for the same value.
  return after(parseEnvelope(schema, JSON.parse(whole.text), runner), (read) =>
    read.kind === "valid" ? written : read,
  );
}
