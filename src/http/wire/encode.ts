import { nameOfError } from "../../internal/kind";
import { after, type Eventual } from "../../internal/settle";
import { fieldOf } from "../../validate/field";
import { orFunctionFailure } from "../../validate/function";
import { oneWay } from "../../validate/inspect";
import { invalidAt, type Outcome } from "../../validate/run";
import type { Schema } from "../../validate/zod";
import { parseEnvelope, type Runner } from "./envelope";
import { plainJsonFor } from "./plain-json";
import { writeJson } from "./write-json";

/** Checks a result, runs its codecs and gives its JSON text. It is sync if `runner` is. */
export function encode(
  caller: string,
  schema: Schema,
  result: unknown,
  runner: Runner,
): Eventual<Outcome<string>> {
  return after(runner(schema, result, { direction: "backward" }), (own) => {
    if (own.kind === "threw" && isEncodeError(own.cause)) throw oneWay(caller);
    const encoded = orFunctionFailure(own, result);
    if (encoded.kind !== "valid") return encoded;
    const write = plainJsonFor(schema);
    return write
      ? stringify(encoded.value, write)
      : writeAndReadBack(schema, encoded.value, runner);
  });
}

// Zod's class for a `.transform()` that is run backwards.
function isEncodeError(cause: unknown): boolean {
  return nameOfError(cause) === "ZodEncodeError";
}

function stringify(value: unknown, write: (value: unknown) => string): Outcome<string> {
  try {
    return { kind: "valid", value: write(value) };
  } catch (cause) {
    // A recursive schema lets a cycle through.
    return invalidAt([], (cause as Error).message);
  }
}

function writeAndReadBack(
  schema: Schema,
  value: unknown,
  runner: Runner,
): Eventual<Outcome<string>> {
  const written = writeJson(value, fieldOf(schema));
  if (written.kind === "refused") return invalidAt(written.path, written.cause.message);
  const text: Outcome<string> = { kind: "valid", value: written.text };
  if (!written.replaced.length && !written.droppedKeys) return text;
  // Only the schema knows whether it takes a Date's string, or a missing key, for the same value.
  return after(parseEnvelope(schema, JSON.parse(written.text), runner), (read) =>
    read.kind === "valid" ? text : read,
  );
}
