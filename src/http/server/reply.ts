import { isHandlerBug } from "../../function/result-function";
import type { Reporting } from "../../function/steps";
import type { GivenHeaders } from "../../internal/headers";
import { after, type Eventual, isPromise } from "../../internal/promises";
import type { Outgoing, Wire } from "../../response/formats";
import { statusFor } from "../../response/status";
import { writeFailure, writeResult } from "../../response/write/result";
import { err, type Failure, type Result } from "../../result";
import { toFailure } from "../../validate/issues";
import type { Refusal, Runner } from "../../validate/outcome";
import { headersFor } from "./reply-headers";

export type Reply = { result: Result; outgoing: Outgoing };

export type Replier = { caller: string; wire: Wire & Reporting; runner: Runner; isEvent?: boolean };

/** Makes the reply for what the user's code gave, or an empty 500 if that cannot be sent. */
export function replyTo(replier: Replier, result: unknown): Eventual<Reply> {
  if (isHandlerBug(result)) return replyWith(replier, result);
  return after(
    writeResult(replier.caller, replier.wire, result, replier.runner, replier.isEvent),
    (written) =>
      written.kind === "valid"
        ? { result: result as Result, outgoing: written.value }
        : replyWith(replier, reportInvalid(replier, written)),
  );
}

export function replyWith(
  { caller, wire, isEvent }: Replier,
  failure: Failure,
  status?: number,
): Reply {
  const usual = statusFor(caller, failure.code, wire.httpStatus);
  // Of an invalid result not even the issues go out: their paths can hold the keys of the data.
  const isHidden = failure.code === "INVALID_RESULT";
  const shown = isHidden ? err(failure.code, "Invalid result", { issues: [] }) : failure;
  return { result: failure, outgoing: writeFailure(wire, shown, status ?? usual, isEvent) };
}

export function reportInvalid({ wire }: Replier, refusal: Refusal): Failure {
  const failure = toFailure("INVALID_RESULT", refusal);
  const heard = (wire.onInvalid ?? console.error)(failure);
  if (isPromise(heard)) heard.then(undefined, console.error);
  return failure;
}

const serverBugs = ["INVALID_RESULT", "UNEXPECTED_ERROR"];

export function toWeb({ result, outgoing }: Reply, given: GivenHeaders | undefined): Response {
  const { status, headers, body } = outgoing;
  const isServerBug = result.status === "error" && serverBugs.includes(result.code);
  // Hono's Node adapter would load a blob without a type into memory.
  const content = body instanceof Blob && !body.type ? body.stream() : body;
  return new Response(content, { status, headers: headersFor(headers, given, isServerBug) });
}
