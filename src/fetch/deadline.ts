import type { OnCancel } from "../internal/body";
import { memoize } from "../internal/memoize";

// Timeouts and abort signals for requests and streams. None leaves a timer or a listener behind.

export type Interrupted =
  { kind: "timeout"; timeoutMs: number } | { kind: "aborted"; cause: unknown };

// A longer delay overflows `setTimeout`, which then fires at once.
const longestDelay = 2 ** 31 - 1;

/**
 * Waits for `work` until the deadline passes or the signal fires. Whichever comes first wins, so even
 * an HTTP client that ignores its signal cannot outlast the deadline.
 */
export function withDeadline<Value>(
  timeoutMs: number,
  signal: AbortSignal | null | undefined,
  work: (onCancel: OnCancel) => Promise<Value>,
): Promise<Value | Interrupted> {
  return new Promise((resolve, reject) => {
    let isInterrupted = false;
    let cancelWork: (() => void) | undefined;
    const onCancel: OnCancel = (cancel) => {
      if (isInterrupted) cancel();
      else cancelWork = cancel;
    };

    const finish = <Last>(settle: (last: Last) => void, last: Last) => {
      clearTimeout(timer);
      stopListening?.();
      settle(last);
    };
    const interrupt = (reason: Interrupted) => {
      finish(resolve, reason);
      isInterrupted = true;
      cancelWork?.();
    };
    const expire = () => interrupt({ kind: "timeout", timeoutMs });
    const abort = () => interrupt({ kind: "aborted", cause: signal?.reason });

    const timer = timeoutMs <= longestDelay ? setTimeout(expire, timeoutMs) : undefined;
    const stopListening = signal && listenForAbort(signal, abort);
    if (signal?.aborted) abort();
    work(onCancel).then(
      (value) => finish(resolve, value),
      (cause) => finish(reject, cause),
    );
  });
}

type IdleTimer = Record<"start" | "pause" | "clear", () => void>;

/**
 * Calls `onIdle` if `timeoutMs` pass between a `start` and the next `pause`. All the waits of a stream
 * share one timer, because a new one for each would cost more than reading a small chunk.
 */
export function idleTimer(timeoutMs: number, onIdle: () => void): IdleTimer {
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

// The listener is a closure, because workerd before 2025-08-01 does not set `this` in a listener.
const sharedListenerOf = /* @__PURE__ */ memoize(() => {
  const callbacks = new Set<() => void>();
  return { callbacks, listener: () => callbacks.forEach((callback) => void callback()) };
});

/** Returns a function that stops listening. A signal gets one listener, since Node warns past ten. */
export function listenForAbort(signal: AbortSignal, onAbort: () => void): () => void {
  const { callbacks, listener } = sharedListenerOf(signal);
  if (!callbacks.size) signal.addEventListener("abort", listener);
  callbacks.add(onAbort);
  return () => {
    callbacks.delete(onAbort);
    if (!callbacks.size) signal.removeEventListener("abort", listener);
  };
}
