import * as z from "zod";
import { errorNameOf, isArray, isObject, valueAt } from "../internal/values";
import { describeNotJson, type NotJson, type ParsedBody } from "../json/parse";
import { problemToFailure } from "../response/read/problem";
import { err, type Failure, isResult, withCause, withCauseOf } from "../result";
import {
  type Invalid,
  type IssuesDetails,
  issuesSchema,
  outcomeToFailure,
} from "../validate/issues";
import type { FailedOutcome } from "../validate/outcome";
import type { NotReceived, Received } from "./receive";
import { redactText, redactUrl } from "./redact";

// The failures that the fetch functions return, and their messages. Each message names the URL.

/**
 * The failures that the fetch functions add, as a map. Put it in the schema of a result that stores
 * them or passes them on.
 *
 * @example
 * schemaResultError(["NOT_FOUND", fetchErrors]);
 */
export const fetchErrors: {
  readonly NETWORK_ERROR: null;
  readonly TIMEOUT: null;
  readonly ABORTED: null;
  readonly HTTP_ERROR: z.ZodType<HttpDetails, HttpDetails>;
  readonly INVALID_JSON: null;
  readonly INVALID_RESULT: z.ZodType<IssuesDetails, IssuesDetails>;
  readonly RESPONSE_TOO_LARGE: null;
} = /* @__PURE__ */ (() => ({
  NETWORK_ERROR: null,
  TIMEOUT: null,
  ABORTED: null,
  HTTP_ERROR: z.object({ httpStatus: z.number(), body: z.string(), code: z.string().optional() }),
  INVALID_JSON: null,
  INVALID_RESULT: issuesSchema,
  RESPONSE_TOO_LARGE: null,
}))();

export type FetchFailure =
  | Failure<"NETWORK_ERROR">
  | Failure<"TIMEOUT">
  | Failure<"ABORTED">
  | Failure<"HTTP_ERROR", { httpStatus: number; body: string; code?: string | undefined }>
  | Failure<"INVALID_JSON">
  | Invalid<"INVALID_RESULT">
  | Failure<"RESPONSE_TOO_LARGE">;

type HttpDetails = Extract<FetchFailure, { code: "HTTP_ERROR" }>["details"];

// How much of an error's body goes into the details.
const excerptLength = 1024;

/** The failure for a request that got no whole response. */
export function notReceivedFailure(ended: NotReceived): Failure {
  const fail = (code: string, problem: string, cause?: unknown) =>
    withCause(err(code, `${redactUrl(ended.url)}: ${problem}`), cause);
  switch (ended.kind) {
    case "timeout":
      return fail("TIMEOUT", `timed out after ${ended.timeoutMs} ms`);
    case "aborted":
      return fail("ABORTED", "aborted", ended.cause);
    case "too-large":
      return fail("RESPONSE_TOO_LARGE", `the body is over ${ended.maxBytes} bytes`);
    case "broken": {
      // A client with a deadline of its own, such as ky, reports it under this name.
      const code = errorNameOf(ended.cause) === "TimeoutError" ? "TIMEOUT" : "NETWORK_ERROR";
      return fail(code, redactText(networkErrorReason(ended.cause), ended.url), ended.cause);
    }
  }
}

/** The failure that a body holds, unchecked: in the envelope, or as an RFC 9457 problem. */
export function failureIn({ body }: Received): Failure | undefined {
  const json = body.kind === "json" ? body.json : undefined;
  return isResult(json) && json.status === "error" ? json : problemToFailure(json);
}

/** `HTTP_ERROR`. If the body is a failure with an undeclared code, that code goes in `details.code`. */
export function httpError(received: Received): Failure {
  const failure = failureIn(received);
  return statusFailure(
    "HTTP_ERROR",
    received,
    failure && { code: failure.code.slice(0, excerptLength) },
  );
}

/** A failure with the HTTP status and the start of the body. `details` adds to those, or replaces them. */
export function statusFailure(code: string, received: Received, details?: object): Failure {
  const body = received.body.text.slice(0, excerptLength);
  return err(code, httpErrorMessage(received), { httpStatus: received.status, body, ...details });
}

/** A message with the URL, the status, and the reason that the server gave. */
export function httpErrorMessage({ url, status, body }: Received): string {
  const reason = serverReason(body);
  return `${redactUrl(url)}: HTTP ${status}${reason ? `, ${redactText(reason, url)}` : ""}`;
}

/** `INVALID_JSON`, for a 2xx body. That may be someone's data, so the message never quotes it. */
export function invalidJsonFailure(
  { url, status }: Pick<Received, "url" | "status">,
  body: NotJson,
): Failure {
  const message = `${redactUrl(url)}: HTTP ${status}, the body is ${describeNotJson(body)}`;
  return withCause(err("INVALID_JSON", message), body.cause);
}

/** `INVALID_RESULT`, for a 2xx body that breaks the schema. `sent` is the failure that it holds. */
export function invalidBodyFailure(
  { url, body, file }: Received,
  outcome: FailedOutcome,
  sent?: Failure,
): Failure {
  const failure = outcomeToFailure("INVALID_RESULT", outcome);
  // A response that was read as a file has its bytes in `file`, and always an empty `body`.
  const problem = body.kind === "empty" && !file ? "the body is empty" : failure.message;
  const quote = sent ? redactText(`. The server sent ${sent.code}: ${sent.message}`, url) : "";
  return withCauseOf({ ...failure, message: `${redactUrl(url)}: ${problem}${quote}` }, failure);
}

function serverReason(body: ParsedBody): string | undefined {
  if (body.kind === "json") return reasonInJson(body.json);
  return body.kind === "text" ? body.text.trim() : `the body is ${describeNotJson(body)}`;
}

// Where OAuth, the AI SDK, RFC 9457, Stripe, FastAPI, JSON:API and GraphQL put the reason, best first.
const reasonFields = [
  "error_description",
  "errorText",
  "message",
  "detail",
  "title",
  "msg",
  "error",
  "errors",
];

/** Finds the reason that a server gives in the JSON of an error. */
export function reasonInJson(json: unknown, levelsLeft = 3): string | undefined {
  if (typeof json === "string") return json;
  if (!isObject(json) || !levelsLeft) return undefined;
  const candidates = isArray(json) ? [json[0]] : reasonFields.map((field) => json[field]);
  return candidates.map((candidate) => reasonInJson(candidate, levelsLeft - 1)).find(Boolean);
}

// Node's own message is only "fetch failed". The reason is in its cause.
function networkErrorReason(error: unknown): string {
  const paths = [["cause", "message"], ["cause", "code"], ["message"], []];
  const reasons = paths.map((path) => valueAt(error, path));
  return (
    reasons.filter((reason) => typeof reason === "string").find(Boolean) ?? "the request failed"
  );
}
