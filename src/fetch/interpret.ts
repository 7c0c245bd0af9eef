import { defOf, type Schema } from "../inspect/definition";
import { fileSchemaOf } from "../inspect/files";
import { unwrapSchema } from "../inspect/traverse";
import { withJsonCoercion } from "../json/coercion";
import { hasWrongEncoding } from "../json/parse";
import { type IncomingResponse, isSuccessStatus, type ReadOutcome } from "../response/formats";
import { matchMimeType } from "../response/read/file";
import { readResponse } from "../response/read/result";
import { ok, type Result, withCause } from "../result";
import { causeOfOutcome } from "../validate/issues";
import { invalidAt, type Outcome } from "../validate/outcome";
import { parsedResultOf } from "../validate/parse";
import { runWaiting } from "../validate/run";
import type { ErrorRules } from "./error-rules";
import {
  httpError,
  httpErrorMessage,
  invalidBodyFailure,
  invalidJsonFailure,
  notReceivedFailure,
  statusFailure,
} from "./failures";
import { rememberResponse } from "./get-response";
import { type Exchange, headerOf, type NotReceived, type Received } from "./receive";

// Turns a response into the result that the caller gets, by checking it against their schema.

export type Interpret = (received: Received) => Promise<Result>;

/** `interpret` reads a response that arrived whole. Any other ending is a failure. */
export async function exchangeToResult(exchange: Exchange, interpret: Interpret): Promise<Result> {
  if (exchange.kind === "not-sent") return exchange.failure;
  // An open stream never gets here: stream/read.ts takes it first.
  const result =
    exchange.kind === "received"
      ? await interpret(exchange)
      : notReceivedFailure(exchange as NotReceived);
  return rememberResponse(result, exchange.response);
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
  return readOutcomeToResult(
    caller,
    await readResponse(result, toIncoming(received), readJson),
    received,
  );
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
      return withCause(httpError(received), outcome.cause);
    case "not-json":
      return invalidJsonFailure(received, outcome.body);
    default:
      return invalidBodyFailure(received, outcome);
  }
}

// ---- For a schema of plain data: `fetchJson` and `fetchStream` ----

/** A 2xx body is the data, unless the user has a rule for its status. */
export async function interpretAsData(
  schema: Schema,
  rules: ErrorRules,
  received: Received,
): Promise<Result> {
  const { status, body } = received;
  const rule = rules[status];
  if (typeof rule === "string") return statusFailure(rule, received);
  if (rule) {
    const outcome = await checkBody(rule.body, received);
    if (outcome.kind === "valid")
      return statusFailure(rule.code, received, { body: outcome.value });
    return withCause(httpError(received), causeOfOutcome(outcome));
  }

  if (!isSuccessStatus(status)) return httpError(received);
  if (body.kind !== "json" && body.kind !== "empty") return invalidJsonFailure(received, body);
  const outcome = await checkBody(schema, received);
  return outcome.kind === "valid" ? ok(outcome.value) : invalidBodyFailure(received, outcome);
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

// An empty body is `null` or `undefined`, whichever the schema accepts. `z.coerce` accepts both, but
// only by making up a value such as 0, so that does not count.
async function checkEmptyBody(schema: Schema): Promise<Outcome> {
  const coerces = unwrapSchema(schema).some((part) => defOf(part).coerce);
  for (const candidate of [null, undefined]) {
    const outcome = await runWaiting(schema, candidate);
    if (outcome.kind === "valid" && (!coerces || outcome.value == null)) return outcome;
  }
  return invalidAt([], "Expected a value");
}
