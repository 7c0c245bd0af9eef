import type * as z from "zod";
import type { Schema } from "../../inspect/definition";
import { assertSchema } from "../../inspect/traverse";
import { type Eventual, isPromise } from "../../internal/promises";
import type { Flat, Opaque } from "../../internal/types";
import { wireSideOf } from "../../json/coercion";
import type { Reading } from "../../response/formats";
import { ok, type Result, type Success } from "../../result";
import type { Outcome } from "../../validate/outcome";
import { runWaiting } from "../../validate/run";
import type { FetchFailure, StatusFailure } from "../failures";
import { assertErrorRules, type ErrorRule, type ErrorRules, toData } from "../interpret";
import { limitsOf, type Reply } from "../receive";
import { type FetchOptions, type RequestInput, request } from "../request";
import { itemsOf } from "./items";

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
): AsyncIterable<Streamed<z.output<S>, Flat<StatusFailure<Opaque<Rule>>>>>;
export function fetchStream(
  schema: Schema,
  input: RequestInput,
  options: FetchOptions & { errors?: ErrorRules | undefined } = {},
): AsyncIterable<Result> {
  assertSchema("fetchStream", schema);
  limitsOf("fetchStream", options);
  const rules = options.errors ?? {};
  assertErrorRules("fetchStream", rules);
  const wireSide = wireSideOf(schema);

  const expecting = (status: number) => (rules[status] ? "json" : "stream");
  const open = () => request("fetchStream", input, options, expecting);
  const interpret = (reply: Reply) => toData(schema, rules, reply);
  function readEvent(_name: string, { body }: Reply): Eventual<Reading | undefined> {
    if (body.kind !== "json") return body.kind === "empty" ? undefined : { kind: "not-json", body };
    const outcome = runWaiting(wireSide, body.json);
    return isPromise(outcome) ? outcome.then(asSuccess) : asSuccess(outcome);
  }
  return itemsOf(open, { interpret, readEvent, isOurs: "no" });
}

// For editors, as `DataIn` explains.
type Streamed<Data, Declared> = Success<Data> | Declared | Flat<FetchFailure>;

function asSuccess(outcome: Outcome): Outcome {
  return outcome.kind === "valid" ? { kind: "valid", value: ok(outcome.value) } : outcome;
}
