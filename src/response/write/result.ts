import { after, type Eventual } from "../../internal/promises";
import { misuse } from "../../internal/usage-error";
import { isObject } from "../../internal/values";
import { assertResult, type Failure, ok, type Result, type Success } from "../../result";
import type { Outcome, Runner } from "../../validate/outcome";
import type { Described, Framing, Incoming, Outgoing, Payload, Reading, Wire } from "../formats";
import { assertBare, describeBare, failuresOf, fromBare, toBare } from "../read/bare";
import { describeEnvelope, fromEnvelope, parseEnvelope, toEnvelope } from "../read/envelope";
import { describeFile, fileOf, toFileReply, withTypeFor } from "../read/file";
import { describeItem, eventOf, toItem } from "../read/stream-item";
import { assertSuccessOnly, isNoContent, statusFor } from "../status";
import type { Variant } from "../variants";
import { encode, type Json, toJson } from "./encode";

/** Checks a result, and gives its status, headers and body. It is sync if `runner` is. */
export function writeResult(
  caller: string,
  wire: Wire,
  result: unknown,
  runner: Runner,
  isEvent = false,
): Eventual<Outcome<Outgoing>> {
  return after(encode(caller, wire.result, result, runner), (encoded) => {
    if (encoded.kind !== "valid") return encoded;
    assertResult(caller, result, `a result, and a schema from schemaResult`);
    const code = result.status === "success" ? "success" : result.code;
    const status = statusFor(caller, code, wire.httpStatus);
    if (isNoContent(status) && (result.status === "error" || result.data != null)) {
      const expected = `a success without data under ${status}, the httpStatus.success`;
      throw misuse(caller, expected, result, "use 200 to send a body");
    }
    if (result.status === "success" && fileOf(wire.result)) {
      return { kind: "valid", value: toFileReply((encoded.value as Success<Blob>).data, status) };
    }
    const pick = (value: Result) => toPayload(wire, value, status, isEvent);
    return after(toJson(wire.result, encoded.value as Result, pick, runner), (json) =>
      json.kind === "valid"
        ? { kind: "valid", value: toOutgoing(wire, result, status, json.value, isEvent) }
        : json,
    );
  });
}

export function writeFailure(
  wire: Framing,
  failure: Failure,
  status: number,
  isEvent = false,
): Outgoing {
  const { type, value } = toPayload(wire, failure, status, isEvent);
  return toOutgoing(wire, failure, status, { type, text: JSON.stringify(value) }, isEvent);
}

/** The header of a router's own 404 and 405, which no endpoint's failure may be taken for. */
export const noEndpointHeader = "no-endpoint";

/** What the body of a 2xx reply is. Any other is JSON, or an error page. */
export type Kind = "json" | "file" | "stream";

export function kindOfSuccess({ result, stream }: Wire): Kind {
  return stream ? "stream" : fileOf(result) ? "file" : "json";
}

export function readReply(wire: Wire, reply: Incoming): Eventual<Reading> {
  if (isFromRouter(wire, reply)) return { kind: "undeclared" };
  const data = fileOf(wire.result);
  if (data && reply.file) return parseEnvelope(wire.result, ok(withTypeFor(data, reply.file)));
  return wire.envelope === false ? fromBare(wire, reply) : fromEnvelope(wire.result, reply);
}

/** Describes the bodies that a reply may have for one variant. `all` may follow it in a stream. */
export function describeVariant(wire: Wire, variant: Variant, all: Variant[]): Described[] {
  const kind = variant.code === "success" ? kindOfSuccess(wire) : "json";
  if (kind === "stream") return all.map((item) => describeItem(wire, item));
  if (kind === "file" && variant.payload) return describeFile(variant.payload);
  return wire.envelope === false ? describeBare(variant) : [describeEnvelope(variant)];
}

export function assertWire(caller: string, wire: Wire): void {
  for (const option of ["envelope", "stream"] as const) {
    const value = wire[option] ?? true;
    if (typeof value !== "boolean") throw misuse(caller, `true or false for ${option}`, value);
  }
  if (wire.envelope === false) assertBare(caller, wire.result);
  if (wire.stream) assertSuccessOnly(caller, wire.httpStatus);
}

function toPayload(wire: Framing, result: Result, status: number, isEvent: boolean): Payload {
  if (isEvent) return toItem(wire, result, status);
  return wire.envelope === false ? toBare(result, status) : toEnvelope(result);
}

function toOutgoing(
  wire: Framing,
  result: Result,
  status: number,
  { type, text }: Json,
  isEvent: boolean,
): Outgoing {
  if (isEvent) return { status, headers: {}, body: eventOf(wire, result, text) };
  if (text === undefined || isNoContent(status)) return { status, headers: {}, body: null };
  return { status, headers: { "content-type": type }, body: text };
}

// Another origin's page may not see the header. The code then tells, unless it is declared too.
function isFromRouter(wire: Wire, { status, body, header }: Incoming): boolean {
  if (status !== 404 && status !== 405) return false;
  const code = status === 404 ? "NO_ENDPOINT" : "METHOD_NOT_ALLOWED";
  if (body.kind !== "json" || !isObject<"code">(body.json) || body.json.code !== code) return false;
  if (header(noEndpointHeader)) return true;
  return wire.envelope === false && !failuresOf(wire).some((failure) => failure.code === code);
}
