import { isObject } from "../../internal/values";
import type { Reading } from "../../response/formats";
import { type Result, withCauseOf } from "../../result";
import { httpError } from "../failures";
import { wordReading } from "../interpret";
import type { Reply } from "../receive";

const pings: unknown[] = ["ping", "heartbeat", "keep-alive", "keepalive"];

/**
 * Gives the result for an event that has been read, or nothing to skip it. Where an item's fields
 * are optional, a server's error fits too. So it is a failure unless the data still shows it.
 */
export function toItem(name: string, reply: Reply, read: Reading | undefined): Result | undefined {
  const json = reply.body.kind === "json" ? reply.body.json : undefined;
  const isError = name === "error" || showsError(json);
  const item = read && wordReading("createClient", read, reply);
  if (item && read.kind === "valid") {
    return !isError || item.status === "error" || showsError(item.data) ? item : httpError(reply);
  }
  if (isError) return withCauseOf(httpError(reply), item);
  return pings.includes(name || (isObject<"type">(json) && json.type)) ? undefined : item;
}

export function showsError(value: unknown): boolean {
  if (!isObject<"error" | "type">(value)) return false;
  return (value.error ?? false) !== false || value.type === "error";
}
