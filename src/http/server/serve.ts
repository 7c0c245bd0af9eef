import { isRedirect } from "../../internal/control-flow";
import { tryCatch } from "../../internal/promises";
import { usageError } from "../../internal/usage-errors";
import { ok, type Result } from "../../result";
import { splitUrl } from "../request/read-url";
import { watchConnection } from "./disconnect";
import { runHandlerSteps } from "./handler-steps";
import { normalizeUrl } from "./normalize-url";
import { applyRange } from "./range";
import { type Reply, replyToResponse } from "./reply";
import { addHeadersToRedirect } from "./reply-headers";
import type { OnResult, RequestState, Route } from "./route";

// Serves one request for a route. handler-steps.ts runs the user's code. This file adds what comes after that:
// redirects, the `onResult` hook, ranges of a file, and HEAD.

/** `rest` holds the framework's own arguments after the request, which are passed to `context`. */
export async function serve(
  route: Route,
  request: Request,
  rest: unknown[],
  url = splitUrl(request.url),
): Promise<Response> {
  const { endpoint, options } = route;
  normalizeUrl(request); // The input is still read from `url`, in which an escaped "." separates nothing.
  const state: RequestState = { endpoint, request, context: undefined, headers: new Headers() };
  const onEnd = (result: Result) => callOnResult(options.onResult, result, state);
  const connection = options.stream ? watchConnection(request, onEnd) : undefined;
  const end = connection?.end ?? onEnd;

  let reply: Reply;
  try {
    reply = await runHandlerSteps({ route, state, url, rest, connection });
  } catch (thrown) {
    connection?.stopWatching();
    if (!isRedirect(thrown) || needsFrameworkRouter(thrown)) throw thrown;
    await end(ok(thrown));
    return addHeadersToRedirect(thrown, state.headers);
  }

  const { result, response } = reply;
  // A stream that has started calls `onResult` itself, when it ends.
  const callsOnResultNow = connection ? result.status === "error" : options.onResult;
  if (callsOnResultNow) await end(result);
  if (response.body instanceof Blob) reply.response = applyRange(response, response.body, state);
  // A file or a stream is not opened for a request that wants only the headers.
  if (request.method === "HEAD" && typeof response.body !== "string") reply.response.body = null;
  return replyToResponse(reply, state.headers);
}

// TanStack's own redirect may name a route, which only its router can turn into a location.
function needsFrameworkRouter(redirect: Response): boolean {
  return "options" in redirect && !redirect.headers.has("location");
}

/** If `onResult` throws, that is logged and the response is sent anyway. */
export async function callOnResult<E>(
  onResult: OnResult<E> | undefined,
  result: Result,
  state: Parameters<OnResult<E>>[1],
): Promise<void> {
  await tryCatch(() => onResult?.(result, state), console.error);
}

export function assertRequest(caller: string, request: Request): void {
  if (typeof request?.url === "string" && typeof request.headers?.get === "function") return;
  throw usageError(caller, "a web Request", request, "pass Hono's c.req.raw, or use an adapter");
}
