import { isPromise } from "../../internal/promises";
import { isObject, nameOfError } from "../../internal/values";
import { keepAlive } from "../../response/read/events";
import { framesOf, streamHeaders } from "../../response/read/stream-item";
import { statusFor } from "../../response/status";
import {
  err,
  type Failure,
  isResult,
  ok,
  type Result,
  reportThrow,
  unexpected,
} from "../../result";
import { inThisContext, type Leaving } from "./disconnect";
import { type Replier, type Reply, replyTo, replyWith } from "./reply";

// Half of the silence that a client waits by default.
const keepAliveMs = 15_000;

type Items = AsyncIterable<unknown>;

export function isAsyncIterable(value: unknown): value is Items {
  return isObject(value) && Symbol.asyncIterator in value;
}

/** Makes the reply for a stream, which asks for each item only when the last has been taken. */
export function replyStream(items: Items, replier: Replier, leaving: Leaving): Reply {
  if (leaving.isUnread) leaving.abort();
  const status = statusFor("toHandler", "success", replier.wire.httpStatus);
  const body = toEventStream(items, { ...replier, isEvent: true }, leaving);
  return { result: ok(), outgoing: { status, headers: { ...streamHeaders }, body } };
}

function toEventStream(items: Items, replier: Replier, leaving: Leaving): ReadableStream {
  const [{ signal }, { wire }] = [leaving, replier];
  const { opening, closing } = framesOf(wire);
  const encoder = new TextEncoder();
  const iterator = items[Symbol.asyncIterator]();
  let timer: ReturnType<typeof setInterval> | undefined;
  let hasEnded = false;
  let body: ReadableStreamDefaultController<Uint8Array> | undefined;
  const send = (text: string) => body?.enqueue(encoder.encode(text));
  // Started now, a generator can still set headers before its first `await` or `yield`.
  let first = signal.aborted ? undefined : Promise.resolve(iterator.next());
  first?.catch(() => {});

  async function end(result: Result): Promise<void> {
    if (hasEnded) return;
    hasEnded = true;
    clearInterval(timer);
    if (result.status === "error") {
      leaving.abort();
      // Not waited for: a generator that ignores its signal returns only at its next `yield`.
      for (const pending of [first, (async () => iterator.return?.())()]) {
        void pending?.catch(toFailure).catch(console.error);
      }
    }
    await leaving.end(result);
  }

  async function toFailure(cause: unknown): Promise<Failure> {
    const isLeaving = cause === signal.reason || nameOfError(cause) === "AbortError";
    const failure = unexpected(cause);
    if (!(signal.aborted && isLeaving)) await reportThrow(failure, wire.onThrow);
    return failure;
  }

  /** Gives the next event, if there is one, and whether the items have ended. */
  async function nextEvent(): Promise<{ reply?: Reply; done?: boolean | undefined }> {
    try {
      const asked = first ?? iterator.next();
      first = undefined;
      const { done, value } = (await asked) as { done?: boolean; value: unknown };
      // A result that a generator returns is its last item, and not to be lost.
      if (hasEnded || (done && !isResult(value))) return { done: true };
      const replying = replyTo(replier, value);
      const reply = isPromise(replying) ? await replying : replying;
      if (reply.result.status === "error") await reportThrow(reply.result, wire.onThrow);
      return { reply, done };
    } catch (cause) {
      return { reply: replyWith(replier, await toFailure(cause)) };
    }
  }

  async function pull(): Promise<void> {
    timer = setInterval(() => body?.desiredSize === 0 && send(keepAlive), keepAliveMs);
    const { reply, done } = await nextEvent().catch(async (cause: unknown) => {
      await end(unexpected(cause));
      throw cause;
    });
    clearInterval(timer);
    if (hasEnded) return;
    const text = (reply?.outgoing.body ?? "") as string;
    const last = reply?.result.status === "error" ? reply.result : done && ok();
    if (last) await end(last);
    send(last ? text + closing : text);
    if (last) body?.close();
  }

  function leave(): Promise<void> {
    // Without its closing event, so that anyone who still reads it sees that it was cut.
    if (!hasEnded) body?.close();
    return end(err("ABORTED", "The client left before the stream ended"));
  }

  const cancel = inThisContext(leave);
  const source = {
    start(controller: ReadableStreamDefaultController<Uint8Array>) {
      body = controller;
      // Node sends the headers only with the first bytes.
      send(opening);
      if (signal.aborted) void leave();
      else signal.addEventListener("abort", () => void leave());
    },
    pull: inThisContext(pull),
    cancel() {
      body = undefined;
      return cancel();
    },
  };
  return new ReadableStream(source, { highWaterMark: 0 });
}
