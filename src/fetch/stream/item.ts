import { isObject, valueAt } from "../../internal/values";
import type { ReadOutcome } from "../../response/formats";
import { type Result, withCauseOf } from "../../result";
import { httpError } from "../failures";
import { readOutcomeToResult } from "../interpret";
import type { Received } from "../receive";

// Decides what one event of a stream is: data, an error from the server, or a ping to skip.

const pingNames: unknown[] = ["ping", "heartbeat", "keep-alive", "keepalive"];

/**
 * Returns the result for an event that has been checked against the schema, or `undefined` to skip it.
 * A server's error may match a schema whose fields are optional, so it is still a failure unless the
 * parsed data shows the error.
 */
export function eventToResult(
  name: string,
  event: Received,
  outcome: ReadOutcome | undefined,
): Result | undefined {
  const json = event.body.kind === "json" ? event.body.json : undefined;
  const isServerError = name === "error" || looksLikeError(json);
  const item = outcome && readOutcomeToResult("createClient", outcome, event);
  if (item && outcome.kind === "valid") {
    const hidesError = isServerError && item.status === "success" && !looksLikeError(item.data);
    return hidesError ? httpError(event) : item;
  }
  if (isServerError) return withCauseOf(httpError(event), item);
  const isPing = pingNames.includes(name || valueAt(json, ["type"]));
  return isPing ? undefined : item;
}

export function looksLikeError(value: unknown): boolean {
  if (!isObject<"error" | "type">(value)) return false;
  return (value.error ?? false) !== false || value.type === "error";
}
