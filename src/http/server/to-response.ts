import type * as z from "zod";
import type { FunctionFailure } from "../../function/errors";
import type { Schema } from "../../inspect/definition";
import { toValidHeaders } from "../../internal/headers";
import { isPromise, type MaybePromise, type SyncOrAsync, whenReady } from "../../internal/promises";
import { assertOptions, assertSchema } from "../../internal/usage-errors";
import { assertFormat } from "../../response/assert-format";
import type { Statuses } from "../../response/formats";
import type { ServerOptions, WithStatuses } from "../../response/status";
import { compiling } from "../../validate/compiled/compiling";
import { asyncSchemaError, type ResultSchema } from "../../validate/issues";
import type { Runner } from "../../validate/outcome";
import { runSync, runWaiting } from "../../validate/run-schema";
import { checkedReply, replyToResponse } from "./reply";

// `toResponse`: sends one result from a route that you write yourself, without an endpoint.

/**
 * Turns a result into a `Response`. It checks the result against the schema, strips undeclared fields,
 * and picks the status from the error code. Given a promise of a result, it returns a promise. If the
 * schema is async, the result must be given as a promise.
 *
 * @example
 * toResponse(OrderResult, order, { httpStatus: { success: 201, OUT_OF_STOCK: 409 } });
 */
export function toResponse<
  S extends ResultSchema,
  In extends MaybePromise<z.output<S> | FunctionFailure>,
  Given extends Statuses = Record<never, number>,
>(
  schema: WithStatuses<S, Given>,
  result: In,
  options?: ServerOptions<Given>,
): SyncOrAsync<Response, In>;
export function toResponse(
  schema: Schema,
  pending: unknown,
  options: ServerOptions = {},
): MaybePromise<Response> {
  assertSchema("toResponse", schema);
  assertOptions("toResponse", options, ["onInvalid"]);
  const { httpStatus, envelope, onInvalid } = options;
  const format = { result: schema, httpStatus, envelope, onInvalid };
  assertFormat("toResponse", format);
  const headers = toValidHeaders("toResponse", options.headers);
  const runner = compiling(isPromise(pending) ? runWaiting : runSyncOrThrow);
  const writer = { caller: "toResponse", format, runner };
  return whenReady(pending, (result) =>
    whenReady(checkedReply(writer, result), (reply) => replyToResponse(reply, headers)),
  );
}

const runSyncOrThrow: Runner = (schema, value, options) => {
  const outcome = runSync(schema, value, options);
  if (outcome.kind !== "async") return outcome;
  throw asyncSchemaError("toResponse", "pass Promise.resolve(result), and await the response");
};
