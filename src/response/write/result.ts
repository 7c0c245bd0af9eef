import { fileSchemaOf } from "../../inspect/files";
import { type MaybePromise, whenReady } from "../../internal/promises";
import { usageError } from "../../internal/values";
import { assertResult, type Failure, type Result, type Success } from "../../result";
import type { Outcome, Runner } from "../../validate/outcome";
import { isNoContentStatus, type OutgoingResponse, type ResponseFormat } from "../formats";
import { statusFor } from "../status";
import { jsonBodyFor } from "./body";
import { encodeResult, type SerializedBody, serializeResult } from "./encode";
import { formatEvent } from "./events";
import { toFileResponse } from "./file";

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
              value: toOutgoing(result, status, json.value, format.envelope, isEvent),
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
  return toOutgoing(failure, status, { type, text: JSON.stringify(value) }, envelope, isEvent);
}

function toOutgoing(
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
