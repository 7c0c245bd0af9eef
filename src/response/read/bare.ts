import { toText } from "../../form/text";
import { functionErrors } from "../../function/result-function";
import { defOf, type Schema } from "../../inspect/definition";
import { fieldOf, fieldsAt } from "../../inspect/field";
import { absentTypes } from "../../inspect/traverse";
import { misuse } from "../../internal/usage-error";
import { valueAt } from "../../internal/values";
import { jsonType } from "../../json/parse";
import { err, type Failure, ok, type Result } from "../../result";
import { causeOf } from "../../validate/issues";
import { invalidAt } from "../../validate/outcome";
import type { Described, Incoming, Payload, Reading, Wire } from "../formats";
import { isNoContent, isSuccessful, statusFor } from "../status";
import { type Variant, variantsOf } from "../variants";
import { parseEnvelope, parseNothing } from "./envelope";
import {
  describeProblem,
  fromProblem,
  hasIssues,
  isIssues,
  isOnlyProblem,
  isProblem,
  toProblem,
} from "./problem";

// Without the envelope, the body is a success's data or a failure's details. A failure that has no
// details of the user's is a problem.

export function toBare(result: Result & { details?: unknown }, status: number): Payload {
  if (result.status === "success") return { type: jsonType, value: result.data };
  const hasNoDetails = result.details === undefined || hasIssues(result);
  return hasNoDetails ? toProblem(result, status) : { type: jsonType, value: result.details };
}

export async function fromBare(wire: Wire, reply: Incoming): Promise<Reading> {
  const { status, body } = reply;
  const failures = failuresOf(wire).filter(
    ({ code }) => statusFor("createClient", code, wire.httpStatus) === status,
  );
  if (!isSuccessful(status)) return fromBareFailure(wire.result, failures, reply);
  const failure = failures.length > 0 && (await fromBareFailure(wire.result, failures, reply));
  if (failure && failure.kind === "valid") return failure;

  if (body.kind === "json") return parseEnvelope(wire.result, ok(body.json));
  if (body.kind !== "empty") return { kind: "not-json", body };
  // Under any other status, `null` would have been sent as JSON.
  const nothings = isNoContent(status) ? [null, undefined] : [undefined, null];
  return (await parseNothing(wire.result, nothings)) ?? invalidAt([], "Expected a value");
}

/** Reads a body as the first failure that fits, among those that it may be. */
export async function fromBareFailure(
  schema: Schema,
  failures: Variant[],
  reply: Incoming,
): Promise<Reading> {
  let cause: unknown;
  for (const candidate of candidatesFor(failures, reply)) {
    const outcome = await parseEnvelope(schema, candidate);
    if (outcome.kind === "valid") return outcome;
    cause ??= causeOf(outcome);
  }
  return { kind: "undeclared", cause };
}

function* candidatesFor(
  failures: Variant[],
  { status, body, message, header }: Incoming,
): Generator<Failure, void, undefined> {
  const json = body.kind === "json" ? body.json : undefined;
  const details = body.kind === "prose" || body.kind === "markup" ? body.text : json;
  const withBody = ({ code, payload }: Variant) => err(code, message(), payload && details);
  const problem = fromProblem(json);

  // The code that the body names. A problem with members of its own may be that code's details.
  const given = toText(valueAt(json, ["code"]));
  const named = failures.find(({ code }) => code === given);
  if (named) {
    if (problem && (!named.payload || isOnlyProblem(json))) yield problem;
    yield withBody(named);
    return;
  }
  // Else one of the library's own, or the first whose details fit.
  if (problem && Object.hasOwn(functionErrors, problem.code)) yield problem;
  // A problem that names another code is none of these, but for details that declare its `code`.
  const namesOther = isProblem(json, header("content-type"));
  const takesCode = (details: Schema) => fieldsAt(fieldOf(details), ["code"])[0]?.defs.length;
  const mayFit = ({ payload }: Variant) => payload && (!namesOther || takesCode(payload));
  yield* failures.filter(mayFit).map(withBody);
  // Else the only one without details. Under a 2xx, a body that says nothing is the success.
  const plain = failures.filter(({ payload }) => !payload);
  if (plain.length === 1 && !namesOther && !isSuccessful(status)) yield* plain.map(withBody);
}

/** Describes what is sent for one code, or for a success. There may be two forms, or none. */
export function describeBare(variant: Variant): Described[] {
  const { code, payload } = variant;
  if (!payload || isIssues(code, payload)) return [describeProblem(variant)];
  const { types } = fieldOf(payload);
  const isAlwaysEmpty = [...types].every((type) => absentTypes.includes(type));
  const mayBeProblem = code !== "success" && absentTypes.some((type) => types.has(type));
  return [
    ...(isAlwaysEmpty ? [] : [{ type: jsonType, schema: payload }]),
    ...(mayBeProblem ? [describeProblem({ ...variant, payload: undefined })] : []),
  ];
}

export function failuresOf({ result }: Wire): Variant[] {
  return variantsOf("createClient", result).filter(({ code }) => code !== "success");
}

const carriedFields = ["status", "data", "code", "message", "details"];

export function assertBare(caller: string, schema: Schema): void {
  for (const { object } of variantsOf(caller, schema)) {
    const other = Object.keys(defOf(object).shape ?? {}).find(
      (key) => !carriedFields.includes(key),
    );
    if (other === undefined) continue;
    const advice = `without the envelope, move "${other}" into the data or the details`;
    throw misuse(caller, "a result with no added field", schema, advice);
  }
}
