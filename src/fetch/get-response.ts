import type { Refused } from "../http/request/write";
import { misuse } from "../internal/usage-error";
import { isObject } from "../internal/values";
import type { Result } from "../result";
import { invalid } from "../validate/issues";
import { noReply } from "./failures";
import type { Exchange, NoReply, Reply, ResponseLike } from "./receive";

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

export type Interpret = (reply: Reply) => Promise<Result>;

export async function conclude(
  exchange: Exchange | Refused,
  interpret: Interpret,
): Promise<Result> {
  if (exchange.kind === "refused") return invalid("INVALID_INPUT", [exchange.problem]);
  const result =
    exchange.kind === "reply" ? await interpret(exchange) : noReply(exchange as NoReply);
  return withResponse(result, exchange.response);
}

export function withResponse(result: Result, response: ResponseLike | undefined): Result {
  if (response) responses.set(result, response);
  return result;
}
