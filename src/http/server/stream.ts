import { unexpectedError } from "../../flow/attempt";
import { reportThrow } from "../../function/steps";
import { isPromise } from "../../internal/promises";
import { errorNameOf, isObject } from "../../internal/values";
import { statusFor } from "../../response/status";
import {
  eventStreamHeaders,
  keepAliveComment,
  streamMarkersFor,
} from "../../response/write/format-event";
import { err, type Failure, isResult, ok, type Result } from "../../result";
import { bindAsyncContext, type StreamConnection } from "./disconnect";
import { checkedReply, type Reply, type ReplyWriter, uncheckedReply } from "./reply";

// Sends a handler's async iterable of results as server-sent events. It asks for each item only when
// the client has taken the last one, and the first failure ends the stream.

// Half of the time for which a client waits by default.
const keepAliveMs = 15_000;

export function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return isObject(value) && Symbol.asyncIterator in value;
}

export function streamReply(
  items: AsyncIterable<unknown>,
  writer: ReplyWriter,
  connection: StreamConnection,
): Reply {
  if (connection.isHead) connection.abort();
  const status = statusFor("toHandler", "success", writer.format.httpStatus);
  const body = toEventStream(items, { ...writer, isEvent: true }, connection);
  return { result: ok(), response: { status, headers: { ...eventStreamHeaders }, body } };
}

function toEventStream(
  items: AsyncIterable<unknown>,
  writer: ReplyWriter,
  connection: StreamConnection,
): ReadableStream {
  const { signal } = connection;
  const { format } = writer;
  const { opening, closing } = streamMarkersFor(format);
  const encoder = new TextEncoder();
  const iterator = items[Symbol.asyncIterator]();
  let keepAliveTimer: ReturnType<typeof setInterval> | undefined;
  let hasEnded = false;
  let body: ReadableStreamDefaultController<Uint8Array> | undefined;
  const send = (text: string) => body?.enqueue(encoder.encode(text));
  // The first item is asked for now, so that a generator can still set headers before its first `await`.
  let firstItem = signal.aborted ? undefined : Promise.resolve(iterator.next());
  firstItem?.catch(() => {});

  /** Cleans up, and reports how the stream ended. Only the first call counts. */
  async function end(result: Result): Promise<void> {
    if (hasEnded) return;
    hasEnded = true;
    clearInterval(keepAliveTimer);
    if (result.status === "error") {
      connection.abort();
      // These are not awaited: a generator that ignores its signal returns only at its next `yield`.
      for (const pending of [firstItem, (async () => iterator.return?.())()]) {
        void pending?.catch(throwToFailure).catch(console.error);
      }
    }
    await connection.end(result);
  }

  // A throw that only says that the client has disconnected is not reported.
  async function throwToFailure(cause: unknown): Promise<Failure> {
    const isAbortError = cause === signal.reason || errorNameOf(cause) === "AbortError";
    const failure = unexpectedError(cause);
    if (!(signal.aborted && isAbortError)) await reportThrow(failure, format.onThrow);
    return failure;
  }

  /** Returns the next event, if there is one, and whether the items have run out. */
  async function nextEvent(): Promise<{ reply?: Reply; done?: boolean | undefined }> {
    try {
      const next = firstItem ?? iterator.next();
      firstItem = undefined;
      const { done, value } = (await next) as { done?: boolean; value: unknown };
      // A result that a generator returns, rather than yields, is sent as its last item.
      if (hasEnded || (done && !isResult(value))) return { done: true };
      const pending = checkedReply(writer, value);
      const reply = isPromise(pending) ? await pending : pending;
      if (reply.result.status === "error") await reportThrow(reply.result, format.onThrow);
      return { reply, done };
    } catch (cause) {
      return { reply: uncheckedReply(writer, await throwToFailure(cause)) };
    }
  }

  async function pull(): Promise<void> {
    // A comment is sent only if the client has taken all that came before.
    keepAliveTimer = setInterval(
      () => body?.desiredSize === 0 && send(keepAliveComment),
      keepAliveMs,
    );
    // `nextEvent` rejects only if `onThrow` throws.
    const { reply, done } = await nextEvent().catch(async (cause: unknown) => {
      await end(unexpectedError(cause));
      throw cause;
    });
    clearInterval(keepAliveTimer);
    if (hasEnded) return;
    const text = (reply?.response.body ?? "") as string;
    const finalResult = reply?.result.status === "error" ? reply.result : done && ok();
    if (finalResult) await end(finalResult);
    send(finalResult ? text + closing : text);
    if (finalResult) body?.close();
  }

  function onDisconnect(): Promise<void> {
    // No closing event is sent, so anyone who is still reading sees that the stream was cut off.
    if (!hasEnded) body?.close();
    return end(err("ABORTED", "The client left before the stream ended"));
  }

  const onBodyCancelled = bindAsyncContext(onDisconnect);
  const source = {
    start(controller: ReadableStreamDefaultController<Uint8Array>) {
      body = controller;
      // Node sends the headers only with the first bytes.
      send(opening);
      if (signal.aborted) void onDisconnect();
      else signal.addEventListener("abort", () => void onDisconnect());
    },
    pull: bindAsyncContext(pull),
    cancel() {
      body = undefined;
      return onBodyCancelled();
    },
  };
  return new ReadableStream(source, { highWaterMark: 0 });
}
