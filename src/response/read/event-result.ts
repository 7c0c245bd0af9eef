import type { Schema } from "../../inspect/definition";
import { type MaybePromise, whenReady } from "../../internal/promises";
import { ok } from "../../result";
import { runWaiting } from "../../validate/run-schema";
import type { IncomingResponse, ReadOutcome, ResponseFormat } from "../formats";
import { failureVariantsOf, readBareFailure } from "./bare";
import { isEmptySuccess, parseEnvelope } from "./envelope";
import { problemToFailure } from "./problem";

// Reads one event of an endpoint's stream as a result. json-body.ts describes what the events hold.

/** Returns `undefined` to skip an empty event, unless that is bare and the schema accepts `undefined`. */
export function readEventAsResult(
  format: ResponseFormat,
  eventName: string,
  event: IncomingResponse,
): MaybePromise<ReadOutcome | undefined> {
  const isBareError = format.envelope === false && eventName === "error";
  return isBareError ? readErrorEvent(format, event) : readDataEvent(format, event);
}

function readDataEvent(
  format: ResponseFormat,
  { body }: IncomingResponse,
): MaybePromise<ReadOutcome | undefined> {
  const isBare = format.envelope === false;
  if (body.kind === "empty") return isBare ? readEmptyEvent(format.result) : undefined;
  if (body.kind !== "json") return { kind: "not-json", body };
  return parseEnvelope(format.result, isBare ? ok(body.json) : body.json);
}

// An empty event is often just a marker, so it is no item even if the schema has a default.
function readEmptyEvent(result: Schema): MaybePromise<ReadOutcome | undefined> {
  return whenReady(runWaiting(result, ok(undefined)), (outcome) =>
    isEmptySuccess(outcome) ? outcome : undefined,
  );
}

// Our handlers put a problem in an event named "error". Another server may put anything there, so it
// is also tried as the details of a declared failure, and then as data.
async function readErrorEvent(
  format: ResponseFormat,
  event: IncomingResponse,
): Promise<ReadOutcome | undefined> {
  const fromProblem = event.body.kind === "json" && problemToFailure(event.body.json);
  const outcome = fromProblem && (await parseEnvelope(format.result, fromProblem));
  if (outcome && outcome.kind === "valid") return outcome;
  const failure = await readBareFailure(format.result, failureVariantsOf(format), event);
  return failure.kind === "valid" || fromProblem ? failure : readDataEvent(format, event);
}
