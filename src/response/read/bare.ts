import { functionErrors } from "../../function/errors";
import type { Schema } from "../../inspect/definition";
import { fieldOf, fieldsAt } from "../../inspect/field";
import { isObject, valueAt } from "../../internal/values";
import { scalarToText } from "../../json/write-text";
import { err, type Failure, ok } from "../../result";
import { causeOfOutcome, invalidAt } from "../../validate/outcome";
import {
  type IncomingResponse,
  isNoContentStatus,
  isSuccessStatus,
  problemType,
  type ReadOutcome,
  type ResponseFormat,
} from "../formats";
import { statusFor } from "../status";
import { type Variant, variantsOf } from "../variants";
import { parseEmptySuccess, parseEnvelope } from "./envelope";
import { problemToFailure } from "./problem";
import { routerErrorCodeOf } from "./read-response";

// Reads the format without the envelope, as REST APIs use it. The body is a success's data or a
// failure's details, so the error code has to be worked out from the status and the body.

export async function readBare(
  format: ResponseFormat,
  response: IncomingResponse,
): Promise<ReadOutcome> {
  const { status, body } = response;
  const declared = failureVariantsOf(format);
  // A page on another origin may not see the router's header, so its code counts too, if undeclared.
  const routerCode = routerErrorCodeOf(response);
  if (routerCode && !declared.some(({ code }) => code === routerCode))
    return { kind: "undeclared" };

  const failures = declared.filter(
    ({ code }) => statusFor("createClient", code, format.httpStatus) === status,
  );
  if (!isSuccessStatus(status)) return readBareFailure(format.result, failures, response);
  const failure = failures.length > 0 && (await readBareFailure(format.result, failures, response));
  if (failure && failure.kind === "valid") return failure;

  if (body.kind === "json") return parseEnvelope(format.result, ok(body.json));
  if (body.kind !== "empty") return { kind: "not-json", body };
  // Under a status that can have a body, `null` would have been sent as JSON.
  const candidates = isNoContentStatus(status) ? [null, undefined] : [undefined, null];
  return (await parseEmptySuccess(format.result, candidates)) ?? invalidAt([], "Expected a value");
}

/** Reads a body as the first of these failures that it matches. */
export async function readBareFailure(
  result: Schema,
  failures: Variant[],
  response: IncomingResponse,
): Promise<ReadOutcome> {
  let cause: unknown;
  for (const candidate of candidateFailures(failures, response)) {
    const outcome = await parseEnvelope(result, candidate);
    if (outcome.kind === "valid") return outcome;
    cause ??= causeOfOutcome(outcome);
  }
  return { kind: "undeclared", cause };
}

export function failureVariantsOf({ result }: ResponseFormat): Variant[] {
  return variantsOf("createClient", result).filter(({ code }) => code !== "success");
}

/** Yields the failures that a body may stand for, unchecked, with the most likely first. */
function* candidateFailures(
  failures: Variant[],
  { status, body, message, header }: IncomingResponse,
): Generator<Failure, void, undefined> {
  const json = body.kind === "json" ? body.json : undefined;
  const details = body.kind === "text" || body.kind === "markup" ? body.text : json;
  const withBodyAsDetails = ({ code, payload }: Variant) =>
    err(code, message(), payload && details);
  const fromProblem = problemToFailure(json);

  // 1. If the body names a declared code, it is that failure or none. A problem with extra members
  //    may itself be that code's details.
  const codeInBody = scalarToText(valueAt(json, ["code"]));
  const named = failures.find(({ code }) => code === codeInBody);
  if (named) {
    if (fromProblem && (!named.payload || hasOnlyProblemMembers(json))) yield fromProblem;
    yield withBodyAsDetails(named);
    return;
  }

  // 2. A built-in failure, which need not be declared.
  if (fromProblem && Object.hasOwn(functionErrors, fromProblem.code)) yield fromProblem;

  // 3. Each failure with details. A problem with another code can only be details that declare `code`.
  const namesOtherCode = isProblemWithCode(json, header("content-type"));
  const declaresCode = (schema: Schema) => fieldsAt(fieldOf(schema), ["code"])[0]?.defs.length;
  const mayMatch = ({ payload }: Variant) => payload && (!namesOtherCode || declaresCode(payload));
  yield* failures.filter(mayMatch).map(withBodyAsDetails);

  // 4. The failure without details, if there is only one. Under a 2xx, the success is more likely.
  const withoutDetails = failures.filter(({ payload }) => !payload);
  if (withoutDetails.length === 1 && !namesOtherCode && !isSuccessStatus(status)) {
    yield* withoutDetails.map(withBodyAsDetails);
  }
}

// An API's ordinary JSON may have a `code` too, so this goes by the content type or the members.
function isProblemWithCode(json: unknown, contentType = ""): boolean {
  if (!isObject<"code">(json) || typeof json.code !== "string") return false;
  return (
    contentType.includes(problemType) || ["type", "title", "status"].every((key) => key in json)
  );
}

// Exactly the members that our own handlers write for a failure without details.
function hasOnlyProblemMembers(json: unknown): boolean {
  return /^type,title,status,detail,code(,issues)?$/.test(Object.keys(json ?? {}).join());
}
