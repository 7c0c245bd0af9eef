import type { Eventual } from "../../internal/promises";
import { jsonType } from "../../json/parse";
import { ok, type Result } from "../../result";
import type { Described, Framing, Incoming, Payload, Reading, Wire } from "../formats";
import { schemaOf, type Variant } from "../variants";
import { failuresOf, fromBareFailure } from "./bare";
import { parseEnvelope, parseNothing, toEnvelope } from "./envelope";
import { eventStreamType, toEvent } from "./events";
import { describeProblem, fromProblem, toProblem } from "./problem";

// In a stream, each result is a server-sent event. In the envelope it is the event's data. Without
// it a success is its data, and a failure is an event named "error" that holds a problem, since no
// status can tell one code from another there.

/**
 * A stream's opening promises its closing, so that one which was cut never passes for one that ended.
 * OpenAI's SDK parses every event as JSON, but takes a comment, and "[DONE]" as the last.
 */
export function framesOf({ envelope }: Wire): { opening: string; closing: string } {
  return envelope === false
    ? { opening: `: results\n\n`, closing: toEvent("end", "[DONE]") }
    : { opening: `event: results\n\n`, closing: toEvent("end", "") };
}

/** The headers of a stream. The last two keep proxies from holding its events back. */
export const streamHeaders: Record<string, string> = {
  "content-type": eventStreamType,
  "cache-control": "no-cache, no-transform",
  "x-accel-buffering": "no",
};

/** Gives the part of a result that is its event's data. */
export function toItem({ envelope }: Framing, result: Result, status: number): Payload {
  if (envelope !== false) return toEnvelope(result);
  if (result.status === "success") return { type: jsonType, value: result.data };
  const { type, value } = toProblem(result, status);
  // The SDKs of model providers know a failure by this field alone.
  return { type, value: { ...(value as object), error: { message: result.message } } };
}

export function eventOf({ envelope }: Framing, { status }: Result, data = ""): string {
  return toEvent(envelope === false && status === "error" ? "error" : "", data);
}

/** Reads one event as a result. One that holds nothing, where nothing is no item, is skipped. */
export function fromItem(wire: Wire, name: string, item: Incoming): Eventual<Reading | undefined> {
  return wire.envelope === false && name === "error"
    ? fromErrorEvent(wire, item)
    : fromData(wire, item);
}

function fromData(wire: Wire, { body }: Incoming): Eventual<Reading | undefined> {
  const isBare = wire.envelope === false;
  if (body.kind === "empty") return isBare ? parseNothing(wire.result, [undefined]) : undefined;
  if (body.kind !== "json") return { kind: "not-json", body };
  return parseEnvelope(wire.result, isBare ? ok(body.json) : body.json);
}

export function describeItem({ envelope }: Wire, variant: Variant): Described {
  const { code, payload } = variant;
  const bare = () => (code === "success" && payload) || describeProblem(variant).schema;
  const schema = envelope === false ? bare() : schemaOf(variant);
  return { type: eventStreamType, schema, variant };
}

// Someone else's stream may have a body of its own there, which may even be declared as data.
async function fromErrorEvent(wire: Wire, item: Incoming): Promise<Reading | undefined> {
  const problem = item.body.kind === "json" && fromProblem(item.body.json);
  const outcome = problem && (await parseEnvelope(wire.result, problem));
  if (outcome && outcome.kind === "valid") return outcome;
  const failure = await fromBareFailure(wire.result, failuresOf(wire), item);
  return failure.kind === "valid" || problem ? failure : fromData(wire, item);
}
