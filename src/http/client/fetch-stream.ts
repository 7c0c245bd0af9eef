import type * as z from "zod";
import { isObject } from "../../internal/kind";
import { type Eventual, isPromise } from "../../internal/settle";
import type { Flat, Opaque } from "../../internal/types";
import { type Result, withCause } from "../../result";
import { assertSchema } from "../../validate/inspect";
import { causeOf } from "../../validate/issues";
import type { Outcome } from "../../validate/outcome";
import { runWaiting } from "../../validate/run";
import { wireSideOf } from "../../validate/wire-side";
import type { Schema } from "../../validate/zod";
import { conclude } from "./conclude";
import {
  type FetchFailure,
  httpError,
  invalidJson,
  invalidResult,
  type StatusFailure,
} from "./failures";
import { assertErrorRules, type ErrorRule, type ErrorRules, toData } from "./interpret";
import { itemsOf } from "./items";
import { assertReadOptions, type Reply } from "./receive";
import { type FetchOptions, type RequestInput, request } from "./request";

/**
 * Does what `fetchJson` does for each item of a stream: server-sent events, or JSON Lines. A failure
 * is the last item. `timeoutMs` is the longest silence, and `maxBytes` the largest item.
 *
 * @example
 * for await (const chunk of fetchStream(Chunk, "/v1/completions", { method: "POST", body })) {
 *   if (chunk.status === "error") return show(chunk.message);
 *   append(chunk.data);
 * }
 */
export function fetchStream<S extends Schema, const Rule extends ErrorRule = never>(
  schema: S,
  input: RequestInput,
  options?: FetchOptions & { errors?: ErrorRules<Rule> | undefined },
): AsyncIterable<
  { status: "success"; data: z.output<S> } | Flat<StatusFailure<Opaque<Rule>> | FetchFailure>
>;
export function fetchStream(
  schema: Schema,
  input: RequestInput,
  options: FetchOptions & { errors?: ErrorRules | undefined } = {},
): AsyncIterable<Result> {
  assertSchema("fetchStream", schema);
  assertReadOptions("fetchStream", options);
  const rules = options.errors ?? {};
  assertErrorRules("fetchStream", rules);
  const wireSide = wireSideOf(schema);

  async function open() {
    const exchange = await request("fetchStream", input, options, (status) =>
      rules[status] ? "json" : "stream",
    );
    if (exchange.kind === "opened") return exchange;
    return conclude(exchange, (reply) => toData(schema, rules, reply));
  }
  const toItem = (name: string, reply: Reply) => readItem(wireSide, name, reply);
  return itemsOf(open, { toItem, isOurs: "no" });
}

function readItem(schema: Schema, name: string, reply: Reply): Eventual<Result | undefined> {
  const { body } = reply;
  if (body.kind === "empty") return undefined;
  if (body.kind !== "json") return name === "error" ? httpError(reply) : invalidJson(reply, body);
  const outcome = runWaiting(schema, body.json);
  if (isPromise(outcome)) return outcome.then((settled) => wordOutcome(settled, name, reply));
  return wordOutcome(outcome, name, reply);
}

// An error in mid-stream, where the schema has no place for one, is the server's and says why.
function wordOutcome(outcome: Outcome, name: string, reply: Reply): Result {
  if (outcome.kind === "valid") return { status: "success", data: outcome.value };
  const json = reply.body.kind === "json" && reply.body.json;
  const isError = name === "error" || (isObject(json) && json.error);
  return isError ? withCause(httpError(reply), causeOf(outcome)) : invalidResult(reply, outcome);
}
