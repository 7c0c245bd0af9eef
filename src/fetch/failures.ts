import * as z from "zod";
import { isList, isObject, nameOfError, valueAt } from "../internal/values";
import { describeBody, type NotJson } from "../json/parse";
import { fromProblem } from "../response/read/problem";
import { err, type Failure, isResult, withCause, withCauseOf } from "../result";
import { type Invalid, type IssuesDetails, issuesSchema, toFailure } from "../validate/issues";
import type { Refusal } from "../validate/outcome";
import type { NoReply, Reply } from "./receive";
import { nameOf, redact } from "./redact";

/**
 * The client's failures as a map, for a result that passes them on.
 *
 * @example
 * schemaResultError({ ...fetchErrors, NOT_FOUND: null });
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

export type StatusFailure<Rule> = Rule extends string
  ? Failure<Rule, { httpStatus: number; body: string }>
  : Rule extends { code: infer Code extends string; body: infer Body }
    ? Failure<Code, { httpStatus: number; body: z.output<Body> }>
    : never;

const excerptLength = 1024;

export function noReply(ended: NoReply): Failure {
  const fail = (code: string, problem: string, cause?: unknown) =>
    withCause(err(code, `${nameOf(ended.url)}: ${problem}`), cause);
  switch (ended.kind) {
    case "timeout":
      return fail("TIMEOUT", `timed out after ${ended.timeoutMs} ms`);
    case "aborted":
      return fail("ABORTED", "aborted", ended.cause);
    case "too-large":
      return fail("RESPONSE_TOO_LARGE", `the body is over ${ended.maxBytes} bytes`);
    case "broken": {
      // A client with a deadline of its own, such as ky, reports it under this name.
      const code = nameOfError(ended.cause) === "TimeoutError" ? "TIMEOUT" : "NETWORK_ERROR";
      return fail(code, redact(reasonOfError(ended.cause), ended.url), ended.cause);
    }
  }
}

/** `HTTP_ERROR`, with the code of the body if that is a failure which the schema lacks. */
export function httpError(reply: Reply): Failure {
  const json = reply.body.kind === "json" ? reply.body.json : undefined;
  const failure = isResult(json) && json.status === "error" ? json : fromProblem(json);
  return refused("HTTP_ERROR", reply, failure && { code: failure.code.slice(0, excerptLength) });
}

export function refused(code: string, reply: Reply, details?: object): Failure {
  const body = reply.body.text.slice(0, excerptLength);
  return err(code, messageOf(reply), { httpStatus: reply.status, body, ...details });
}

/** Names the request and its status, with the server's reason. */
export function messageOf({ url, status, body }: Reply): string {
  const reason =
    body.kind === "json"
      ? reasonIn(body.json)
      : body.kind === "prose"
        ? body.text.trim()
        : `the body is ${describeBody(body)}`;
  return `${nameOf(url)}: HTTP ${status}${reason ? `, ${redact(reason, url)}` : ""}`;
}

/** `INVALID_JSON`, for a 2xx body. It may be someone's data, so the message never quotes it. */
export function invalidJson(
  { url, status }: Pick<Reply, "url" | "status">,
  body: NotJson,
): Failure {
  const message = `${nameOf(url)}: HTTP ${status}, the body is ${describeBody(body)}`;
  return withCause(err("INVALID_JSON", message), body.cause);
}

export function invalidResult({ url, body, file }: Reply, refusal: Refusal): Failure {
  const failure = toFailure("INVALID_RESULT", refusal);
  const problem = body.kind === "empty" && !file ? "the body is empty" : failure.message;
  return withCauseOf({ ...failure, message: `${nameOf(url)}: ${problem}` }, failure);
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

function reasonIn(json: unknown, levelsLeft = 3): string | undefined {
  if (typeof json === "string") return json;
  if (!isObject(json) || !levelsLeft) return undefined;
  const places = isList(json) ? [json[0]] : reasonFields.map((field) => json[field]);
  return places.map((place) => reasonIn(place, levelsLeft - 1)).find(Boolean);
}

// Node's own message is "fetch failed", with the reason one level down.
function reasonOfError(error: unknown): string {
  const places = [["cause", "message"], ["cause", "code"], ["message"], []];
  const reasons = places.map((path) => valueAt(error, path));
  return (
    reasons.filter((reason) => typeof reason === "string").find(Boolean) ?? "the request failed"
  );
}
