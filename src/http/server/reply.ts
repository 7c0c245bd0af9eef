import { isReportedInvalidResult } from "../../function/errors";
import type { Reporting } from "../../function/types";
import type { HeadersOption } from "../../internal/headers";
import { isPromise, type MaybePromise, whenReady } from "../../internal/promises";
import type { OutgoingResponse } from "../../response/formats";
import { statusFor } from "../../response/status";
import { type Writer, writeFailure, writeResult } from "../../response/write/result";
import { err, type Failure, type Result } from "../../result";
import { type FailedOutcome, outcomeToFailure } from "../../validate/outcome";
import { mergeResponseHeaders } from "./reply-headers";

// A reply is a result together with the response that will be sent for it. This file makes replies,
// and keeps the details of a server's own bug away from its client.

export type Reply = { result: Result; outgoing: OutgoingResponse };

/** A writer whose format also has the hooks for logging. */
export type ReplyWriter = Writer & { format: Reporting };

/**
 * The reply for what the user's code returned. If that breaks the schema, it is a 500 without any of it.
 * But a router's `before` serves many endpoints, so its failure `mayBeUndeclared`. Then only the code
 * and the message are sent, since no schema says which details are safe.
 */
export function checkedReply(
  writer: ReplyWriter,
  returned: unknown,
  mayBeUndeclared = false,
): MaybePromise<Reply> {
  if (isReportedInvalidResult(returned)) return uncheckedReply(writer, returned);
  const result = returned as Result;
  return whenReady(writeResult(writer, result), (written) => {
    if (written.kind === "valid") return { result, outgoing: written.value };
    if (!mayBeUndeclared) return uncheckedReply(writer, reportInvalidResult(writer, written));
    const { code, message } = result as Failure;
    return { result, outgoing: uncheckedReply(writer, err(code, message)).outgoing };
  });
}

/** The reply for a failure that the library made. `status` replaces the usual one for its code. */
export function uncheckedReply(
  { caller, format, isEvent }: ReplyWriter,
  failure: Failure,
  status?: number,
): Reply {
  const usualStatus = statusFor(caller, failure.code, format.httpStatus);
  // Not even the issues of an invalid result are sent, because their paths can hold keys of the data.
  const sent =
    failure.code === "INVALID_RESULT"
      ? err(failure.code, "Invalid result", { issues: [] })
      : failure;
  return {
    result: failure,
    outgoing: writeFailure(sent, status ?? usualStatus, format.envelope, isEvent),
  };
}

/** Makes the `INVALID_RESULT` for a result that cannot be sent, and passes it to `onInvalid`. */
export function reportInvalidResult({ format }: ReplyWriter, outcome: FailedOutcome): Failure {
  const failure = outcomeToFailure("INVALID_RESULT", outcome);
  const reporting = (format.onInvalid ?? console.error)(failure);
  if (isPromise(reporting)) reporting.then(undefined, console.error);
  return failure;
}

const serverBugCodes = ["INVALID_RESULT", "UNEXPECTED_ERROR"];

export function replyToResponse(
  { result, outgoing }: Reply,
  userHeaders: HeadersOption | undefined,
): Response {
  const { status, headers, body } = outgoing;
  const isServerBug = result.status === "error" && serverBugCodes.includes(result.code);
  // Hono's Node adapter would load a blob that has no type into memory.
  const content = body instanceof Blob && !body.type ? body.stream() : body;
  return new Response(content, {
    status,
    headers: mergeResponseHeaders(headers, userHeaders, isServerBug),
  });
}
