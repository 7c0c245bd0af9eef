import { rethrowSignal } from "../../internal/rethrow";
import { type Eventual, isPromise } from "../../internal/settle";
import type { Failure, Result } from "../../result";
import { type Chunks, chunksOf } from "../wire/body";
import { eventReader, eventStreamType, type StreamEvent } from "../wire/events";
import type { Damage } from "../wire/lines";
import { parseBody } from "../wire/parse-body";
import { isNoContent } from "../wire/status";
import { closing, opening } from "../wire/stream";
import { withResponse } from "./conclude";
import { watch, within } from "./deadline";
import { invalidJson, noReply } from "./failures";
import { defaults, headerOf, type Opened, type Reply, type Unfinished } from "./receive";

/** What to make of the events of a stream. */
export type Interpreting = {
  /** Gives the result for an event, whose data is the reply's body, or nothing to skip it. */
  toItem(name: string, reply: Reply): Eventual<Result | undefined>;
  /**
   * Whether the stream is one of ours, which must have a closing event. With "maybe", it is not if
   * its first event is not our opening one. With "no", it is only if it is.
   */
  isOurs: "yes" | "maybe" | "no";
};

/**
 * Gives the results of a stream, of which a failure is the last, and then closes the connection.
 * Nothing is sent until the first is asked for. `open` gives a result if no stream comes.
 */
export async function* itemsOf(
  open: () => Promise<Opened | Result>,
  { toItem, isOurs }: Interpreting,
): AsyncGenerator<Result, void> {
  const opened = await open();
  if (typeof opened.status === "string") return yield opened;
  const { url, response, status, reading, controller } = opened;
  const {
    timeoutMs = defaults.timeoutMs,
    maxBytes = defaults.maxBytes,
    signal,
    parseJson,
  } = reading;
  if (isNoContent(status)) return;
  const hasEventType = headerOf(response, "content-type")?.toLowerCase().includes(eventStreamType);
  const events = eventReader(Boolean(hasEventType), maxBytes);
  const fail = (failure: Failure) => withResponse(failure, response);
  const stopped = (why: Unfinished) => fail(noReply({ ...why, url }));
  const cut = () =>
    stopped({ kind: "broken", cause: new Error("the stream was cut before its end") });

  let chunks: Chunks | undefined;
  const close = () => {
    chunks?.cancel();
    controller?.abort();
  };
  async function read(): Promise<Unfinished | { kind: "read"; found: Found[]; isLast: boolean }> {
    try {
      chunks ??= chunksOf(response);
      const next = await chunks.read();
      return {
        kind: "read",
        found: next.done ? events.end() : events.push(next.value),
        isLast: Boolean(next.done),
      };
    } catch (cause) {
      rethrowSignal(cause);
      return { kind: "broken", cause };
    }
  }
  function damaged(damage: Damage): Result {
    if (damage.kind === "cut") return cut();
    if (damage.kind === "too-large") return stopped({ ...damage, maxBytes });
    return fail(invalidJson({ url, status }, { ...damage, text: "", charset: "utf-8" }));
  }

  // The caller may abort while it holds an item, and never ask for another.
  const unwatch = signal && watch(signal, close);
  let needsClosing = isOurs !== "no";
  let isFirst = true;
  let hasYielded = false;
  try {
    for (;;) {
      // The deadline runs only here, so that a slow reader's own time does not count.
      const chunk = await within(timeoutMs, signal, read);
      if (chunk.kind !== "read") return yield stopped(chunk);
      for (const event of chunk.found) {
        if (signal?.aborted) return yield stopped({ kind: "aborted", cause: signal.reason });
        if ("kind" in event ? event.kind === "cut" && event.data === done : event.data === done)
          return;
        if ("kind" in event) return yield damaged(event);
        if (isFirst) needsClosing = isOurs === "yes" || event.name === opening.name;
        isFirst = false;
        if (needsClosing && event.name === closing.name) return;
        if (event.data === undefined) continue;

        const body = parseBody(event.data, parseJson);
        if (event.mayBeCut && body.kind === "malformed") return yield cut();
        const checking = toItem(event.name, { kind: "reply", url, response, status, body });
        const item = isPromise(checking) ? await checking : checking;
        if (item?.status === "error") return yield fail(item);
        if (!item) continue;
        // On every item, keeping the response would cost as much as reading the item.
        yield hasYielded ? item : withResponse(item, response);
        hasYielded = true;
      }
      if (chunk.isLast) return needsClosing ? yield cut() : undefined;
    }
  } finally {
    unwatch?.();
    close();
  }
}

// How OpenAI's streams, and the many that follow them, end.
const done = "[DONE]";

type Found = StreamEvent | Damage;
