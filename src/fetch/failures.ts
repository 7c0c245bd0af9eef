import * as z from "zod";
import { errorNameOf, isArray, isObject, valueAt } from "../internal/values";
import { describeNotJson, type NotJson, type ParsedBody, type ParseJson } from "../json/parse-json";
import { err, type Failure, withCause, withCauseOf } from "../result";
import { type Invalid, type IssuesDetails, issuesSchema } from "../validate/issues";
import type { Interrupted } from "./deadline";

// The failures that the fetch functions return, and their messages. Each message names the URL, without
// its credentials and its query, which often hold a password or a token.

/** The failures that any call can have. */
export type FetchFailure =
  | Failure<"NETWORK_ERROR">
  | Failure<"TIMEOUT">
  | Failure<"ABORTED">
  | Failure<"HTTP_ERROR", { httpStatus: number; body: string; code?: string | undefined }>
  | Failure<"INVALID_JSON">
  | Invalid<"INVALID_RESULT">
  | Failure<"RESPONSE_TOO_LARGE">;

type HttpDetails = Extract<FetchFailure, { code: "HTTP_ERROR" }>["details"];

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

// ---- No whole response came ----

export type WhyNotReceived =
  Interrupted | { kind: "broken"; cause: unknown } | { kind: "too-large"; maxBytes: number };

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
      const code = isTimeoutError(why.cause) ? "TIMEOUT" : "NETWORK_ERROR";
      return fail(code, redactText(networkErrorReason(why.cause), url), why.cause);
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

// ---- The response is an error, or breaks the schema ----

/** What a message tells of a response. */
export type Reply = {
  url: string;
  status: number;
  body: ParsedBody;
  redirectedTo?: string | undefined;
};

// How much of an error's body goes into the details.
const excerptLength = 1024;

/** Parsed JSON can take twenty times the memory of its text, and most errors need only their start. */
export const maxErrorBytesToParse: number = 1024 * 1024;

/** Tells, without parsing it, whether a large error may be a result. A user's parser may make one of any text. */
export function mayHoldFailure(text: string, parseJson: ParseJson = JSON.parse): boolean {
  return parseJson !== JSON.parse || /"status"\s*:\s*"error"/.test(text);
}

/** `HTTP_ERROR`. `sent` is the failure that the body holds, if the schema does not declare it. */
export function httpError(reply: Reply, sent?: Failure): Failure {
  return statusFailure("HTTP_ERROR", reply, sent && { code: sent.code.slice(0, excerptLength) });
}

/** A failure with the HTTP status and the start of the body. `details` adds to those, or replaces them. */
export function statusFailure(code: string, reply: Reply, details?: object): Failure {
  const body = reply.body.text.slice(0, excerptLength);
  return err(code, httpErrorMessage(reply), { httpStatus: reply.status, body, ...details });
}

/** A message with the URL, the status, and the reason that the server gave. */
export function httpErrorMessage(reply: Reply): string {
  const reason = serverReason(reply.body);
  const quote = reason ? `, ${redactText(reason, reply.url)}` : "";
  return messageAbout(reply, `HTTP ${reply.status}${quote}`);
}

/** `INVALID_JSON`, for a 2xx body. That may be someone's data, so the message never quotes it. */
export function invalidJsonFailure(reply: Omit<Reply, "body">, body: NotJson): Failure {
  const message = messageAbout(reply, `HTTP ${reply.status}, the body is ${describeNotJson(body)}`);
  return withCause(err("INVALID_JSON", message), body.cause);
}

/** The `INVALID_RESULT` of a 2xx body, with the URL before its message or before another `problem`. */
export function invalidBodyFailure(
  reply: Reply,
  invalid: Failure,
  problem = invalid.message,
): Failure {
  return withCauseOf({ ...invalid, message: messageAbout(reply, problem) }, invalid);
}

/** The latest messages, by which a server knows one in any copy and keeps it from its own callers. */
export const recentMessages: Set<string> = /* @__PURE__ */ new Set();
const maxRecentMessages = 1000;

/** Puts the URL, and any redirect, before a problem. */
export function messageAbout(
  { url, redirectedTo }: Pick<Reply, "url" | "redirectedTo">,
  problem: string,
): string {
  const redirect = redirectedTo ? ` (redirected to ${redactUrl(redirectedTo)})` : "";
  const message = `${redactUrl(url)}${redirect}: ${problem}`;
  // Deleting it first moves a repeated message to the end, so the first is always the oldest.
  recentMessages.delete(message);
  recentMessages.add(message);
  const [oldest = ""] = recentMessages;
  if (recentMessages.size > maxRecentMessages) recentMessages.delete(oldest);
  return message;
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
  "reason",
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

// ---- Keeping secrets out of messages ----

const maxMessageLength = 1000;
const credentialsPattern = /\/\/[^/\s]*@/g;
// A word that holds a question mark, without the punctuation that may follow it in a sentence.
const wordWithQuestionMark = /([^\s"'<>(?]*)\?([^\s"<>]*[^\s"'<>.,;:)])/g;

/** A URL without its credentials, query and fragment. A response with no URL is called "Response". */
export function redactUrl(url: string): string {
  const [withoutQuery = ""] = url.split(/[?#]/, 1);
  return withoutQuery.replace(credentialsPattern, "//").slice(0, maxMessageLength) || "Response";
}

/** Shortens a text from a server or an HTTP client, and redacts every URL in it. */
export function redactText(text: string, requestUrl: string): string {
  // The pattern stops at a space. But the request's own query is known, so it can be removed whole.
  const [ownQuery] = /\?.+/.exec(requestUrl) ?? [];
  const withoutOwnQuery = ownQuery?.includes(` `) ? text.split(ownQuery).join("") : text;
  return withoutOwnQuery
    .slice(0, 2 * maxMessageLength)
    .replace(credentialsPattern, "//")
    .replace(wordWithQuestionMark, (word, path: string, query: string) =>
      looksLikeUrl(path, query) ? path : word,
    )
    .slice(0, maxMessageLength);
}

// "/users?token" and "users?token=1" are URLs. "?page=2" alone and "Sure?Yes" are ordinary text.
function looksLikeUrl(path: string, query: string): boolean {
  return path.includes("/") || (path !== "" && query.includes("="));
}
