import type * as z from "zod";
import { assertOptions, misuse } from "../../internal/misuse";
import { after, type Eventual, isPromise, type Settled } from "../../internal/settle";
import { assertResult, err, type Failure, type Result } from "../../result";
import { type FunctionFailure, isHandlerBug } from "../../validate/function";
import { assertSchema } from "../../validate/inspect";
import { toFailure } from "../../validate/issues";
import { mustWait, type ResultSchema } from "../../validate/parse";
import { run, runWaiting } from "../../validate/run";
import type { Schema } from "../../validate/zod";
import { checkedHeaders } from "../headers";
import { encode } from "../wire/encode";
import type { Runner } from "../wire/envelope";
import {
  isNoContent,
  type ServerOptions,
  type Statuses,
  statusFor,
  type WithStatuses,
} from "../wire/status";
import { headersFor } from "./reply-headers";

/**
 * Checks, strips and encodes a result into a `Response`. Given a promise of a result, it gives a
 * promise and can wait for an async schema.
 *
 * @example
 * toResponse(OrderResult, order, { httpStatus: { success: 201, OUT_OF_STOCK: 409 } });
 */
export function toResponse<
  S extends ResultSchema,
  In extends Eventual<z.output<S> | FunctionFailure>,
  Given extends Statuses = Record<never, number>,
>(
  schema: WithStatuses<S, Given>,
  result: In,
  options?: ServerOptions<Given>,
): Settled<Response, In>;
export function toResponse(
  schema: Schema,
  given: unknown,
  options: ServerOptions = {},
): Eventual<Response> {
  assertSchema("toResponse", schema);
  assertOptions("toResponse", options, ["onInvalid"]);
  const settings = { ...options, headers: checkedHeaders("toResponse", options.headers) };
  const runner = isPromise(given) ? runWaiting : runAtOnce;
  return after(given, (result) => respond("toResponse", schema, result, runner, settings));
}

const runAtOnce: Runner = (schema, value, options) => {
  const outcome = run(schema, value, options);
  if (outcome.kind !== "waits") return outcome;
  throw mustWait("toResponse", "pass Promise.resolve(result), and await the response");
};

/** Makes the response for a result, or an empty 500 if the result cannot be sent. */
export function respond(
  caller: string,
  schema: Schema,
  result: unknown,
  runner: Runner,
  options: ServerOptions,
): Eventual<Response> {
  if (isHandlerBug(result)) return respondWith(caller, invalidResult(), options);
  return after(encode(caller, schema, result, runner), (json) => {
    if (json.kind === "valid") {
      assertResult(caller, result, "a result, and a schema from schemaResult");
      return toReply(caller, result, json.value, options);
    }
    const heard = (options.onInvalid ?? console.error)(toFailure("INVALID_RESULT", json));
    if (isPromise(heard)) heard.then(undefined, console.error);
    return respondWith(caller, invalidResult(), options);
  });
}

/** Makes the response for one of the library's own failures, which needs no check. */
export function respondWith(caller: string, failure: Failure, options: ServerOptions): Response {
  return toReply(caller, failure, JSON.stringify(failure), options);
}

// Not even the issues go out: their paths can hold the keys of the data.
function invalidResult(): Failure {
  return err("INVALID_RESULT", "Invalid result", { issues: [] });
}

function toReply(caller: string, result: Result, json: string, options: ServerOptions): Response {
  const code = result.status === "success" ? "success" : result.code;
  const status = statusFor(caller, code, options.httpStatus);
  if (!isNoContent(status)) {
    return new Response(json, { status, headers: headersFor(code, options.headers) });
  }
  if (result.status === "error" || result.data != null) {
    const expected = `a success without data under ${status}, the httpStatus.success`;
    throw misuse(caller, expected, result, "use 200 to send a body");
  }
  return new Response(null, { status, headers: options.headers ?? {} });
}
