import { misuse } from "../../internal/misuse";
import { isRedirect } from "../../internal/rethrow";
import { ok, type Result } from "../../result";
import { call } from "./call";
import { type Reply, toWeb } from "./reply";
import { withHeaders } from "./reply-headers";
import type { About, OnResult, Route } from "./route";

/** Answers one request. */
export async function serve(route: Route, request: Request, rest: unknown[]): Promise<Response> {
  const { endpoint, options } = route;
  const about: About = { endpoint, request, context: undefined, headers: new Headers() };
  const onEnd = (result: Result) => hear(options.onResult, result, about);
  const stream = options.stream ? followLeaving(request, onEnd) : undefined;
  const end = stream?.onEnd ?? onEnd;
  let reply: Reply;
  try {
    reply = await call(route, about, rest, stream);
  } catch (thrown) {
    stream?.forget();
    // TanStack's own redirect may name a route, which only its router can turn into a location.
    const isForFramework =
      isRedirect(thrown) && "options" in thrown && !thrown.headers.has("location");
    if (!isRedirect(thrown) || isForFramework) throw thrown;
    await end(ok(thrown));
    return withHeaders(thrown, about.headers);
  }
  if (!reply.isStream && (stream || options.onResult)) await end(reply.result);
  // A file or a stream is not opened for a request that wants only the headers.
  if (request.method === "HEAD" && typeof reply.outgoing.body !== "string")
    reply.outgoing.body = null;
  return toWeb(reply, about.headers);
}

// Some servers tell that a client has left by the request's signal, and others by cancelling the body.
function followLeaving(request: Request, onEnd: (result: Result) => Promise<void>) {
  const leaving = new AbortController();
  const leave = () => leaving.abort(request.signal.reason);
  const forget = () => request.signal?.removeEventListener("abort", leave);
  if (request.signal?.aborted) leave();
  else request.signal?.addEventListener("abort", leave);
  return {
    leaving,
    forget,
    onEnd(result: Result) {
      forget();
      return onEnd(request.method === "HEAD" && leaving.signal.aborted ? ok() : result);
    },
  };
}

/** Tells `onResult` how a request ended. If it throws, that is logged and the reply stands. */
export async function hear<E>(
  onResult: OnResult<E> | undefined,
  result: Result,
  about: Parameters<OnResult<E>>[1],
): Promise<void> {
  try {
    await onResult?.(result, about);
  } catch (cause) {
    console.error(cause);
  }
}

/** Refuses anything but a web `Request`, such as Node's own. */
export function assertRequest(caller: string, request: Request): void {
  if (typeof request?.url === "string" && typeof request.headers?.get === "function") return;
  throw misuse(caller, "a web Request", request, "pass Hono's c.req.raw, or use an adapter");
}
