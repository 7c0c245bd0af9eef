import { errorNameOf, valueAt } from "../internal/values";
import { describeNotJson, type NotJson } from "../json/parse-json";
import { err, type Failure, withCause, withCauseOf } from "../result";
import { abortChecks } from "./abort-checks";
import type { Interrupted } from "./deadline";
import { httpErrorMessage, messageAbout, type ReplySummary } from "./messages";
import { redactText } from "./redact";

// Makes the failures that the fetch functions return.

export type WhyNotReceived =
  | Interrupted
  | { kind: "broken"; cause: unknown; response?: object | undefined }
  | { kind: "too-large"; maxBytes: number };

export function notReceivedFailure(url: string, why: WhyNotReceived): Failure {
  const fail = (code: string, problem: string, cause?: unknown) =>
    withCause(err(code, messageAbout({ url }, problem)), cause);
  switch (why.kind) {
    case "timeout":
      return fail("TIMEOUT", `timed out after ${why.timeoutMs} ms`);
    case "aborted":
      return fail("ABORTED", "aborted", why.cause);
    case "too-large":
      return fail("RESPONSE_TOO_LARGE", `the body is over ${why.maxBytes} bytes`);
    case "broken": {
      const { cause, response } = why;
      const reason = redactText(networkErrorReason(cause), url);
      if (isTimeoutError(cause)) return fail("TIMEOUT", reason, cause);
      const wasAborted = abortChecks.get(response ?? (cause as object))?.();
      return fail(wasAborted ? "ABORTED" : "NETWORK_ERROR", reason, cause);
    }
  }
}

/** `AbortSignal.timeout` gives an error of this name, as does a client with its own deadline. */
export function isTimeoutError(cause: unknown): boolean {
  return errorNameOf(cause) === "TimeoutError";
}

// Node's own message is only "fetch failed". The reason is in its cause.
function networkErrorReason(error: unknown): string {
  const paths = [["cause", "message"], ["cause", "code"], ["message"], []];
  const reasons = paths.map((path) => valueAt(error, path));
  return (
    reasons.filter((reason) => typeof reason === "string").find(Boolean) ?? "the request failed"
  );
}

// How much of an error's body goes into the details.
const excerptLength = 1024;

/** `HTTP_ERROR`. `sent` is the failure that the body holds, if the schema does not declare it. */
export function httpError(reply: ReplySummary, sent?: Failure): Failure {
  return statusFailure("HTTP_ERROR", reply, sent && { code: sent.code.slice(0, excerptLength) });
}

/** A failure with the HTTP status and the start of the body. `details` adds to those, or replaces them. */
export function statusFailure(code: string, reply: ReplySummary, details?: object): Failure {
  const body = reply.body.text.slice(0, excerptLength);
  return err(code, httpErrorMessage(reply), { httpStatus: reply.status, body, ...details });
}

/** `INVALID_JSON`, for a 2xx body. That may be someone's data, so the message never quotes it. */
export function invalidJsonFailure(reply: Omit<ReplySummary, "body">, body: NotJson): Failure {
  const message = messageAbout(reply, `HTTP ${reply.status}, the body is ${describeNotJson(body)}`);
  return withCause(err("INVALID_JSON", message), body.cause);
}

/** The `INVALID_RESULT` of a 2xx body, with the URL before its message or before another `problem`. */
export function invalidBodyFailure(
  reply: ReplySummary,
  invalid: Failure,
  problem = invalid.message,
): Failure {
  return withCauseOf({ ...invalid, message: messageAbout(reply, problem) }, invalid);
}
