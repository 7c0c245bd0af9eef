import { isReportedInvalidResult } from "../../function/errors";
import type { Reporting } from "../../function/types";
import type { HeadersOption } from "../../internal/headers";
import { isPromise, type MaybePromise, whenReady } from "../../internal/promises";
import type { OutgoingResponse } from "../../response/formats";
import { statusFor } from "../../response/status";
import { type Writer, writeFailure, writeResult } from "../../response/write/write-result";
import { err, type Failure, type Result } from "../../result";
import { type FailedOutcome, outcomeToFailure } from "../../validate/outcome";
import { mergeResponseHeaders } from "./reply-headers";

// A reply is a result together with the HTTP response for it. This file makes replies, and keeps the
// details of a server's own faults away from its client.

/** `result` is what the hooks get. The response may show less of it, or none. */
export type Reply = { result: Result; response: OutgoingResponse };

/** How to write a response, with the hooks for logging. */
export type ReplyWriter = Writer & { format: Reporting };

/** The reply for what the user's code returned. If that breaks the schema, it is a 500 without any of it. */
export function checkedReply(writer: ReplyWriter, returned: unknown): MaybePromise<Reply> {
  if (isReportedInvalidResult(returned)) return uncheckedReply(writer, returned);
  const result = returned as Result; // `writeResult` checks that.
  return whenReady(writeResult(writer, result), (outcome) =>
    outcome.kind === "valid"
      ? { result, response: outcome.value }
      : uncheckedReply(writer, reportInvalidResult(writer, outcome)),
  );
}

/** The reply for a failure that the library made. `status` replaces the usual one for its code. */
export function uncheckedReply(
  { caller, format, isEvent }: ReplyWriter,
  failure: Failure,
  status?: number,
): Reply {
  const usualStatus = statusFor(caller, failure.code, format.httpStatus);
  // Not even the issues of an invalid result are shown, because their paths can hold keys of the data.
  const shown =
    failure.code === "INVALID_RESULT"
      ? err(failure.code, "Invalid result", { issues: [] })
      : failure;
  const response = writeFailure(shown, status ?? usualStatus, format.envelope, isEvent);
  return { result: failure, response };
}

// The fetch functions start each message with the URL, and go on to quote the other server.
const fetchMessagePattern = /^(\w+:\/\/|\/)\S*(:| \(redirected .*:) /;

/**
 * The reply for a failure of a router's `before`. That serves many endpoints, so its code need not be
 * declared. Then the details are left out, since no schema says which of them are safe. A failure from
 * a call to another service loses its message too.
 */
export async function replyForBefore(writer: ReplyWriter, failure: Failure): Promise<Reply> {
  if (isReportedInvalidResult(failure)) return uncheckedReply(writer, failure);
  const { code } = failure;
  const isFromFetch = fetchMessagePattern.test(failure.message);
  const message = isFromFetch ? code : failure.message;

  const outcome = await writeResult(writer, { ...failure, message });
  // `INVALID_RESULT` needs no declaring, but from a fetch its issues tell of the other service's reply.
  const isSentWhole = outcome.kind === "valid" && !(isFromFetch && code === "INVALID_RESULT");
  const response = isSentWhole
    ? outcome.value
    : uncheckedReply(writer, err(code, message)).response;

  // A service that is down gives a 502 or a 504. A code of the user's gives 500 only if it has no status.
  const isServerFault = isFromFetch
    ? response.status >= 500
    : !isSentWhole && response.status === 500;
  if (isServerFault) logWith(writer.format.onThrow, failure);
  return { result: failure, response };
}

/** Makes the `INVALID_RESULT` for a result that cannot be sent, and passes it to `onInvalid`. */
export function reportInvalidResult({ format }: ReplyWriter, outcome: FailedOutcome): Failure {
  const failure = outcomeToFailure("INVALID_RESULT", outcome);
  logWith(format.onInvalid, failure);
  return failure;
}

function logWith<F>(hook: ((failure: F) => unknown) | undefined, failure: F): void {
  const logging = (hook ?? console.error)(failure);
  if (isPromise(logging)) logging.then(undefined, console.error);
}

const serverBugCodes = ["INVALID_RESULT", "UNEXPECTED_ERROR"];

/** Makes the web `Response`, with the headers that the user has set. */
export function replyToResponse(
  { result, response }: Reply,
  userHeaders: HeadersOption | undefined,
): Response {
  const { status, headers, body } = response;
  const isServerBug = result.status === "error" && serverBugCodes.includes(result.code);
  // Hono's Node adapter would load a blob that has no type into memory.
  const content = body instanceof Blob && !body.type ? body.stream() : body;
  return new Response(content, {
    status,
    headers: mergeResponseHeaders(headers, userHeaders, isServerBug),
  });
}
