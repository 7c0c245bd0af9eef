import { ok, type Result } from "../../result";

/** How a stream learns that its client has left, and tells how it ended. */
export type Leaving = AbortController & {
  /** Whether the request wants only the headers, so that nobody will read the stream. */
  isUnread: boolean;
  end: (result: Result) => Promise<void>;
  forget: () => void;
};

/** Some servers tell that a client has left by the request's signal, and others by cancelling the body. */
export function followLeaving(request: Request, onEnd: (result: Result) => Promise<void>): Leaving {
  const leaving = new AbortController();
  const isUnread = request.method === "HEAD";
  const leave = inThisContext(() => leaving.abort(request.signal.reason));
  const listener = () => void leave();
  const forget = () => request.signal?.removeEventListener("abort", listener);
  if (request.signal?.aborted) leaving.abort(request.signal.reason);
  else request.signal?.addEventListener("abort", listener);
  function end(result: Result): Promise<void> {
    forget();
    return onEnd(isUnread && leaving.signal.aborted ? ok() : result);
  }
  return Object.assign(leaving, { isUnread, end, forget });
}

/**
 * Makes work run in the async context of this call, whoever asks for it later, one call at a time.
 * That is where `AsyncLocalStorage` has the request's values, and a `then` remembers it.
 */
export function inThisContext<Out>(work: () => Out | Promise<Out>): () => Promise<Out> {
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
