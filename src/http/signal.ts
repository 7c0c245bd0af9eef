const watchers = new WeakMap<AbortSignal, Set<() => void>>();

/**
 * Calls back when a signal fires, until the returned function is called. Calls that share a signal
 * share one listener, because Node warns of a leak past ten.
 */
export function watch(signal: AbortSignal, onAbort: () => void): () => void {
  const callbacks = watchers.get(signal) ?? new Set();
  watchers.set(signal, callbacks.add(onAbort));
  signal.addEventListener("abort", notify);
  return () => {
    callbacks.delete(onAbort);
    if (!callbacks.size) signal.removeEventListener("abort", notify);
  };
}

function notify(this: AbortSignal): void {
  for (const callback of watchers.get(this) ?? []) callback();
}
