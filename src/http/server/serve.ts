import { misuse } from "../../internal/misuse";
import { isRedirect } from "../../internal/rethrow";
import { after, type Eventual } from "../../internal/settle";
import { type Failure, getCause, isResult, ok, type Result, withCause } from "../../result";
import { invoke, type Reporting, rethrowIfThrew } from "../../validate/invoke";
import { type Invalid, invalid } from "../../validate/issues";
import { runWaiting } from "../../validate/run";
import { wireSideOf } from "../../validate/wire-side";
import type { Endpoint } from "../endpoint";
import type { Layout } from "../layout";
import { hasIssues } from "../wire/problem";
import type { Runner } from "../wire/types";
import { readArgument } from "./argument";
import { withRawBody } from "./raw-body";
import type { Refused } from "./refusal";
import { type Replier, type Reply, replyTo, replyWith, toWeb } from "./reply";
import { withHeaders } from "./reply-headers";

/** The options of `toHandler`. */
export type Options = Endpoint &
  Reporting & {
    maxBytes?: number | undefined;
    context?: ((request: Request, ...rest: unknown[]) => unknown) | undefined;
    onResult?: OnResult<Endpoint> | undefined;
  };

/** Hears how a request ended. There is no `context` if the request did not get that far. */
export type OnResult<E, Req = Request, Context = unknown> = (
  result: Result,
  about: { endpoint: E; request: Req; context: Context | undefined; headers: Headers },
) => unknown;

/** An endpoint with its handler. */
export type Route = {
  /** As it was given to `toHandler`. A router adds its hooks to `options` alone. */
  endpoint: Endpoint;
  options: Options;
  layout: Layout;
  maxBytes: number;
  handler: (input: unknown, extra: object) => unknown;
};

/** Answers one request. */
export async function serve(route: Route, request: Request, rest: unknown[]): Promise<Response> {
  const { endpoint, options } = route;
  const about: About = { endpoint, request, context: undefined, headers: new Headers() };
  let reply: Reply;
  try {
    reply = await call(route, about, rest);
  } catch (thrown) {
    // TanStack's own redirect may name a route, which only its router can turn into a location.
    const isForFramework =
      isRedirect(thrown) && "options" in thrown && !thrown.headers.has("location");
    if (!isRedirect(thrown) || isForFramework) throw thrown;
    await hear(options.onResult, ok(thrown), about);
    return withHeaders(thrown, about.headers);
  }
  if (options.onResult) await hear(options.onResult, reply.result, about);
  return toWeb(reply, about.headers);
}

type About = Parameters<OnResult<Endpoint>>[1];

function call(route: Route, about: About, rest: unknown[]): Promise<Reply> {
  const { options, layout, maxBytes, handler } = route;
  const { input, context, invalidInput, error, onThrow, onInvalid } = options;
  const { request, headers } = about;
  const replier: Replier = { caller: "toHandler", wire: options, runner: runOrThrow, onInvalid };
  let refused: Refused | undefined;
  let body: Uint8Array | undefined;

  function refuse(refusal: Refused): Failure {
    refused = refusal;
    if (refusal.isCutOff) headers.set("connection", "close");
    return invalid("INVALID_INPUT", refusal.problems);
  }

  function fail(failure: Failure): Eventual<Reply> {
    if (failure.code !== "INVALID_INPUT") return replyWith(replier, failure);
    // 413 and 415 stay the library's.
    if (refused?.status || !invalidInput) return replyWith(replier, failure, refused?.status);
    return after(invalidInput(failure as Invalid<"INVALID_INPUT">), (own) =>
      replyTo(replier, isResult(own) ? withCause(own, getCause(failure)) : own),
    );
  }

  function finish(returned: unknown): Eventual<Reply> {
    const isBadInput =
      isResult(returned) && returned.status === "error" && returned.code === "INVALID_INPUT";
    if (isBadInput && (refused || (invalidInput && hasIssues(returned)))) return fail(returned);
    return replyTo(replier, throwIfRedirect(returned));
  }

  return invoke(
    { input: input && wireSideOf(input), error, onThrow },
    {
      caller: "toHandler",
      context:
        context &&
        (() =>
          after(context(request, ...rest), (given) => {
            if (isResult(given) && given.status === "success") about.context = given.data;
            return throwIfRedirect(given);
          })),
      async argument() {
        // Only an endpoint with an input is asked for its argument.
        const read = await readArgument(
          request,
          input as NonNullable<typeof input>,
          layout,
          maxBytes,
        );
        if (read.kind === "refused") return refuse(read);
        body = read.body;
        return ok(read.value);
      },
      handler(input, context) {
        const handle = (extra: object) => handler(input, extra);
        if (body) return handle({ context, request, headers, rawBody: body });
        return withRawBody({ context, request, headers }, maxBytes, handle, refuse);
      },
      finish,
      fail,
    },
  );
}

// From here on, a redirect that was returned goes the way of one that was thrown.
function throwIfRedirect(value: unknown): unknown {
  if (isRedirect(value)) throw value;
  return value;
}

// As in `resultFunction`, a codec or a refinement that throws gives `UNEXPECTED_ERROR`.
const runOrThrow: Runner = (schema, value, options) =>
  after(runWaiting(schema, value, options), rethrowIfThrew);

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
