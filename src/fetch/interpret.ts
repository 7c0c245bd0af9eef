import { defOf, type Schema } from "../inspect/definition";
import { fileSchemaOf } from "../inspect/result-files";
import { unwrapSchema } from "../inspect/traverse";
import { withJsonCoercion } from "../json/coercion";
import { parseBody } from "../json/parse-body";
import { asyncParserError, hasWrongEncoding, holdsPromise } from "../json/parse-json";
import {
  httpError,
  invalidBodyFailure,
  invalidJsonFailure,
  notReceivedFailure,
  statusFailure,
} from "../network/failures";
import { httpErrorMessage } from "../network/messages";
import { redactText } from "../network/redact";
import { headerOf, rememberResponse } from "../network/response";
import { type IncomingResponse, isSuccessStatus, type ReadOutcome } from "../response/formats";
import { matchMimeType } from "../response/read/downloaded-file";
import { isMadeUpByCoercion } from "../response/read/envelope";
import { problemToFailure } from "../response/read/problem";
import { readResponse } from "../response/read/read-response";
import { type Failure, isResult, ok, type Result, withCause } from "../result";
import {
  causeOfOutcome,
  type FailedOutcome,
  invalidAt,
  type Outcome,
  outcomeToFailure,
} from "../validate/outcome";
import { parsedResultOf } from "../validate/parse-result";
import { runWaiting } from "../validate/run-schema";
import { type BodyRule, type ErrorRules, ruleForStatus } from "./error-rules";
import { type Exchange, type NotReceived, type Received, withFullBody } from "./receive";

// Turns a response into the result that the caller gets, by checking it against their schema.

export type Interpret = (received: Received) => Promise<Result>;

/** `interpret` reads a response that arrived whole. Any other ending is a failure. */
export async function exchangeToResult(exchange: Exchange, interpret: Interpret): Promise<Result> {
  if (exchange.kind === "not-sent") return exchange.failure;
  // An open stream never gets here: read-stream.ts takes it first.
  const result =
    exchange.kind === "received"
      ? await interpret(exchange)
      : notReceivedFailure(exchange.url, exchange as NotReceived);
  return rememberResponse(result, exchange.response);
}

/** The failure that a body holds, unchecked: in the envelope, or as an RFC 9457 problem. */
function failureIn({ body }: Received): Failure | undefined {
  const json = body.kind === "json" ? body.json : undefined;
  return isResult(json) && json.status === "error" ? json : problemToFailure(json);
}

/** The `HTTP_ERROR` for an error that the user has not declared. */
export function undeclaredError(received: Received): Failure {
  return httpError(received, failureIn(received));
}

/** The `INVALID_RESULT` for a 2xx body that breaks the schema. `sent` is the failure that it holds. */
function mismatchFailure(received: Received, outcome: FailedOutcome, sent?: Failure): Failure {
  const { url, body, file } = received;
  const invalid = outcomeToFailure("INVALID_RESULT", outcome);
  // A response that was read as a file has its bytes in `file`, and always an empty `body`.
  const problem = body.kind === "empty" && !file ? "the body is empty" : invalid.message;
  const quote = sent ? redactText(`. The server sent ${sent.code}: ${sent.message}`, url) : "";
  return invalidBodyFailure(received, invalid, problem + quote);
}

const typesThatTakePromise = ["promise", "transform", "custom", "unknown", "any"];

/** Throws for the promise of an async `parseJson`, unless the schema may be meant to get one. */
export function assertParsed(caller: string, schema: Schema, { body }: Received): void {
  if (!holdsPromise(body)) return;
  const takesPromise = (part: Schema) => typesThatTakePromise.includes(defOf(part).type);
  if (!unwrapSchema(schema).some(takesPromise)) throw asyncParserError(caller, body.json);
}

// ---- For a result schema: `fetchResult`, `readResult` and an endpoint's client ----

export function successBodyKindOf(result: Schema): "file" | "json" {
  return fileSchemaOf(result) ? "file" : "json";
}

