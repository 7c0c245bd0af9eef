import { isRedirect } from "../../internal/control-flow";
import { recovering } from "../../internal/promises";
import { misuse } from "../../internal/usage-error";
import { ok, type Result } from "../../result";
import { splitUrl } from "../request/read-url";
import { followLeaving } from "./disconnect";
import { toRange } from "./range";
import { type Reply, toWeb } from "./reply";
import { withHeaders } from "./reply-headers";
import type { About, OnResult, Route } from "./route";
import { answer } from "./steps";

export async function serve(
  route: Route,
  request: Request,
  rest: unknown[],
  url = splitUrl(request.url),
): Promise<Response> {
  const { endpoint, options } = route;
  const about: About = { endpoint, request, context: undefined, headers: new Headers() };
  const onEnd = (result: Result) => hear(options.onResult, result, about);
  const leaving = options.stream ? followLeaving(request, onEnd) : undefined;
  const end = leaving?.end ?? onEnd;
  let reply: Reply;
  try {
    reply = await answer({ route, about, url, rest, leaving });
  } catch (thrown) {
    leaving?.forget();
    // TanStack's own redirect may name a route, which only its router can turn into a location.
    const isForFramework =
      isRedirect(thrown) && "options" in thrown && !thrown.headers.has("location");
    if (!isRedirect(thrown) || isForFramework) throw thrown;
    await end(ok(thrown));
    return withHeaders(thrown, about.headers);
  }
  // A stream is still to say how it ends.
  const { result, outgoing } = reply;
  if (leaving ? result.status === "error" : options.onResult) await end(result);
  if (outgoing.body instanceof Blob) reply.outgoing = toRange(outgoing, outgoing.body, about);
  // A file or a stream is not opened for a request that wants only the headers.
  if (request.method === "HEAD" && typeof outgoing.body !== "string") reply.outgoing.body = null;
  return toWeb(reply, about.headers);
}

/** Tells `onResult` how a request ended. If it throws, that is logged and the reply stands. */
export async function hear<E>(
  onResult: OnResult<E> | undefined,
  result: Result,
  about: Parameters<OnResult<E>>[1],
): Promise<void> {
  await recovering(() => onResult?.(result, about), console.error);
}

export function assertRequest(caller: string, request: Request): void {
  if (typeof request?.url === "string" && typeof request.headers?.get === "function") return;
  throw misuse(caller, "a web Request", request, "pass Hono's c.req.raw, or use an adapter");
}
