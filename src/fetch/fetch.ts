import type * as z from "zod";
import type { FunctionFailure } from "../function/result-function";
import type { Schema } from "../inspect/definition";
import { assertSchema } from "../inspect/traverse";
import type { Beside, DataIn, Flat, Opaque } from "../internal/types";
import { misuse } from "../internal/usage-error";
import { isFile } from "../response/read/file";
import { kindOfSuccess } from "../response/write/result";
import type { Result, Success } from "../result";
import type { ResultSchema } from "../validate/parse";
import type { FetchFailure, StatusFailure } from "./failures";
import { conclude } from "./get-response";
import { assertErrorRules, type ErrorRule, type ErrorRules, toData, toResult } from "./interpret";
import { isResponse, limitsOf, type ReadOptions, type ResponseLike, receive } from "./receive";
import { type FetchOptions, type RequestInput, request } from "./request";

// request.ts prepares a call and hands it to receive.ts, which sends it and reads the reply under
// one deadline. interpret.ts then checks that reply against the schema.

/**
 * Calls an API that answers with results, and never rejects because of the network or the server.
 *
 * @example
 * const user = await fetchResult(UserResult, "/api/users/1", { timeoutMs: 5000 });
 */
export function fetchResult<S extends ResultSchema>(
  schema: S,
  input: RequestInput,
  options?: FetchOptions,
): Promise<Fetched<DataIn<z.output<S>>, z.output<S>>>;
export async function fetchResult(
  schema: Schema,
  input: RequestInput,
  options?: FetchOptions,
): Promise<Result> {
  assertSchema("fetchResult", schema);
  const wire = { result: schema };
  const exchange = await request("fetchResult", input, options ?? {}, () => kindOfSuccess(wire));
  return conclude(exchange, (reply) => toResult("fetchResult", wire, reply));
}

/**
 * Reads a result from a `Response` that another client fetched.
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
    const advice = "await it, and leave its body alone";
    throw misuse("readResult", "an unread Response", response, advice);
  }
  const [wire, limits] = [{ result: schema }, limitsOf("readResult", options)];
  const expecting = () => kindOfSuccess(wire);
  const exchange = await receive(
    "readResult",
    response.url ?? "",
    () => response,
    limits,
    expecting,
  );
  return conclude(exchange, (reply) => toResult("readResult", wire, reply));
}

/**
 * Calls any JSON API: a 2xx body is the data, and `errors` turns statuses into codes.
 *
 * @example
 * const charge = await fetchJson(Charge, "/api/charges/1", {
 *   errors: { 404: "NOT_FOUND", 402: { code: "DECLINED", body: Decline } },
 * });
 */
export function fetchJson<S extends Schema, const Rule extends ErrorRule = never>(
  schema: S,
  input: RequestInput,
  options?: FetchOptions & { errors?: ErrorRules<Rule> | undefined },
): Promise<FetchedJson<z.output<S>, Flat<StatusFailure<Opaque<Rule>>>>>;
export async function fetchJson(
  schema: Schema,
  input: RequestInput,
  options?: FetchOptions & { errors?: ErrorRules | undefined },
): Promise<Result> {
  assertSchema("fetchJson", schema);
  const rules = options?.errors ?? {};
  assertErrorRules("fetchJson", rules);
  const exchange = await request("fetchJson", input, options ?? {}, (status) =>
    !rules[status] && isFile(schema) ? "file" : "json",
  );
  return conclude(exchange, (reply) => toData(schema, rules, reply));
}

// For editors, as `DataIn` explains.
type Fetched<Data, Declared> = Declared | Beside<Data, FunctionFailure | FetchFailure>;
type FetchedJson<Data, Declared> = Success<Data> | Declared | Flat<FetchFailure>;
