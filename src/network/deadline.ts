export type Interrupted =
  { kind: "timeout"; timeoutMs: number } | { kind: "aborted"; cause: unknown };

// This file ends a request early, for a timeout or an abort signal. It leaves no timer or listener behind.

/** Registers a function that cleans up if the wait is interrupted. */
export type OnCancel = (cancel: () => void) => void;

/** A longer delay overflows `setTimeout`, which then fires at once. */
export const longestDelay: number = 2 ** 31 - 1;

/**
 * Waits for `work` until the deadline passes or a signal fires. Whichever comes first wins, so even an
 * HTTP client that ignores its signal cannot outlast the deadline.
 */
export function withDeadline<Value>(
  timeoutMs: number,
  signals: (AbortSignal | null | undefined)[],
  work: (onCancel: OnCancel) => Promise<Value>,
): Promise<Value | Interrupted> {
  return new Promise((resolve, reject) => {
    let isInterrupted = false;
    let cancelWork: (() => void) | undefined;
    function onCancel(cancel: () => void): void {
      if (isInterrupted) cancel();
      else cancelWork = cancel;
    }
    function finish<Last>(settle: (last: Last) => void, last: Last): void {
      if (timer !== undefined) clearTimeout(timer);
      for (const stopListening of listeners) stopListening?.();
      settle(last);
    }
    function interrupt(reason: Interrupted): void {
      finish(resolve, reason);
      isInterrupted = true;
      cancelWork?.();
    }
    function checkSignals(): void {
      const fired = signals.find((signal) => signal?.aborted);
      if (fired) interrupt({ kind: "aborted", cause: fired.reason });
    }

    const expire = () => interrupt({ kind: "timeout", timeoutMs });
    const timer = timeoutMs <= longestDelay ? setTimeout(expire, timeoutMs) : undefined;
    const listeners = signals.map((signal) => signal && listenForAbort(signal, checkSignals));
    checkSignals();
    work(onCancel).then(
      (value) => finish(resolve, value),
      (cause) => finish(reject, cause),
    );
  });
}

type SharedListener = { callbacks: Set<() => void>; listener: () => void };

const sharedListeners = /* @__PURE__ */ new WeakMap<AbortSignal, SharedListener>();

// A function of its own, so that the listener does not keep the first caller's variables alive.
function newSharedListener(): SharedListener {
  const callbacks = new Set<() => void>();
  return { callbacks, listener: () => callbacks.forEach((callback) => void callback()) };
}

/** Returns a function that stops listening. A signal gets one listener, since Node warns past ten. */
export function listenForAbort(signal: AbortSignal, onAbort: () => void): () => void {
  const { callbacks, listener } = sharedListeners.get(signal) ?? newSharedListener();
  sharedListeners.set(signal, { callbacks, listener });
  if (!callbacks.size) signal.addEventListener("abort", listener);
  callbacks.add(onAbort);
  return () => {
    callbacks.delete(onAbort);
    if (!callbacks.size) signal.removeEventListener("abort", listener);
  };
}
