import { isReportedInvalidResult } from "../../function/errors";
import type { Reporting } from "../../function/types";
import type { HeadersOption } from "../../internal/headers";
import { isPromise, type MaybePromise, tryCatch, whenReady } from "../../internal/promises";
import { valueAt } from "../../internal/values";
import { fetchErrors } from "../../network/fetch-errors";
import { startsWithRecentMessage } from "../../network/recent-messages";
import type { OutgoingResponse } from "../../response/formats";
import { statusFor } from "../../response/status";
import { variantsOf } from "../../response/variants";
import { type Writer, writeFailure, writeResult } from "../../response/write/write-result";
import { err, type Failure, type Result } from "../../result";
import type { Invalid } from "../../validate/issues";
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

const builtInProblem =
  /: (HTTP \d{3}(,|$)|timed out after \d+ ms$|(connect|getaddrinfo|read) E[A-Z_]+)/;

/**
 * Tells whether a failure has the message of a fetch function, which names another service and quotes it.
 * A copy under another code keeps only that message, and a user's own may start with a URL too.
 */
function isFromFetch({ code, message }: Failure): boolean {
  if (!/^(\w+:\/\/.*|(\/\S*|Response)( \(redirected .*)?): /.test(message)) return false;
  // These two tests also find a failure that is old, or came from another process, as through a cache.
  const looksBuiltIn = Object.hasOwn(fetchErrors, code) || builtInProblem.test(message);
  return looksBuiltIn || startsWithRecentMessage(message);
}

/** A failure from a call to another service, without its URL and what that service sent. */
function withoutOtherService(failure: Failure): Failure {
  const { code } = failure;
  if (code === "INVALID_RESULT") return err(code, "Invalid result", { issues: [] });
  if (code !== "HTTP_ERROR") return { ...failure, message: code };
  return err(code, code, { httpStatus: valueAt(failure, ["details", "httpStatus"]), body: "" });
}

/**
 * The reply for a failure of a router's `before`. That serves many endpoints, so its code need not be
 * declared. Then the details are left out, since no schema says which of them are safe.
 */
export async function replyForBefore(writer: ReplyWriter, failure: Failure): Promise<Reply> {
  if (isReportedInvalidResult(failure)) return uncheckedReply(writer, failure);
  const shown = isFromFetch(failure) ? withoutOtherService(failure) : failure;
  const outcome = await writeResult(writer, shown);
  const isDeclared = outcome.kind === "valid";
  const response = isDeclared
    ? outcome.value
    : uncheckedReply(writer, err(shown.code, shown.message)).response;

  const isOtherServiceDown = isFromFetch(failure) && response.status >= 500;
  // An undeclared code of the user's is a 500 only because nothing gives it a status.
  const isUnknownCode = !isDeclared && response.status === 500;
  if (isOtherServiceDown || isUnknownCode) logSafely(writer.format.onThrow, failure);
  return { result: failure, response };
}

/**
 * The reply for a failure of `context`, `guard` or the handler, which the endpoint must declare.
 * `INVALID_RESULT` needs no declaring. One from a fetch would pass, and show the other service's URL.
 */
export function replyForFailure(writer: ReplyWriter, failure: Failure): MaybePromise<Reply> {
  const isDeclared = () =>
    variantsOf(writer.caller, writer.format.result).some(({ code }) => code === failure.code);
  const revealsService = failure.code === "INVALID_RESULT" && isFromFetch(failure) && !isDeclared();
  if (!revealsService) return checkedReply(writer, failure);
  logSafely(writer.format.onInvalid, failure as Invalid<"INVALID_RESULT">);
  return uncheckedReply(writer, failure);
}

/** Makes the `INVALID_RESULT` for a result that cannot be sent, and passes it to `onInvalid`. */
export function reportInvalidResult({ format }: ReplyWriter, outcome: FailedOutcome): Failure {
  const failure = outcomeToFailure("INVALID_RESULT", outcome);
  const logging = (format.onInvalid ?? console.error)(failure);
  if (isPromise(logging)) logging.then(undefined, console.error);
  return failure;
}

/** A hook that was written for errors may throw when it gets a failure. That must not change the reply. */
function logSafely<F>(hook: ((failure: F) => unknown) | undefined, failure: F): void {
  void tryCatch(() => (hook ?? console.error)(failure), console.error);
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
