import type { Failure, Result } from "../../result";
import { kindOfSuccess } from "../wire/format";
import { fromItem } from "../wire/stream";
import type { Wire } from "../wire/types";
import { conclude } from "./conclude";
import { toIncoming, toResult } from "./interpret";
import { itemsOf } from "./items";
import type { Opened, Reply } from "./receive";
import { type FetchOptions, type RequestInput, request } from "./request";

/** A request that is ready to be sent. */
export type Prepared = { url: string; options: FetchOptions };

/** Calls an API whose results travel in this way. */
export async function fetchOver(
  caller: string,
  wire: Wire,
  input: RequestInput,
  options: FetchOptions,
): Promise<Result> {
  return conclude(await request(caller, input, options, () => kindOfSuccess(wire)), (reply) =>
    toResult(caller, wire, reply),
  );
}

/** Does the same for a stream, whose request is made when its first item is asked for. */
export function streamOver(
  caller: string,
  wire: Wire,
  prepare: () => Promise<Prepared | Failure>,
): AsyncIterable<Result> {
  async function open(): Promise<Opened | Result> {
    const prepared = await prepare();
    if (!("url" in prepared)) return prepared;
    const exchange = await request(caller, prepared.url, prepared.options, () => "stream");
    if (exchange.kind === "opened") return exchange;
    return conclude(exchange, (reply) => toResult(caller, wire, reply));
  }
  const readEvent = (name: string, reply: Reply) => fromItem(wire, name, toIncoming(reply));
  return itemsOf(open, { readEvent, isOurs: wire.envelope === false ? "maybe" : "yes" });
}
