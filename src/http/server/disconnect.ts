import { ok, type Result } from "../../result";

// Tells a stream's handler that its client has disconnected. Some servers report that through the
// request's signal, which is watched here. Others cancel the response's body, which stream.ts handles.

/** Its `signal` is the one that the handler gets. */
export type StreamConnection = AbortController & {
  /** Whether the request wants only the headers, so that nobody will read the stream. */
  isHead: boolean;
  /** Stops watching, and reports how the stream ended. */
  end: (result: Result) => Promise<void>;
  stopWatching: () => void;
};

export function watchConnection(
  request: Request,
  onEnd: (result: Result) => Promise<void>,
): StreamConnection {
  const controller = new AbortController();
  const isHead = request.method === "HEAD";
  const abort = bindAsyncContext(() => controller.abort(request.signal.reason));
  const listener = () => void abort();
  const stopWatching = () => request.signal?.removeEventListener("abort", listener);
  if (request.signal?.aborted) controller.abort(request.signal.reason);
  else request.signal?.addEventListener("abort", listener);

  function end(result: Result): Promise<void> {
    stopWatching();
    // The stream of a HEAD request is aborted on purpose, so that request still counts as a success.
    return onEnd(isHead && controller.signal.aborted ? ok() : result);
  }
  return Object.assign(controller, { isHead, end, stopWatching });
}

/**
 * Returns a function that runs `work` with the `AsyncLocalStorage` values of this call, whoever calls
 * it later. Its calls must not overlap. A `then` callback keeps the context in which it was attached, so
 * one is always attached in advance. That needs no import from Node.
 */
export function bindAsyncContext<Out>(work: () => Out | Promise<Out>): () => Promise<Out> {
  let start: () => void;
  const prepare = (): Promise<Out> =>
    new Promise<void>((resolve) => {
      start = resolve;
    }).then(() => {
      next = prepare();
      return work();
    });
  let next = prepare();
  return () => {
    start();
    return next;
  };
}
