import { valueAt } from "../../internal/values";
import { parseText } from "../../json/parse-json";
import type { ReplySummary } from "../../network/messages";
import type { Failure } from "../../result";

// What came back for one request. The sending half makes these, and the reading half interprets them.

/** Without a `response`, the status is 0. */
export type Reply = ReplySummary & {
  response: Response | undefined;
  /** Why no whole body came, as after a timeout. */
  failure: Failure | undefined;
  /** The body of a download. */
  bytes?: Uint8Array;
};

/** A reply whose body is still empty. */
export function toReply(url: string, response: Response | undefined, failure?: Failure): Reply {
  const redirectedTo = response?.redirected ? response.url : undefined;
  const body = parseText("");
  return { url, status: response?.status ?? 0, redirectedTo, body, response, failure };
}

/** Not `instanceof`, which would refuse a mock or the response of another library's `fetch`. */
export function isResponseLike(value: unknown): value is Response {
  return typeof valueAt(value, ["arrayBuffer"]) === "function";
}
