import type { Schema } from "../../inspect/definition";
import { chunkReader, type NextChunk } from "../../internal/body";
import { rethrowControlFlow } from "../../internal/control-flow";
import { isPromise, type MaybePromise } from "../../internal/promises";
import { parseStreamData } from "../../json/parse-body";
import { listenForAbort, longestDelay } from "../../network/deadline";
import {
  invalidJsonFailure,
  notReceivedFailure,
  type WhyNotReceived,
} from "../../network/failures";
import { headerOf, rememberResponse } from "../../network/response";
import { eventStreamType, isNoContentStatus, type ReadOutcome } from "../../response/formats";
import { eventReader, type StreamEvent } from "../../response/read/event-reader";
import type { StreamFault } from "../../response/read/lines";
import type { Failure, Result } from "../../result";
import { exchangeToResult, type Interpret, undeclaredError } from "../interpret";
import type { Exchange, OpenStream, Received } from "../receive";
import { eventToResult, looksLikeError } from "./item";
import { type ItemQueue, pullIterator } from "./iterator";

// Reads a streamed response as a sequence of results, for `fetchStream` and for an endpoint's client.

type StreamHandling = {
  /** Reads a response that is no stream, such as a 404. */
  interpret: Interpret;
  /** Checks one event, given as a response whose body is its data. `undefined` means that it is empty. */
  readEvent: (event: Received, name: string) => MaybePromise<ReadOutcome | undefined>;
  /** Finds the failure that the user's "2xx" rule makes of an event, or of JSON between events. */
  findError?: ((event: Received) => Promise<Failure | undefined>) | undefined;
  /** The schema of the data in an event, which tells whether the user wants errors as data. */
  itemSchema: Schema;
  /**
   * Whether the stream must end with our closing event, without which it counts as cut off. Unless it
   * is "required", only a stream that starts with our opening event needs one. "likely" differs from
   * "optional" for a stream with no events at all, which it takes to be cut off.
   */
  closing: "required" | "likely" | "optional";
};

/** The request is sent when the first item is asked for. A failure is the last item. */
export function readStream(
  open: () => Promise<Exchange>,
  handling: StreamHandling,
): AsyncIterable<Result> {
  let source: ItemSource | undefined;
  async function start(queue: ItemQueue<Result>): Promise<void> {
    const exchange = await open();
    if (exchange.kind !== "stream")
      return queue.end(await exchangeToResult(exchange, handling.interpret));
    if (isNoContentStatus(exchange.status)) return queue.end();
    source = itemSourceFor(exchange, queue, handling);
    if (queue.hasEnded()) source.close();
  }
  return pullIterator(
    (queue) => source?.read() ?? start(queue),
    () => source?.close(),
  );
}

/** `read` takes one chunk from the body, and adds its items to the queue. `close` ends the request. */
type ItemSource = { read(): Promise<void>; close(): void };

// OpenAI's streams, and the many that copy them, end with this. The first test avoids trimming JSON.
const isDoneMarker = (data = "") => data[0] !== "{" && data.trim() === "[DONE]";

