import { orBuiltInFailure } from "../../function/errors";
import type { Schema } from "../../inspect/definition";
import { oneWayTransformError } from "../../inspect/encodable";
import { fieldOf } from "../../inspect/field";
import { fileSchemaOf } from "../../inspect/result-files";
import { type MaybePromise, whenReady } from "../../internal/promises";
import { usageError } from "../../internal/usage-errors";
import { errorNameOf } from "../../internal/values";
import {
  acceptsWrittenDates,
  uncheckedStringifyFor,
  writeJsonFor,
} from "../../json/write-by-schema";
import { assertResult, type Failure, type Result, type Success } from "../../result";
import { invalidAt, type Outcome, type Runner } from "../../validate/outcome";
import { isNoContentStatus, type OutgoingResponse, type ResponseFormat } from "../formats";
import { parseEnvelope } from "../read/envelope";
import { statusFor } from "../status";
import { toFileResponse } from "./file-response";
import { formatEvent } from "./format-event";
import { type JsonBody, jsonBodyFor } from "./json-body";

// Writes a result as the status, headers and body of a response, or as the text of one event.

/** How results are written for one call. */
export type Writer = {
  caller: string;
  format: ResponseFormat;
  /** Runs the result schema. If it is sync, so is writing. */
  runner: Runner;
  /** Set once a stream has started. The body is then the text of a server-sent event. */
  isEvent?: boolean;
};

/** Checks a result against the schema, strips and encodes it, and writes it. */
export function writeResult(
  writer: Writer,
  result: unknown,
): MaybePromise<Outcome<OutgoingResponse>> {
  const { caller, format, runner, isEvent } = writer;
  return whenReady(encodeResult(caller, format.result, result, runner), (encoded) => {
    if (encoded.kind !== "valid") return encoded;
    assertResult(caller, result, `a result, and a schema from schemaResult`);
    const status = statusFor(
      caller,
      result.status === "success" ? "success" : result.code,
      format.httpStatus,
    );
    if (isNoContentStatus(status) && (result.status === "error" || result.data != null)) {
      const expected = `a success without data under ${status}, the httpStatus.success`;
      throw usageError(caller, expected, result, "use 200 to send a body");
    }
    if (result.status === "success" && fileSchemaOf(format.result)) {
      return {
        kind: "valid",
        value: toFileResponse((encoded.value as Success<Blob>).data, status),
      };
    }

    const pickBody = (value: Result) => jsonBodyFor(value, status, format.envelope, isEvent);
    return whenReady(
      serializeResult(format.result, encoded.value as Result, pickBody, runner),
      (json) =>
        json.kind === "valid"
          ? {
              kind: "valid",
              value: toTextResponse(result, status, json.value, format.envelope, isEvent),
            }
          : json,
    );
  });
}

/** Writes a failure that the library made, which needs no check against a schema. */
export function writeFailure(
  failure: Failure,
  status: number,
  envelope: boolean | undefined,
  isEvent = false,
): OutgoingResponse {
  const { type, value } = jsonBodyFor(failure, status, envelope, isEvent);
  return toTextResponse(failure, status, { type, text: JSON.stringify(value) }, envelope, isEvent);
}

function toTextResponse(
  result: Result,
  status: number,
  { type, text }: SerializedBody,
  envelope: boolean | undefined,
  isEvent: boolean | undefined,
): OutgoingResponse {
  if (isEvent) {
    const name = envelope === false && result.status === "error" ? "error" : "";
    return { status, headers: {}, body: formatEvent(name, text) };
  }
  if (text === undefined || isNoContentStatus(status)) return { status, headers: {}, body: null };
  return { status, headers: { "content-type": type }, body: text };
}

const encodeOptions = { direction: "backward" } as const;

/** Checks a result, strips its undeclared fields, and runs its codecs backwards. */
function encodeResult(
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
type SerializedBody = { type: string; text: string | undefined };

/** Writes the part of an encoded result that `pickBody` chooses. It fails for a value that JSON would
 * silently change, such as `NaN` or a `Set`. */
function serializeResult(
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
