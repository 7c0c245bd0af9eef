import type * as z from "zod";
import { isObject } from "../../internal/kind";
import { misuse } from "../../internal/misuse";
import type { Flat, Opaque } from "../../internal/types";
import type { Result } from "../../result";
import type { FunctionFailure } from "../../validate/function";
import { assertSchema } from "../../validate/inspect";
import type { ResultSchema } from "../../validate/parse";
import type { Schema } from "../../validate/zod";
import type { Wire } from "../wire/types";
import { type FetchFailure, noReply, type StatusFailure } from "./failures";
import { assertErrorRules, type ErrorRule, type ErrorRules, toData, toResult } from "./interpret";
import {
  assertReadOptions,
  type Exchange,
  isResponse,
  type ReadOptions,
  type Reply,
  type ResponseLike,
  receive,
} from "./receive";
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
): Promise<z.output<S> | Flat<FunctionFailure | FetchFailure>>;
export async function fetchResult(
  schema: Schema,
  input: RequestInput,
  options?: FetchOptions,
): Promise<Result> {
  assertSchema("fetchResult", schema);
  return fetchOver("fetchResult", { result: schema }, input, options ?? {});
}

/** Calls an API whose results travel in this way. */
export async function fetchOver(
  caller: string,
  wire: Wire,
  input: RequestInput,
  options: FetchOptions,
): Promise<Result> {
  return conclude(await request(caller, input, options), (reply) => toResult(caller, wire, reply));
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
): Promise<z.output<S> | Flat<FunctionFailure | FetchFailure>>;
export async function readResult(
  schema: Schema,
  response: ResponseLike,
  options: ReadOptions = {},
): Promise<Result> {
  assertSchema("readResult", schema);
  if (!isResponse(response) || response.bodyUsed) {
    throw misuse(
      "readResult",
      "an unread Response",
      response,
      "await it, and leave its body alone",
    );
  }
  assertReadOptions("readResult", options);
  const exchange = await receive("readResult", response.url ?? "", () => response, options);
  return conclude(exchange, (reply) => toResult("readResult", { result: schema }, reply));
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
): Promise<
  { status: "success"; data: z.output<S> } | Flat<StatusFailure<Opaque<Rule>> | FetchFailure>
>;
export async function fetchJson(
  schema: Schema,
  input: RequestInput,
  options?: FetchOptions & { errors?: ErrorRules | undefined },
): Promise<Result> {
  assertSchema("fetchJson", schema);
  const rules = options?.errors ?? {};
  assertErrorRules(rules);
  const exchange = await request("fetchJson", input, options ?? {});
  return conclude(exchange, (reply) => toData(schema, rules, reply));
}

// Responses are kept beside their results, as causes are, so that a result stays plain data.
const responses = new WeakMap<object, ResponseLike>();

/**
 * Gives the `Response`, its body used, behind a result of the client; `undefined` if none came.
 *
 * @example
 * getResponse(await fetchJson(Repos, url))?.headers.get("link");
 */
export function getResponse(result: Result): Response | undefined {
  if (!isObject(result) || !("status" in result)) {
    throw misuse("getResponse", "a result", result, "await the call that gives it");
  }
  // It is whatever the client gave, which for all but a mock has the members of a `Response`.
  return responses.get(result) as Response | undefined;
}

async function conclude(
  exchange: Exchange,
  interpret: (reply: Reply) => Promise<Result>,
): Promise<Result> {
  const result = exchange.kind === "reply" ? await interpret(exchange) : noReply(exchange);
  if (exchange.response) responses.set(result, exchange.response);
  return result;
}
