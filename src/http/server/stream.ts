import { isObject, nameOfError } from "../../internal/kind";
import { isPromise } from "../../internal/settle";
import { err, type Failure, isResult, ok, type Result, unexpected } from "../../result";
import { isHandlerBug } from "../../validate/function";
import { keepAlive, toEvent } from "../wire/events";
import { statusFor } from "../wire/status";
import { closing, opening, streamHeaders, toFailureItem, toItem } from "../wire/stream";
import { type Replier, type Reply, reportInvalid, toPublic } from "./reply";

// Half of the silence that a client waits by default.
const keepAliveMs = 15_000;

/** What a stream needs of the request that it answers. */
export type Streaming = {
  replier: Replier;
  /** Gives the handler its signal. It is aborted when the client leaves, here or elsewhere. */
  leaving: AbortController;
  onThrow: (cause: unknown) => unknown;
  /** Hears how the stream ended, once. */
  onEnd: (result: Result) => Promise<void>;
};

/** Tells whether a handler gave the items of a stream. */
export function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return isObject(value) && Symbol.asyncIterator in value;
}

/** Makes the reply for a stream, which asks for each item only when the last has been taken. */
export function replyStream(items: AsyncIterable<unknown>, streaming: Streaming): Reply {
  const status = statusFor("toHandler", "success", streaming.replier.wire.httpStatus);
  const body = toEventStream(items, streaming);
  return {
    result: ok(),
    outgoing: { status, headers: { ...streamHeaders }, body },
    isStream: true,
  };
}

function toEventStream(
  items: AsyncIterable<unknown>,
  { replier, leaving, onThrow, onEnd }: Streaming,
): ReadableStream<Uint8Array> {
  const { signal } = leaving;
  const encoder = new TextEncoder();
  const iterator = items[Symbol.asyncIterator]();
  let timer: ReturnType<typeof setInterval> | undefined;
  let hasEnded = false;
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
        pending?.catch((cause) => isLeaving(cause) || onThrow(cause)).catch(console.error);
      }
    }
    await onEnd(result);
  }

  function isLeaving(cause: unknown): boolean {
    return signal.aborted && (cause === signal.reason || nameOfError(cause) === "AbortError");
  }

  /** Gives the text of the next event, and how the stream ended if that is its last. */
  async function nextEvent(): Promise<[text: string, last?: Result]> {
    const fail = (failure: Failure): [string, Result] => [
      toFailureItem(replier.wire, toPublic(failure)),
      failure,
    ];
    try {
      const asked = first ?? iterator.next();
      first = undefined;
      const { done, value } = await asked;
      // A result that a generator returns is its last item, and not to be lost.
      if (hasEnded || (done && !isResult(value))) return ["", ok()];
      if (isHandlerBug(value)) return fail(value);
      const writing = toItem(replier.wire, value, replier.runner);
      const event = isPromise(writing) ? await writing : writing;
      if (event.kind !== "valid") return fail(reportInvalid(replier, event));
      if ((value as Result).status === "error") return [event.value, value as Result];
      return done ? [event.value, ok()] : [event.value];
    } catch (cause) {
      if (!isLeaving(cause)) await onThrow(cause);
      return fail(unexpected(cause));
    }
  }

  const leave = () => end(err("ABORTED", "The client left before the stream ended"));
  return new ReadableStream(
    {
      start(body) {
        // Node sends the headers only with the first bytes.
        body.enqueue(encoder.encode(toEvent(opening)));
        const onLeaving = () => {
          if (hasEnded) return;
          void leave();
          // Without its closing event, so that anyone who still reads it sees that it was cut.
          body.close();
        };
        if (signal.aborted) onLeaving();
        else signal.addEventListener("abort", onLeaving);
      },
      async pull(body) {
        const stayOpen = () => body.desiredSize === 0 && body.enqueue(encoder.encode(keepAlive));
        timer = setInterval(stayOpen, keepAliveMs);
        const [text, last] = await nextEvent().catch(async (cause) => {
          await end(unexpected(cause));
          throw cause;
        });
        clearInterval(timer);
        if (hasEnded) return;
        if (last) await end(last);
        body.enqueue(encoder.encode(last ? text + toEvent(closing) : text));
        if (last) body.close();
      },
      cancel: leave,
    },
    { highWaterMark: 0 },
  );
}
