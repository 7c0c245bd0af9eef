import { defOf, type Schema } from "../inspect/definition";
import { assertSchema, surfaceOf } from "../inspect/traverse";
import { misuse } from "../internal/usage-error";
import { isObject } from "../internal/values";
import { wireSideOf } from "../json/coercion";
import type { Incoming, Reading, Wire } from "../response/formats";
import { withTypeFor } from "../response/read/file";
import { isSuccessful } from "../response/status";
import { readReply } from "../response/write/result";
import { ok, type Result, withCause } from "../result";
import { causeOf } from "../validate/issues";
import { invalidAt, type Outcome } from "../validate/outcome";
import { resultOf } from "../validate/parse";
import { runWaiting } from "../validate/run";
import { httpError, invalidJson, invalidResult, messageOf, refused } from "./failures";
import { headerOf, type Reply } from "./receive";

/** What `fetchJson` makes of a status: a code, or a code with the schema of the body. */
export type ErrorRule = string | { readonly code: string; readonly body: Schema };

export type ErrorRules<Rule = ErrorRule> = { readonly [status: number]: Rule };

/** For the readers of results: the wire says what the reply is, and this words its faults. */
export async function toResult(caller: string, wire: Wire, reply: Reply): Promise<Result> {
  return wordReading(caller, await readReply(wire, toIncoming(reply)), reply);
}

export function toIncoming(reply: Reply): Incoming {
  const { status, body, file, response } = reply;
  const header = (name: string) => headerOf(response, name);
  return { status, body, file, header, message: () => messageOf(reply) };
}

export function wordReading(caller: string, reading: Reading, reply: Reply): Result {
  switch (reading.kind) {
    case "valid":
      return resultOf(caller, reading);
    case "undeclared":
      return withCause(httpError(reply), reading.cause);
    case "not-json":
      return invalidJson(reply, reading.body);
    default:
      return invalidResult(reply, reading);
  }
}

/** For `fetchJson`: a 2xx body is the data, unless a rule names its status. */
export async function toData(schema: Schema, rules: ErrorRules, reply: Reply): Promise<Result> {
  const { status, body } = reply;
  const rule = rules[status];
  if (typeof rule === "string") return refused(rule, reply);
  if (rule) {
    const outcome = await runOnBody(rule.body, reply);
    if (outcome.kind === "valid") return refused(rule.code, reply, { body: outcome.value });
    return withCause(httpError(reply), causeOf(outcome));
  }

  if (!isSuccessful(status)) return httpError(reply);
  if (body.kind !== "json" && body.kind !== "empty") return invalidJson(reply, body);
  const outcome = await runOnBody(schema, reply);
  return outcome.kind === "valid" ? ok(outcome.value) : invalidResult(reply, outcome);
}

async function runOnBody(schema: Schema, { body, file }: Reply): Promise<Outcome> {
  if (file) return runWaiting(schema, withTypeFor(schema, file));
  if (body.kind === "json") return runWaiting(wireSideOf(schema), body.json);
  if (body.kind === "empty") return runOnNothing(schema);
  // An error body may be text, but never text that was garbled in decoding.
  const isGarbled = body.kind === "undecodable" || body.kind === "wide";
  return isGarbled ? { kind: "threw", cause: body.cause } : runWaiting(schema, body.text);
}

// An empty body is `null` or `undefined`, whichever the schema takes. Coercion takes both, but only
// by making up a value such as 0.
async function runOnNothing(schema: Schema): Promise<Outcome> {
  const coerces = surfaceOf(schema).some((part) => defOf(part).coerce);
  for (const nothing of [null, undefined]) {
    const outcome = await runWaiting(schema, nothing);
    if (outcome.kind === "valid" && (!coerces || outcome.value == null)) return outcome;
  }
  return invalidAt([], "Expected a value");
}

export function assertErrorRules(caller: string, rules: ErrorRules): void {
  const example = `write { 404: "NOT_FOUND", 402: { code: "DECLINED", body: schema } }`;
  if (!isObject(rules) || Array.isArray(rules)) {
    throw misuse(caller, "codes by status for options.errors", rules, example);
  }
  for (const [status, rule] of Object.entries<ErrorRule | undefined>(rules)) {
    if (typeof rule === "string" || rule === undefined) continue;
    if (typeof rule?.code !== "string") {
      throw misuse(caller, `a code for options.errors[${status}]`, rule, example);
    }
    assertSchema(caller, rule.body, `options.errors[${status}].body`);
  }
}
