import type * as z from "zod";
import { err, type Failure, getCause, type Result, withCause } from "../result";
import { assertSchema, checkAsync } from "../validate/check";
import type { Flat, FunctionFailure } from "../validate/function";
import type { Schema } from "../validate/inspect";
import { flatten, type ResultSchema } from "../validate/parse";
import { orFunctionFailure } from "./envelope";
import type { FetchFailure, StatusFailure } from "./errors";
import { exchange, type Limits, type Reply } from "./exchange";
import { nameOf, redact } from "./redact";
import { type FetchOptions, type RequestInput, request } from "./request";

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
  options: FetchOptions = {},
): Promise<Result> {
  return toEnvelope(assertSchema(schema), await request(input, options));
}

/**
 * Reads a result from a `Response` that another client fetched.
 *
 * @example
 * const user = await readResult(UserResult, await app.request("/users/1"));
 */
export function readResult<S extends ResultSchema>(
  schema: S,
  response: Response,
  options?: Limits,
): Promise<z.output<S> | Flat<FunctionFailure | FetchFailure>>;
export async function readResult(
  schema: Schema,
  response: Response,
  options: Limits = {},
): Promise<Result> {
  if (response?.bodyUsed !== false) throw new TypeError("Expected an unread Response");
  return toEnvelope(
    assertSchema(schema),
    await exchange(nameOf(response.url), () => response, options),
  );
}

/**
 * Calls any JSON API: a 2xx body is the data, and `errors` turns statuses into codes.
 *
 * @example
 * const user = await fetchJson(User, "/api/users/1", { errors: { 404: "NOT_FOUND" } });
 */
export function fetchJson<S extends Schema, Code extends string = never>(
  schema: S,
  input: RequestInput,
  options?: FetchOptions & { errors?: { readonly [status: number]: Code } | undefined },
): Promise<
  { status: "success"; data: z.output<S> } | Flat<StatusFailure<NoInfer<Code>> | FetchFailure>
>;
export async function fetchJson(
  schema: Schema,
  input: RequestInput,
  { errors, ...options }: FetchOptions & { errors?: Record<number, string> | undefined } = {},
): Promise<Result> {
  assertSchema(schema);
  const received = await request(input, options);
  if (received.status === "error") return received;
  const reply = received.data;
  const code = errors?.[reply.response.status];
  if (code !== undefined || !reply.response.ok) return refuse(reply, code);

  if (reply.problem === "empty") {
    const asNull = await checkAsync(schema, null, "INVALID_RESULT");
    if (asNull.status === "success") return asNull;
    const asVoid = await checkAsync(schema, undefined, "INVALID_RESULT");
    return asVoid.status === "success"
      ? asVoid
      : prefixed(`${reply.name}: the body is empty`, asNull);
  }
  if (reply.problem) return notJson(reply);
  return prefixed(reply.name, await checkAsync(schema, reply.json, "INVALID_RESULT"));
}

async function toEnvelope(schema: Schema, received: Result<Reply>): Promise<Result> {
  if (received.status === "error") return received;
  const reply = received.data;
  const { json, response } = reply;
  if (!response.ok && (json as Result | undefined)?.status !== "error") return refuse(reply);
  if (reply.problem) return notJson(reply);

  const checked = orFunctionFailure(await checkAsync(schema, json, "INVALID_RESULT"), json);
  if (checked.status === "success") return flatten(checked);
  return response.ok ? prefixed(reply.name, checked) : withCause(refuse(reply), getCause(checked));
}

function refuse({ name, response, text, json, problem }: Reply, code = "HTTP_ERROR"): Failure {
  const { message, detail, title } = (json ?? {}) as Record<string, unknown>;
  const reason =
    [message, detail, title].find((field) => field && typeof field === "string") ??
    (problem && `the body is ${problem}`);
  return err(code, `${name}: HTTP ${response.status}${reason ? `, ${redact(reason)}` : ""}`, {
    httpStatus: response.status,
    body: text.slice(0, 1024),
  });
}

// The same message as for a refused status, without the details.
function notJson(reply: Reply): Result {
  return withCause(err("INVALID_JSON", refuse(reply).message), reply.cause);
}

/** Starts the message of a failed check with `prefix`. */
function prefixed(prefix: string, checked: Result): Result {
  if (checked.status === "success") return checked;
  return withCause({ ...checked, message: `${prefix}: ${checked.message}` }, getCause(checked));
}
