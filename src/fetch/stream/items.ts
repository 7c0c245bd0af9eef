import type { Refused } from "../../http/request/write";
import { chunksOf } from "../../internal/body";
import { rethrowSignal } from "../../internal/control-flow";
import { type Eventual, isPromise } from "../../internal/promises";
import { parseItem } from "../../json/parse";
import type { Reading } from "../../response/formats";
import { eventReader, eventStreamType, type StreamEvent } from "../../response/read/events";
import type { Damage } from "../../response/read/lines";
import { isNoContent } from "../../response/status";
import type { Result } from "../../result";
import { silenceTimer, watch } from "../deadline";
import { httpError, invalidJson, noReply } from "../failures";
import { conclude, type Interpret, withResponse } from "../get-response";
import { type Exchange, headerOf, type Opened, type Reply, type Unfinished } from "../receive";
import { showsError, toItem } from "./item";
import { type Sink, toIterator } from "./iterator";

export type Interpreting = {
  /** For a reply that is no stream. */
  interpret: Interpret;
  /** Reads an event, whose data is the reply's body, or gives nothing for one that holds no item. */
  readEvent: (name: string, reply: Reply) => Eventual<Reading | undefined>;
  /**
   * Whether the stream is one of ours, which must have a closing event. Unless this is "yes", its
   * first event tells, and with "maybe" a stream without any event counts as ours, and as cut.
   */
  isOurs: "yes" | "maybe" | "no";
};

/**
 * Gives the results of a stream, of which a failure is the last, and then closes the connection.
 * Nothing is sent until the first is asked for.
 */
export function itemsOf(
  open: () => Promise<Exchange | Refused>,
  interpreting: Interpreting,
): AsyncIterable<Result> {
  let source: Source | undefined;
  async function start(sink: Sink<Result>): Promise<void> {
    const opened = await open();
    if (opened.kind !== "opened") return sink.end(await conclude(opened, interpreting.interpret));
    if (isNoContent(opened.status)) return sink.end();
    source = sourceOf(opened, sink, interpreting);
    if (sink.isOver()) source.close();
  }
  return toIterator(
    (sink) => source?.read() ?? start(sink),
    () => source?.close(),
  );
}

type Source = { read(): Promise<void>; close(): void };

// How OpenAI's streams, and the many that follow them, end. Most items need no trimming to tell.
const isDone = (data = "") => data[0] !== "{" && data.trim() === "[DONE]";

function sourceOf(opened: Opened, sink: Sink<Result>, interpreting: Interpreting): Source {
  const { readEvent, isOurs } = interpreting;
  const { url, response, status, limits, controller } = opened;
  const { timeoutMs, maxBytes, signal, parseJson } = limits;
  const type = headerOf(response, "content-type")?.toLowerCase() ?? "";
  const events = eventReader(type.includes(eventStreamType), maxBytes);
  const chunks = chunksOf(response);
  let needsClosing = isOurs !== "no";
  let hasEvents = false;
  let hasItems = false;

  const stopped = (why: Unfinished) => withResponse(noReply({ ...why, url }), response);
  const cut = () =>
    stopped({ kind: "broken", cause: new Error("the stream was cut before its end") });
  const abort = () => sink.interrupt(stopped({ kind: "aborted", cause: signal?.reason }));
  const silence = silenceTimer(timeoutMs, () => sink.end(stopped({ kind: "timeout", timeoutMs })));
  const unwatch = signal && watch(signal, abort);
  if (signal?.aborted) abort();

  function failureFor(damage: Damage): Result | undefined {
    if (damage.kind === "too-large") return stopped({ ...damage, maxBytes });
    if (damage.kind === "cut") return isDone(damage.data) && !needsClosing ? undefined : cut();
    return withResponse(invalidJson(opened, { ...damage, text: "", charset: "utf-8" }), response);
  }

  function onEvent({ name, data, mayBeCut, isStray }: StreamEvent): Eventual<Result | undefined> {
    if (!hasEvents) needsClosing = isOurs === "yes" || (name === "results" && data === undefined);
    hasEvents = true;
    if (isDone(data) || (needsClosing && name === "end")) return void sink.end();
    if (data === undefined && name !== "error") return undefined;
    const body = parseItem(data ?? "", isStray ? undefined : parseJson);
    if (mayBeCut && body.kind === "malformed") return cut();
    const reply: Reply = { kind: "reply", url, response, status, body };
    if (isStray)
      return body.kind === "json" && showsError(body.json) ? httpError(reply) : undefined;
    const read = readEvent(name, reply);
    return isPromise(read)
      ? read.then((late) => toItem(name, reply, late))
      : toItem(name, reply, read);
  }

  function onItem(item: Result): void {
    // On every item, keeping the response would cost as much as reading the item.
    if (!hasItems || item.status === "error") void withResponse(item, response);
    hasItems = true;
    if (item.status === "error") sink.end(item);
    else sink.add(item);
  }

  async function read(): Promise<void> {
    let next: Awaited<ReturnType<typeof chunks.read>>;
    try {
      // The deadline runs only here, so that a slow reader's own time does not count.
      silence.start();
      next = await chunks.read();
      silence.pause();
    } catch (cause) {
      rethrowSignal(cause);
      return sink.end(stopped({ kind: "broken", cause }));
    }
    const found = next.done ? events.end() : events.push(next.value);
    for (let at = 0; at < found.length; at++) {
      const event = found[at]; // An iterator is slow in an async function.
      if (!event || sink.isOver()) break;
      const taking = "kind" in event ? void sink.end(failureFor(event)) : onEvent(event);
      const item = isPromise(taking) ? await taking : taking;
      if (item) onItem(item);
    }
    if (next.done) sink.end(needsClosing ? cut() : undefined);
  }

  function close(): void {
    silence.clear();
    unwatch?.();
    chunks.cancel();
    controller?.abort();
  }
  return { read, close };
}
