import { after, type Eventual, isPromise } from "../../internal/settle";
import { err, type Failure, type Result } from "../../result";
import { isHandlerBug } from "../../validate/function";
import type { Reporting } from "../../validate/invoke";
import { toFailure } from "../../validate/issues";
import type { Refusal, Runner } from "../../validate/outcome";
import type { GivenHeaders } from "../headers";
import { writeFailure, writeResult } from "../wire/format";
import { statusFor } from "../wire/status";
import type { Outgoing, Wire } from "../wire/types";
import { headersFor } from "./reply-headers";

/** How a request ended, and what goes out for that. */
export type Reply = {
  result: Result;
  outgoing: Outgoing;
};

/** Who replies, and how. */
export type Replier = { caller: string; wire: Wire & Reporting; runner: Runner };

/** Makes the reply for what the user's code gave, or an empty 500 if that cannot be sent. */
export function replyTo(replier: Replier, result: unknown): Eventual<Reply> {
  if (isHandlerBug(result)) return replyWith(replier, result);
  return after(writeResult(replier.caller, replier.wire, result, replier.runner), (written) =>
    written.kind === "valid"
      ? { result: result as Result, outgoing: written.value }
      : replyWith(replier, reportInvalid(replier, written)),
  );
}

/** Makes the reply for one of the library's own failures. */
export function replyWith({ caller, wire }: Replier, failure: Failure, status?: number): Reply {
  const usual = statusFor(caller, failure.code, wire.httpStatus);
  return { result: failure, outgoing: writeFailure(wire, toPublic(failure), status ?? usual) };
}

/** Tells `onInvalid` why a result cannot be sent, and gives that failure. */
export function reportInvalid({ wire }: Replier, refusal: Refusal): Failure {
  const failure = toFailure("INVALID_RESULT", refusal);
  const heard = (wire.onInvalid ?? console.error)(failure);
  if (isPromise(heard)) heard.then(undefined, console.error);
  return failure;
}

/** Of an invalid result not even the issues go out: their paths can hold the keys of the data. */
export function toPublic(failure: Failure): Failure {
  if (failure.code !== "INVALID_RESULT") return failure;
  return err("INVALID_RESULT", "Invalid result", { issues: [] });
}

const serverBugs = ["INVALID_RESULT", "UNEXPECTED_ERROR"];

/** Makes the `Response` for a reply. */
export function toWeb({ result, outgoing }: Reply, given: GivenHeaders | undefined): Response {
  const { status, headers, body } = outgoing;
  const isServerBug = result.status === "error" && serverBugs.includes(result.code);
  return new Response(body, { status, headers: headersFor(headers, given, isServerBug) });
}
