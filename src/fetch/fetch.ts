import type * as z from "zod";
import type { FunctionFailure } from "../function/errors";
import type { Schema } from "../inspect/definition";
import { isFileSchema } from "../inspect/files";
import type { DataIn, Expand, ExpandFailures } from "../internal/hover-types";
import type { NoWidening } from "../internal/inference-types";
import { assertSchema, usageError } from "../internal/usage-errors";
import type { FetchFailure } from "../network/fetch-errors";
import { type ReadOptions, resolveLimits } from "../network/limits";
import type { Result, Success } from "../result";
import type { ResultSchema } from "../validate/issues";
import {
  assertErrorRules,
  type ErrorRule,
  type ErrorRules,
  type ErrorsOption,
  type RuleFailure,
} from "./error-rules";
import {
  assertParsed,
  exchangeToResult,
  interpretAsData,
  interpretAsResult,
  successBodyKindOf,
} from "./interpret";
import type { FetchOptions, RequestInput, ResponseLike } from "./options";
import { isResponse, receive } from "./receive";
import { sendWithJsonAndQuery } from "./request";

// The public functions that call an API and check its response. request.ts sends the request,
// receive.ts reads the body under one deadline, and interpret.ts checks it against the schema.

/**
 * Calls any JSON API, and checks a 2xx body against the schema. It never rejects because of the
 * network or the server: those are failures. `errors` turns statuses into codes of your own.
 *
 * It is for hard cases: a body that is not UTF-8, React Native, or a server that may be hostile. For
 * anything else, use `createFetch`.
 *
 * @example
 * const charge = await fetchJson(Charge, "/api/charges", {
 *   json: { cents: 500 },
 *   errors: { 404: "NOT_FOUND", 402: { code: "DECLINED", body: Decline } },
 * });
 */
export function fetchJson<
  S extends Schema,
  const Rule extends ErrorRule = never,
  const RangeRule extends ErrorRule = never,
  Query = unknown,
>(
  schema: S,
  input: RequestInput,
  options?: FetchOptions<Query> & { errors?: ErrorsOption<Rule, RangeRule> },
): Promise<FetchedJson<z.output<S>, Expand<RuleFailure<NoWidening<Rule | RangeRule>>>>>;
export async function fetchJson(
  schema: Schema,
  input: RequestInput,
  options?: FetchOptions & { errors?: ErrorRules | undefined },
): Promise<Result> {
  assertSchema("fetchJson", schema);
  const rules = options?.errors ?? {};
  assertErrorRules("fetchJson", rules);
  const bodyKindFor = (status: number) =>
    !rules[status] && isFileSchema(schema) ? "file" : "json";
  const exchange = await sendWithJsonAndQuery("fetchJson", input, options ?? {}, bodyKindFor);
  return exchangeToResult(exchange, (received) => {
    assertParsed("fetchJson", schema, received);
    return interpretAsData(schema, rules, received);
  });
}

/**
 * Calls an API whose responses are results, and checks the body against a result schema. It never
 * rejects because of the network or the server: those are failures.
 *
 * It is for the same hard cases as `fetchJson`. For anything else, use `createFetch` and its `result`.
 *
 * @example
 * const user = await fetchResult(UserResult, "/api/users/1", { timeoutMs: 5000 });
 */
export function fetchResult<S extends ResultSchema, Query = unknown>(
  schema: S,
  input: RequestInput,
  options?: FetchOptions<Query>,
): Promise<Fetched<DataIn<z.output<S>>, z.output<S>>>;
export async function fetchResult(
  schema: Schema,
  input: RequestInput,
  options?: FetchOptions,
): Promise<Result> {
  assertSchema("fetchResult", schema);
  const exchange = await sendWithJsonAndQuery("fetchResult", input, options ?? {}, () =>
    successBodyKindOf(schema),
  );
  return exchangeToResult(exchange, (received) =>
    interpretAsResult("fetchResult", schema, received),
  );
}

/**
 * Like `fetchResult`, for a `Response` that you already have.
 *
 * @example
 * const user = await readResult(UserResult, await app.request("/users/1"));
 */
export function readResult<S extends ResultSchema>(
  schema: S,
  response: ResponseLike,
  options?: ReadOptions,
): Promise<Fetched<DataIn<z.output<S>>, z.output<S>>>;
export async function readResult(
  schema: Schema,
  response: ResponseLike,
  options: ReadOptions = {},
): Promise<Result> {
  assertSchema("readResult", schema);
  if (!isResponse(response) || response.bodyUsed) {
    throw usageError(
      "readResult",
      "an unread Response",
      response,
      "await it, and leave its body alone",
    );
  }
  const limits = resolveLimits("readResult", options);
  const bodyKindFor = () => successBodyKindOf(schema);
  const exchange = await receive(
    "readResult",
    response.url ?? "",
    () => response,
    limits,
    bodyKindFor,
  );
  return exchangeToResult(exchange, (received) =>
    interpretAsResult("readResult", schema, received),
  );
}

// These aliases make a hover start with the data.
type Fetched<Data, Declared> = Declared | ExpandFailures<Data, FunctionFailure | FetchFailure>;
type FetchedJson<Data, Declared> = Success<Data> | Declared | Expand<FetchFailure>;
