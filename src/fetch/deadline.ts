import type { OnStop } from "../internal/body";
import { oncePer } from "../internal/memoize";

export type Stopped = { kind: "timeout"; timeoutMs: number } | { kind: "aborted"; cause: unknown };

// A longer delay overflows the timer, which then fires at once.
const longestDelay = 2 ** 31 - 1;

/**
 * Waits for work until the deadline or the signal, and leaves no timer or listener behind. The
 * first to finish wins, so a client that ignores its signal cannot outlast the deadline.
 */
export function within<Value>(
  timeoutMs: number,
  signal: AbortSignal | null | undefined,
  work: (onStop: OnStop) => Promise<Value>,
): Promise<Value | Stopped> {
  return new Promise((resolve, reject) => {
    let isStopped = false;
    let cancel: (() => void) | undefined;
    const onStop: OnStop = (callback) => {
      if (isStopped) callback();
      else cancel = callback;
    };

    const finish = <Last>(settle: (last: Last) => void, last: Last) => {
      clearTimeout(timer);
      unwatch?.();
      settle(last);
    };
    const stop = (stopped: Stopped) => {
      finish(resolve, stopped);
      isStopped = true;
      cancel?.();
    };
    const expire = () => stop({ kind: "timeout", timeoutMs });
    const abort = () => stop({ kind: "aborted", cause: signal?.reason });

    const timer = timeoutMs <= longestDelay ? setTimeout(expire, timeoutMs) : undefined;
    const unwatch = signal && watch(signal, abort);
    if (signal?.aborted) abort();
    work(onStop).then(
      (value) => finish(resolve, value),
      (cause) => finish(reject, cause),
    );
  });
}

type SilenceTimer = Record<"start" | "pause" | "clear", () => void>;

/** Makes one timer serve all the waits: a new one for each would cost more than a small chunk. */
export function silenceTimer(timeoutMs: number, onSilence: () => void): SilenceTimer {
  let since: number | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  function check(): void {
    timer = undefined;
    if (since === undefined) return;
    const left = since + timeoutMs - Date.now();
    if (left <= 0) onSilence();
    else timer = setTimeout(check, Math.min(left, timeoutMs));
  }
  return {
    start() {
      since = Date.now();
      if (timeoutMs <= longestDelay) timer ??= setTimeout(check, timeoutMs);
    },
    pause() {
      since = undefined;
    },
    clear: () => clearTimeout(timer),
  };
}

// The listener is a closure, because workerd before 2025-08-01 does not set `this` in one.
const watcherOf = /* @__PURE__ */ oncePer(() => {
  const callbacks = new Set<() => void>();
  return { callbacks, listener: () => callbacks.forEach((callback) => void callback()) };
});

/** Listens until told to stop. Calls share one listener, because Node warns of a leak past ten. */
export function watch(signal: AbortSignal, onAbort: () => void): () => void {
  const { callbacks, listener } = watcherOf(signal);
  if (!callbacks.size) signal.addEventListener("abort", listener);
  callbacks.add(onAbort);
  return () => {
    callbacks.delete(onAbort);
    if (!callbacks.size) signal.removeEventListener("abort", listener);
  };
}
