import type * as z from "zod";
import { rethrowControlFlow } from "../../internal/control-flow";
import { checkJson } from "../../json/check-json";
import {
  asyncParserError,
  hasWrongEncoding,
  holdsPromise,
  type ParsedBody,
} from "../../json/parse-json";
import { httpError, invalidBodyFailure, invalidJsonFailure } from "../../network/failures";
import { httpErrorMessage } from "../../network/messages";
import { rememberResponse } from "../../network/response";
import { err, type Failure, isResult, type Result, withCause, withCauseOf } from "../../result";
import { requireParsedResult, thrownToFailure } from "../../validate/issues";
import { checkEmptyBody, checkEmptyResult } from "./empty-body";
import { checkFile } from "./file";
import { detailsReaderOf } from "./from-response";
import type { Reading } from "./reading";
import type { Reply } from "./reply";
import { type Rules, ruleFor } from "./rules";

// Turns a reply into the result that the caller gets. In order, the result is:
// 1. A failure that the server sent, if a result schema declares it.
// 2. The failure of the user's rule for this status.
// 3. A built-in failure, if no whole body came, the status is not 2xx, or a failure is not declared.
// 4. What the schema makes of the body.

export async function interpret(reading: Reading, reply: Reply): Promise<Result> {
  const { caller, expects } = reading;
  if (holdsPromise(reply.body)) throw asyncParserError(caller, reply.body.json);

  let result: unknown;
  try {
    result = await (expects === "result" ? replyToResult : replyToData)(reading, reply);
  } catch (cause) {
    // A schema's own code threw, as a transform may for a value that it does not expect.
    rethrowControlFlow(cause);
    result = reply.response?.ok
      ? invalidBodyFailure(reply, thrownToFailure("INVALID_RESULT", cause))
      : withCause(httpError(reply), cause);
  }
  return rememberResponse(requireParsedResult(caller, result), reply.response);
}

/** For a schema of plain data or of a file. */
async function replyToData({ schema, rules }: Reading, reply: Reply): Promise<Result> {
  const { body, bytes, status } = reply;
  const failure = await findFailure(rules, reply);
  if (failure) return failure;
  if (bytes && !isNoContentStatus(status))
    return describeInvalidBody(reply, await checkFile(schema, reply, bytes));
  if (body.kind !== "json" && body.kind !== "empty") return invalidJsonFailure(reply, body);
  return describeInvalidBody(reply, await checkBody(schema, body));
}

/** For a result schema, whose output is itself the result. */
async function replyToResult({ schema, rules }: Reading, reply: Reply): Promise<unknown> {
  const { body, status } = reply;
  if (body.kind === "json" && isResult(body.json) && body.json.status === "error") {
    const sent = body.json;
    const parsed = await checkBody(schema, body);
    if (parsed.status === "success") return parsed.data;
    return (await applyRule(rules, reply)).failure ?? withCauseOf(httpError(reply, sent), parsed);
  }

  const failure = await findFailure(rules, reply);
  if (failure) return failure;
  // A result is never empty, except under a status that allows no body.
  const isNoContent = body.kind === "empty" && isNoContentStatus(status);
  if (body.kind !== "json" && !isNoContent) return invalidJsonFailure(reply, body);
  const checked = await (isNoContent ? checkEmptyResult(schema) : checkBody(schema, body));
  return checked.status === "success" ? checked.data : describeInvalidBody(reply, checked);
}

/** Steps 2 and 3. It gives `undefined` if the body should be checked against the call's schema. */
async function findFailure(rules: Rules, reply: Reply): Promise<Failure | undefined> {
  const { failure = reply.failure, mismatch } = await applyRule(rules, reply);
  if (failure || reply.response?.ok) return failure;
  return withCauseOf(httpError(reply), mismatch);
}

/** Gives the rule's `failure`. If none of its schemas fits, `mismatch` says why the first does not. */
async function applyRule(
  rules: Rules,
  reply: Reply,
): Promise<{ failure?: Failure; mismatch?: Result | undefined }> {
  const rule = ruleFor(rules, reply.status);
  if (rule === undefined || reply.failure?.code === "ABORTED") return {};
  // A code alone needs no body, so it applies even if the body could not be read.
  if (typeof rule === "string") return { failure: err(rule, httpErrorMessage(reply)) };
  if (reply.failure) return {};

  let mismatch: Result | undefined;
  for (const [code, schema] of Object.entries(rule)) {
    const details = await checkDetails(schema, reply);
    if (details?.status === "success")
      return { failure: err(code, httpErrorMessage(reply), details.data) };
    mismatch ??= details;
  }
  return { mismatch };
}

/** Garbled text is never checked, since it could pass for a string. */
async function checkDetails(
  schema: z.ZodType,
  { body, response }: Reply,
): Promise<Result | undefined> {
  const read = detailsReaderOf(schema);
  if (read && response) return checkJson(schema, await read(response, contentOf(body)), body.text);
  return hasWrongEncoding(body) ? undefined : checkBody(schema, body);
}

function checkBody(schema: z.ZodType, body: ParsedBody): Result | Promise<Result> {
  return body.kind === "empty"
    ? checkEmptyBody(schema)
    : checkJson(schema, contentOf(body), body.text);
}

/** The JSON of a body. That of an error may also be plain text. */
function contentOf(body: ParsedBody): unknown {
  if (body.kind === "json") return body.json;
  return body.kind === "empty" || hasWrongEncoding(body) ? undefined : body.text;
}

/** Rewords an `INVALID_RESULT`: its message names the URL, and says so if the body was empty. */
function describeInvalidBody(reply: Reply, checked: Result): Result {
  if (checked.status === "success") return checked;
  const isEmpty = reply.body.kind === "empty" && !reply.bytes?.length;
  return invalidBodyFailure(reply, checked, isEmpty ? "the body is empty" : checked.message);
}

const isNoContentStatus = (status: number) => status === 204 || status === 205;