function itemSourceFor(
  stream: OpenStream,
  queue: ItemQueue<Result>,
  handling: StreamHandling,
): ItemSource {
  const { readEvent, findError, itemSchema, closing } = handling;
  const { url, response, status, limits, controller } = stream;
  const { timeoutMs, maxBytes, signal, parseJson } = limits;
  const contentType = headerOf(response, "content-type")?.toLowerCase() ?? "";
  const events = eventReader(contentType.includes(eventStreamType), maxBytes);
  const chunks = chunkReader(response);
  let needsClosing = closing !== "optional";
  let hasEvents = false;
  let hasItems = false;

  const failureFor = (why: WhyNotReceived) =>
    rememberResponse(notReceivedFailure(url, why), response);
  const cutOffFailure = () =>
    failureFor({ kind: "broken", cause: new Error("the stream was cut before its end") });
  const abort = () => queue.interrupt(failureFor({ kind: "aborted", cause: signal?.reason }));
  const idle = idleTimer(timeoutMs, () => queue.end(failureFor({ kind: "timeout", timeoutMs })));
  const stopListening = signal && listenForAbort(signal, abort);
  if (signal?.aborted) abort();

  function faultToFailure(fault: StreamFault): Result | undefined {
    if (fault.kind === "too-large") return failureFor({ ...fault, maxBytes });
    if (fault.kind === "cut")
      return isDoneMarker(fault.data) && !needsClosing ? undefined : cutOffFailure();
    return rememberResponse(
      invalidJsonFailure(stream, { ...fault, text: "", charset: "utf-8" }),
      response,
    );
  }

  /** Returns the item that an event holds, if it holds one. */
  function onEvent({
    name,
    data,
    mayBeCut,
    isStray,
  }: StreamEvent): MaybePromise<Result | undefined> {
    if (!hasEvents)
      needsClosing = closing === "required" || (name === "results" && data === undefined);
    hasEvents = true;
    if (isDoneMarker(data) || (needsClosing && name === "end")) return void queue.end();
    if (data === undefined && name !== "error") return undefined;

    const body = parseStreamData(data ?? "", isStray ? undefined : parseJson);
    if (mayBeCut && body.kind === "malformed") return cutOffFailure();
    const event: Received = { kind: "received", url, response, status, body };
    if (!findError) return toItem(event, name, isStray);
    return findError(event).then((failure) => failure ?? toItem(event, name, isStray));
  }

  function toItem(
    event: Received,
    name: string,
    isStray = false,
  ): MaybePromise<Result | undefined> {
    const { body } = event;
    if (isStray)
      return body.kind === "json" && looksLikeError(body.json) ? undeclaredError(event) : undefined;
    const outcome = readEvent(event, name);
    return isPromise(outcome)
      ? outcome.then((settled) => eventToResult(name, event, settled, itemSchema))
      : eventToResult(name, event, outcome, itemSchema);
  }

  function onItem(item: Result): void {
    // Remembering the response for every item would cost as much as reading the item.
    if (!hasItems || item.status === "error") void rememberResponse(item, response);
    hasItems = true;
    if (item.status === "error") queue.end(item);
    else queue.add(item);
  }

  async function read(): Promise<void> {
    let next: NextChunk;
    try {
      // The timer runs only here, so the time that the user spends on an item does not count.
      idle.start();
      next = await chunks.read();
      idle.pause();
    } catch (cause) {
      rethrowControlFlow(cause);
      return queue.end(failureFor({ kind: "broken", cause, response }));
    }
    const found = next.done ? events.end() : events.push(next.value);
    // `for...of` is slow in an async function.
    for (let index = 0; index < found.length; index++) {
      const event = found[index];
      if (!event || queue.hasEnded()) break;
      const pending = "kind" in event ? void queue.end(faultToFailure(event)) : onEvent(event);
      const item = isPromise(pending) ? await pending : pending;
      if (item) onItem(item);
    }
    if (next.done) queue.end(needsClosing ? cutOffFailure() : undefined);
  }

  function close(): void {
    idle.clear();
    stopListening?.();
    chunks.cancel();
    controller?.abort();
  }
  return { read, close };
}

type IdleTimer = Record<"start" | "pause" | "clear", () => void>;

/**
 * Calls `onIdle` if `timeoutMs` pass between a `start` and the next `pause`. All the waits of a stream
 * share one timer, because a new one for each would cost more than reading a small chunk.
 */
function idleTimer(timeoutMs: number, onIdle: () => void): IdleTimer {
  let waitingSince: number | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  function check(): void {
    timer = undefined;
    if (waitingSince === undefined) return;
    const msLeft = waitingSince + timeoutMs - Date.now();
    if (msLeft <= 0) onIdle();
    else timer = setTimeout(check, Math.min(msLeft, timeoutMs));
  }
  return {
    start() {
      waitingSince = Date.now();
      if (timeoutMs <= longestDelay) timer ??= setTimeout(check, timeoutMs);
    },
    pause() {
      waitingSince = undefined;
    },
    clear: () => clearTimeout(timer),
  };
}
