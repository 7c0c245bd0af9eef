import type * as z from "zod";
import { rethrowControlFlow } from "../../internal/control-flow";
import type { NoWidening, Validated } from "../../internal/inference-types";
import { assertAbsent, assertSchema, usageError } from "../../internal/usage-errors";
import { errorNameOf, isObject, valueAt } from "../../internal/values";
import { notReceivedFailure } from "../../network/failures";
import type { FetchFailure } from "../../network/fetch-errors";
import { type ReadOptions, resolveLimits } from "../../network/limits";
import { responseFromError } from "../../network/thrown";
import type { Success } from "../../result";
import { readReply } from "./body";
import { interpret } from "./interpret";
import { dataOrFile, type Reading } from "./reading";
import { isResponseLike, type Reply, toReply } from "./reply";
import type { CallFailure, RulesFault, UnlessResultSchema } from "./rule-types";
import { assertRules, type Rules } from "./rules";

// `validateResponse`: the reading half of `createFetch`, for a response that any client has fetched.

/** A `Response`, also that of a library with a type of its own for it. */
type AnyResponse = { ok: boolean; status: number; arrayBuffer(): Promise<ArrayBuffer> };

type ValidateOptions<Errors> = Pick<ReadOptions, "maxBytes" | "parseJson"> & {
  /** Your own failures by status, as for `createFetch`. */
  errors?: Errors | undefined;
};

/**
 * Checks a response against a schema, and gives what `api.json` would give for it. It has no deadline,
 * so give the request a signal. If the `response` promise rejects, the code is `ABORTED`, `TIMEOUT` or `NETWORK_ERROR`.
 *
 * @example
 * const user = await validateResponse(User, fetch("/api/me"), { errors: { 404: "NOT_FOUND" } });
 */
export function validateResponse<S extends z.core.SomeType, const CallRules = never>(
  schema: S & { options?: UnlessResultSchema<S, "readResult"> },
  response: AnyResponse | PromiseLike<AnyResponse>,
  options?: ValidateOptions<Validated<RulesFault<CallRules>, CallRules>>,
): Promise<Success<z.output<S>> | CallFailure<NoWidening<CallRules>> | FetchFailure>;
export async function validateResponse(
  givenSchema: unknown,
  response: unknown,
  givenOptions: object = {},
): Promise<unknown> {
  const caller = "validateResponse";
  const pending = Promise.resolve(response).catch(replyInErrorOrThrow);
  pending.catch(() => {}); // If a check below throws, nothing else would handle a rejection.
  // The checks below make these two casts true.
  const schema = givenSchema as z.ZodType;
  const options = givenOptions as ValidateOptions<Rules>;
  assertSchema(caller, schema);
  const { maxBytes, parseJson } = resolveLimits(caller, options);
  assertAbsent(caller, options, ["signal", "timeoutMs"], "give the request a signal");
  assertRules(caller, options.errors);

  const rules = options.errors ?? {};
  const reading = { caller, schema, expects: dataOrFile(schema), rules, maxBytes, parseJson };
  return interpret(reading, await receiveReply(reading, pending));
}

async function receiveReply(reading: Reading, pending: Promise<unknown>): Promise<Reply> {
  let given: unknown;
  let response: Response | undefined;
  try {
    given = await pending;
    if (isResponseLike(given) && !given.bodyUsed && !given.body?.locked) response = given;
    if (response) return await readReply(reading, requestedUrl(response), response);
  } catch (cause) {
    rethrowControlFlow(cause);
    const url = requestedUrl(response);
    const kind = errorNameOf(cause) === "AbortError" ? "aborted" : "broken";
    return toReply(url, response, notReceivedFailure(url, { kind, cause }));
  }
  const advice = isFromAxios(given)
    ? "axios gives none, so use the adapter in docs/existing-api.md"
    : "pass what fetch gives, and leave its body alone";
  throw usageError(reading.caller, "an unread Response", given, advice);
}

// After a redirect, a response does not say which URL was asked for.
function requestedUrl(response: Response | undefined): string {
  return response?.redirected ? "" : (response?.url ?? "");
}

// The reply in an error of axios is the same mistake as one that it returns, and no network error.
function replyInErrorOrThrow(error: unknown): unknown {
  const reply = valueAt(error, ["response"]);
  return isFromAxios(reply) ? reply : responseFromError(error);
}

function isFromAxios(reply: unknown): boolean {
  return isObject(reply) && "config" in reply && "data" in reply;
}
