import { orBuiltInFailure } from "../../function/errors";
import type { Schema } from "../../inspect/definition";
import { fieldOf } from "../../inspect/field";
import { oneWayTransformError } from "../../inspect/traverse";
import { type MaybePromise, whenReady } from "../../internal/promises";
import { errorNameOf } from "../../internal/values";
import {
  acceptsWrittenDates,
  uncheckedStringifyFor,
  writeJsonFor,
} from "../../json/write-by-schema";
import type { Result } from "../../result";
import { invalidAt, type Outcome, type Runner } from "../../validate/outcome";
import { parseEnvelope } from "../read/envelope";
import type { JsonBody } from "./body";

// The two steps from a handler's result to JSON text: encoding it by its schema, and serialising it.
// Both are sync if the runner that they are given is.

const encodeOptions = { direction: "backward" } as const;

/** Checks a result, strips its undeclared fields, and runs its codecs backwards. */
export function encodeResult(
  caller: string,
  schema: Schema,
  result: unknown,
  runner: Runner,
): MaybePromise<Outcome> {
  return whenReady(runner(schema, result, encodeOptions), (outcome) => {
    // Zod throws this for a `.transform()` that is run backwards.
    if (outcome.kind === "threw" && errorNameOf(outcome.cause) === "ZodEncodeError") {
      throw oneWayTransformError(caller);
    }
    return orBuiltInFailure(outcome, result);
  });
}

/** JSON text with its content type. There is no text for the value `undefined`. */
export type SerializedBody = { type: string; text: string | undefined };

/** Writes the part of an encoded result that `pickBody` chooses. It fails for a value that JSON would
 * silently change, such as `NaN` or a `Set`. */
export function serializeResult(
  schema: Schema,
  encoded: Result,
  pickBody: (result: Result) => JsonBody,
  runner: Runner,
): MaybePromise<Outcome<SerializedBody>> {
  const { type, value } = pickBody(encoded);
  const stringify = uncheckedStringifyFor(schema);
  if (stringify) {
    try {
      return { kind: "valid", value: { type, text: stringify(value) } };
    } catch (cause) {
      // A recursive schema lets a cyclic value through.
      return invalidAt([], (cause as Error).message);
    }
  }

  const whole = writeJsonFor(fieldOf(schema), encoded);
  if (whole.kind === "unwritable") return invalidAt(whole.path, whole.cause.message);
  const text =
    value === encoded
      ? whole.text
      : JSON.stringify(pickBody(JSON.parse(whole.text) as Result).value);
  const written: Outcome<SerializedBody> = { kind: "valid", value: { type, text } };
  const isHarmless = ({ original }: { original: unknown }) =>
    original instanceof Date && acceptsWrittenDates(schema);
  if (!whole.droppedKeys && whole.replaced.every(isHarmless)) return written;
  // JSON replaced a value or dropped a key. Check that a client will still accept the result.
  return whenReady(parseEnvelope(schema, JSON.parse(whole.text), runner), (readBack) =>
    readBack.kind === "valid" ? written : readBack,
  );
}
