import type * as z from "zod";
import type { FunctionFailure } from "../../function/result-function";
import type { Schema } from "../../inspect/definition";
import { assertSchema } from "../../inspect/traverse";
import { checkedHeaders } from "../../internal/headers";
import { after, type Eventual, isPromise, type Settled } from "../../internal/promises";
import { assertOptions } from "../../internal/usage-error";
import type { ServerOptions, Statuses, WithStatuses } from "../../response/status";
import { assertWire } from "../../response/write/result";
import { compiling } from "../../validate/compiled/run";
import type { Runner } from "../../validate/outcome";
import { mustWait, type ResultSchema } from "../../validate/parse";
import { run, runWaiting } from "../../validate/run";
import { replyTo, toWeb } from "./reply";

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
  const { httpStatus, envelope, onInvalid } = options;
  const wire = { result: schema, httpStatus, envelope, onInvalid };
  assertWire("toResponse", wire);
  const headers = checkedHeaders("toResponse", options.headers);
  const runner = compiling(isPromise(given) ? runWaiting : runAtOnce);
  const replier = { caller: "toResponse", wire, runner };
  return after(given, (result) =>
    after(replyTo(replier, result), (reply) => toWeb(reply, headers)),
  );
}

const runAtOnce: Runner = (schema, value, options) => {
  const outcome = run(schema, value, options);
  if (outcome.kind !== "waits") return outcome;
  throw mustWait("toResponse", "pass Promise.resolve(result), and await the response");
};
