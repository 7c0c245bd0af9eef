import { isObject } from "../../internal/kind";
import { misuse } from "../../internal/misuse";
import { after, type Eventual } from "../../internal/settle";
import { assertResult, type Failure, type Result } from "../../result";
import type { Outcome } from "../../validate/run";
import { assertBare, describeBare, failuresOf, fromBare, toBare } from "./bare";
import { encode, type Json, toJson } from "./encode";
import { describeEnvelope, fromEnvelope, toEnvelope } from "./envelope";
import { isNoContent, statusFor } from "./status";
import type { Described, Incoming, Outgoing, Payload, Reading, Runner, Wire } from "./types";
import type { Variant } from "./variants";

/** Checks a result, and gives its status, headers and body. It is sync if `runner` is. */
export function writeResult(
  caller: string,
  wire: Wire,
  result: unknown,
  runner: Runner,
): Eventual<Outcome<Outgoing>> {
  return after(encode(caller, wire.result, result, runner), (encoded) => {
    if (encoded.kind !== "valid") return encoded;
    assertResult(caller, result, "a result, and a schema from schemaResult");
    const code = result.status === "success" ? "success" : result.code;
    const status = statusFor(caller, code, wire.httpStatus);
    if (isNoContent(status) && (result.status === "error" || result.data != null)) {
      const expected = `a success without data under ${status}, the httpStatus.success`;
      throw misuse(caller, expected, result, "use 200 to send a body");
    }
    const pick = (value: Result) => toPayload(wire, value, status);
    return after(toJson(wire.result, encoded.value as Result, pick, runner), (json) =>
      json.kind === "valid" ? { kind: "valid", value: toOutgoing(status, json.value) } : json,
    );
  });
}

/** Writes one of the library's own failures, which needs no check. */
export function writeFailure(
  wire: Pick<Wire, "envelope">,
  failure: Failure,
  status: number,
): Outgoing {
  const { type, value } = toPayload(wire, failure, status);
  return toOutgoing(status, { type, text: JSON.stringify(value) });
}

/** The header of a router's own 404 and 405, which no endpoint's failure may be taken for. */
export const noEndpointHeader = "no-endpoint";

/** Reads a reply back. */
export function readReply(wire: Wire, reply: Incoming): Eventual<Reading> {
  if (isFromRouter(wire, reply)) return { kind: "undeclared" };
  return wire.envelope === false ? fromBare(wire, reply) : fromEnvelope(wire.result, reply);
}

/** Describes the bodies that one code, or a success, may have. */
export function describeVariant(wire: Wire, variant: Variant): Described[] {
  return wire.envelope === false ? describeBare(variant) : [describeEnvelope(variant)];
}

/** Refuses options with which the results could not travel. */
export function assertWire(caller: string, { result, envelope }: Wire): void {
  if (envelope !== undefined && typeof envelope !== "boolean") {
    throw misuse(caller, "true or false for envelope", envelope);
  }
  if (envelope === false) assertBare(caller, result);
}

function toPayload({ envelope }: Pick<Wire, "envelope">, result: Result, status: number): Payload {
  return envelope === false ? toBare(result, status) : toEnvelope(result);
}

function toOutgoing(status: number, { type, text }: Json): Outgoing {
  if (text === undefined || isNoContent(status)) return { status, headers: {}, body: null };
  return { status, headers: { "content-type": type }, body: text };
}

// Another origin's page may not see the header. The code then tells, unless it is declared too.
function isFromRouter(wire: Wire, { status, body, header }: Incoming): boolean {
  if (status !== 404 && status !== 405) return false;
  const code = status === 404 ? "NO_ENDPOINT" : "METHOD_NOT_ALLOWED";
  if (body.kind !== "json" || !isObject(body.json) || body.json.code !== code) return false;
  if (header(noEndpointHeader)) return true;
  return wire.envelope === false && !failuresOf(wire).some((failure) => failure.code === code);
}