export async function interpretAsResult(
  caller: string,
  result: Schema,
  received: Received,
  readJson?: Parameters<typeof readResponse>[2],
): Promise<Result> {
  // Without the envelope, the details of a failure may be any JSON.
  const mayBeFailure = received.parseInFull && (readJson || received.mayBeResult);
  const full = mayBeFailure ? withFullBody(received) : received;
  assertParsed(caller, result, full);
  return readOutcomeToResult(caller, await readResponse(result, toIncoming(full), readJson), full);
}

export function toIncoming(received: Received): IncomingResponse {
  const { status, body, file, response } = received;
  const header = (name: string) => headerOf(response, name);
  return { status, body, file, header, message: () => httpErrorMessage(received) };
}

export function readOutcomeToResult(
  caller: string,
  outcome: ReadOutcome,
  received: Received,
): Result {
  switch (outcome.kind) {
    case "valid":
      return parsedResultOf(caller, outcome);
    case "undeclared":
      return withCause(undeclaredError(received), outcome.cause);
    case "not-json":
      return invalidJsonFailure(received, outcome.body);
    default:
      return mismatchFailure(received, outcome, failureIn(received));
  }
}

// ---- For a schema of plain data: `fetchJson` and `fetchStream` ----

/** A 2xx body is the data, unless one of the user's rules makes it a failure. */
export async function interpretAsData(
  schema: Schema,
  rules: ErrorRules,
  received: Received,
): Promise<Result> {
  const { status, body } = received;
  const rule = ruleForStatus(rules, status);
  if (typeof rule === "string") return statusFailure(rule, received);
  if (rule) {
    const outcome = await checkBody(rule.body, withFullBody(received));
    if (outcome.kind === "valid")
      return statusFailure(rule.code, received, { body: outcome.value });
    return withCause(undeclaredError(received), causeOfOutcome(outcome));
  }

  if (!isSuccessStatus(status)) return undeclaredError(received);
  const failure = rules["2xx"] && (await findErrorUnder2xx(rules, received));
  if (failure) return failure;
  if (body.kind !== "json" && body.kind !== "empty") return invalidJsonFailure(received, body);
  const outcome = await checkBody(schema, received);
  return outcome.kind === "valid" ? ok(outcome.value) : mismatchFailure(received, outcome);
}

/** The failure for a body, or for an item of a stream, that matches the "2xx" rule. */
export async function findErrorUnder2xx(
  rules: ErrorRules,
  received: Received,
): Promise<Failure | undefined> {
  const rule = rules["2xx"] as BodyRule; // `assertErrorRules` has checked that.
  const { file } = received;
  // An API may send its error as JSON in the place of a file.
  const body = file?.type.includes("json") ? parseBody(await file.text()) : received.body;
  const response = { ...received, body, file: undefined };
  const outcome = await checkBody(rule.body, response);
  if (outcome.kind === "valid") return statusFailure(rule.code, response, { body: outcome.value });
  // If the rule's schema threw, the body may still be an error, and so must not become a success.
  const hasThrown = outcome.kind === "threw" && body.kind === "json";
  return hasThrown ? withCause(undeclaredError(response), outcome.cause) : undefined;
}

async function checkBody(schema: Schema, { body, file }: Received): Promise<Outcome> {
  if (file) return runWaiting(schema, matchMimeType(schema, file));
  if (body.kind === "json") return runWaiting(withJsonCoercion(schema), body.json);
  if (body.kind === "empty") return checkEmptyBody(schema);
  // The body of an error may be plain text, but never text that was garbled in decoding.
  return hasWrongEncoding(body)
    ? { kind: "threw", cause: body.cause }
    : runWaiting(schema, body.text);
}

// An empty body is `null` or `undefined`, whichever the schema accepts.
async function checkEmptyBody(schema: Schema): Promise<Outcome> {
  for (const candidate of [null, undefined]) {
    const outcome = await runWaiting(schema, candidate);
    if (outcome.kind === "valid" && !isMadeUpByCoercion(outcome.value, schema)) return outcome;
  }
  return invalidAt([], "Expected a value");
}
