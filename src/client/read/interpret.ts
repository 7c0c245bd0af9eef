import { isObject } from "../../internal/values";
import { asyncParserError, hasWrongEncoding, holdsPromise } from "../../json/parse-json";
import { httpError, invalidBodyFailure, invalidJsonFailure } from "../../network/failures";
import { httpErrorMessage } from "../../network/messages";
import { rethrowForNext } from "../../network/thrown";
import { err, type Failure, isResult, type Result, withCause, withCauseOf } from "../../result";
import { requireParsedResult, thrownToFailure } from "../../validate/issues";
import type { Call } from "../send/request";
import { checkBody } from "./check";
import type { Received } from "./reply";
import type { Rule } from "./rules";

// Turns a reply into a result.

export async function interpret(call: Call, reply: Received): Promise<Result> {
  if (holdsPromise(reply.body)) throw asyncParserError(call.caller, reply.body.json);

  let result: unknown;
  try {
    result = (await findFailure(call, reply)) ?? (await readData(call, reply));
  } catch (cause) {
    // A schema's own code threw, as a transform may for a value that it does not expect.
    rethrowForNext(cause);
    return reply.response?.ok
      ? invalidBodyFailure(reply, thrownToFailure("INVALID_RESULT", cause))
      : withCause(httpError(reply), cause);
  }
  return requireParsedResult(call.caller, result);
}

/** Returns `undefined` if the body should be read as data. */
async function findFailure(call: Call, reply: Received): Promise<unknown> {
  const { body, failure } = reply;
  const rule = ruleFor(call, reply.status);
  const json = body.kind === "json" ? body.json : undefined;
  const sent = isResult(json) && json.status === "error" ? json : undefined;

  // A failure that the result schema declares wins under any status.
  const mismatches: Failure[] = [];
  const isSentFailure = sent && call.caller === "api.result";
  if (isSentFailure) {
    const checked = await checkBody(call, call.schema, body);
    if (checked.status === "success") return checked.data;
    mismatches.push(checked);
  }

  // A code alone needs no body, so it holds even if that broke off.
  if (typeof rule === "string" && failure?.code !== "ABORTED") {
    return err(rule, httpErrorMessage(reply));
  }
  if (failure) return failure;

  const candidates = isObject(rule) && !hasWrongEncoding(body) ? Object.entries(rule) : [];
  for (const [code, schema] of candidates) {
    const details = await checkBody(call, schema, body);
    if (details.status === "success") return err(code, httpErrorMessage(reply), details.data);
    mismatches.push(details);
  }
  const isData = reply.response?.ok && !isSentFailure;
  return isData ? undefined : withCauseOf(httpError(reply, sent), mismatches[0]);
}

async function readData(call: Call, reply: Received): Promise<unknown> {
  const { status, body } = reply;
  const isResultSchema = call.caller === "api.result";
  // A result is never empty, except under a status that allows no body.
  const isNoContent =
    body.kind === "empty" && (!isResultSchema || status === 204 || status === 205);
  if (body.kind !== "json" && !isNoContent) return invalidJsonFailure(reply, body);

  const checked = await checkBody(call, call.schema, body, isResultSchema);
  if (checked.status === "success") return isResultSchema ? checked.data : checked;
  return invalidBodyFailure(reply, checked, isNoContent ? "the body is empty" : checked.message);
}

/** The rule for an exact status comes before that for its range. */
export function ruleFor({ rules }: Call, status: number): Rule | undefined {
  return rules[status] ?? rules[`${Math.floor(status / 100)}xx`];
}
