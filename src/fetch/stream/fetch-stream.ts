import type * as z from "zod";
import type { Schema } from "../../inspect/definition";
import type { Expand } from "../../internal/hover-types";
import type { NoWidening } from "../../internal/inference-types";
import { isPromise, type MaybePromise } from "../../internal/promises";
import { assertSchema } from "../../internal/usage-errors";
import { withJsonCoercion } from "../../json/coercion";
import type { FetchFailure } from "../../network/fetch-errors";
import { resolveLimits } from "../../network/limits";
import type { ReadOutcome } from "../../response/formats";
import { ok, type Result, type Success } from "../../result";
import type { Outcome } from "../../validate/outcome";
import { runWaiting } from "../../validate/run-schema";
import {
  assertErrorRules,
  type ErrorRule,
  type ErrorRules,
  type ErrorsOption,
  type RuleFailure,
} from "../error-rules";
import { assertParsed, findErrorUnder2xx, interpretAsData } from "../interpret";
import type { FetchOptions, RequestInput } from "../options";
import type { Received } from "../receive";
import { sendWithJsonAndQuery } from "../request";
import { readStream } from "./read-stream";

// The public function that reads another API's stream, and checks each item against a schema.

/**
 * Like `fetchJson`, for server-sent events or JSON Lines. It yields a result for each item, and a
 * failure is always the last. `timeoutMs` is the longest silence, and `maxBytes` the largest item.
 *
 * @example
 * for await (const chunk of fetchStream(Chunk, "/v1/completions", { json: { prompt } })) {
 *   if (chunk.status === "error") return show(chunk.message);
 *   append(chunk.data);
 * }
 */
export function fetchStream<
  S extends Schema,
  const Rule extends ErrorRule = never,
  const RangeRule extends ErrorRule = never,
  Query = unknown,
>(
  schema: S,
  input: RequestInput,
  options?: FetchOptions<Query> & { errors?: ErrorsOption<Rule, RangeRule> },
): AsyncIterable<Streamed<z.output<S>, Expand<RuleFailure<NoWidening<Rule | RangeRule>>>>>;
export function fetchStream(
  schema: Schema,
  input: RequestInput,
  options: FetchOptions & { errors?: ErrorRules | undefined } = {},
): AsyncIterable<Result> {
  assertSchema("fetchStream", schema);
  const limits = resolveLimits("fetchStream", options);
  const rules = options.errors ?? {};
  assertErrorRules("fetchStream", rules);
  const coercing = withJsonCoercion(schema);

  // This is asked only for a 2xx. A rule for that exact status makes the reply an error, and no stream.
  const bodyKindFor = (status: number) => (rules[status] ? "json" : "stream");
  const open = () => sendWithJsonAndQuery("fetchStream", input, options, bodyKindFor, limits);
  const interpret = (received: Received) => interpretAsData(schema, rules, received);
  function readEvent(event: Received): MaybePromise<ReadOutcome | undefined> {
    assertParsed("fetchStream", schema, event);
    const { body } = event;
    if (body.kind !== "json") return body.kind === "empty" ? undefined : { kind: "not-json", body };
    const outcome = runWaiting(coercing, body.json);
    return isPromise(outcome) ? outcome.then(toSuccessOutcome) : toSuccessOutcome(outcome);
  }
  const findError = rules["2xx"] ? (event: Received) => findErrorUnder2xx(rules, event) : undefined;
  return readStream(open, {
    interpret,
    readEvent,
    findError,
    itemSchema: schema,
    closing: "optional", // Another API sends no closing event of ours.
  });
}

// This alias makes a hover start with the data.
type Streamed<Data, Declared> = Success<Data> | Declared | Expand<FetchFailure>;

function toSuccessOutcome(outcome: Outcome): Outcome {
  return outcome.kind === "valid" ? { kind: "valid", value: ok(outcome.value) } : outcome;
}
