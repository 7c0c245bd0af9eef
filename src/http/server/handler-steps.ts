import { resultOfCheck, rethrowSchemaError, runSteps, type Steps } from "../../function/steps";
import type { Schema } from "../../inspect/definition";
import { isRedirect, rethrowControlFlow } from "../../internal/control-flow";
import { type MaybePromise, tryCatch, whenReady } from "../../internal/promises";
import { typeTagOf } from "../../internal/values";
import { withJsonCoercion } from "../../json/coercion";
import { hasBuiltInIssues } from "../../response/write/json-body";
import { type Failure, isResult, ok, type Result, withCauseOf } from "../../result";
import { compiling } from "../../validate/compiled/compiling";
import { type Invalid, issuesToFailure } from "../../validate/issues";
import { invalidAt, type Runner } from "../../validate/outcome";
import { runWaiting } from "../../validate/run-schema";
import { BadRequest, catchBadRequest } from "../request/bad-request";
import { type RawInput, readRequest } from "../request/read-request";
import type { UrlParts } from "../request/read-url";
import type { StreamConnection } from "./disconnect";
import { readRawBody } from "./raw-body";
import {
  checkedReply,
  type Reply,
  type ReplyWriter,
  replyForBefore,
  replyForFailure,
  reportInvalidResult,
  uncheckedReply,
} from "./reply";
import type { RequestState, Route } from "./route";
import { isAsyncIterable, streamReply } from "./stream";

// How an HTTP handler takes each of the steps in function/steps.ts: it reads its input from a request,
// and turns what the user's code returns into a reply.

/** The state of one request. */
type HandlerCall = {
  route: Route;
  state: RequestState;
  url: UrlParts;
  /** The framework's own arguments after the request. */
  rest: unknown[];
  /** Set only if the endpoint is a stream. */
  connection: StreamConnection | undefined;
  /** Set once the router's `before` has returned a failure. */
  isStoppedByBefore?: boolean;
};

// As in `resultFunction`, a codec or a refinement that throws gives `UNEXPECTED_ERROR`.
const serverRunner: Runner = /* @__PURE__ */ compiling((schema, value, options) =>
  whenReady(runWaiting(schema, value, options), rethrowSchemaError),
);

const handlerSteps: Steps<HandlerCall, RawInput, Reply> = {
  caller: "toHandler",
  before: callBefore,
  context: callContext,
  argument: readInput,
  check: (schema, value, options) => serverRunner(withJsonCoercion(schema), value, options),
  guard: callGuard,
  handler: callHandler,
  finish: replyToReturned,
  fail: replyToFailure,
};

/** Runs the user's code for one request, and returns the reply. A redirect is thrown instead. */
export function runHandlerSteps(call: HandlerCall): Promise<Reply> {
  return runSteps(call.route.options, handlerSteps, call);
}

function callBefore(call: HandlerCall): Promise<Failure | undefined> | undefined {
  const { before } = call.route;
  if (!before) return undefined;
  const { request, endpoint, headers } = call.state;
  return Promise.resolve(before(request, { endpoint, headers }, ...call.rest)).then((returned) => {
    const result = resultOfCheck("toRouter", "before", before, throwIfRedirect(returned));
    if (result.status === "success") return undefined;
    call.isStoppedByBefore = true;
    return result;
  });
}

async function callContext({ route, state, rest }: HandlerCall): Promise<Result> {
  const { context } = route.options;
  const returned = await context?.(state.request, ...rest);
  const result = resultOfCheck("toHandler", "context", context, throwIfRedirect(returned));
  if (result.status === "error") return result;
  // The type of a handler without a `context` says that it gets `undefined`, so it must get no data.
  if (route.usesRouterContext) return ok(undefined);
  state.context = result.data;
  return result;
}

function readInput({ route, state, url }: HandlerCall): MaybePromise<RawInput | BadRequest> {
  const input = route.options.input as Schema; // `runSteps` calls this only if there is a schema.
  return tryCatch(
    () => readRequest(state.request, url, input, route.layout, route.maxBytes),
    catchBadRequest,
  );
}

function callGuard({ route, state }: HandlerCall, input: unknown, context: unknown): unknown {
  const { guard } = route.options;
  const { request, headers } = state;
  return whenReady(guard?.(input, { context, request, headers }), throwIfRedirect);
}

function callHandler(call: HandlerCall, input: unknown, context: unknown, raw?: RawInput): unknown {
  const { handler, maxBytes } = call.route;
  const { request, headers } = call.state;
  return whenReady(raw?.body ?? readRawBody(request, maxBytes), (rawBody) => {
    const extra = { context, request, headers, rawBody };
    if (call.connection) Object.assign(extra, { signal: call.connection.signal });
    if (!(rawBody instanceof Error)) return handler(input, extra);
    // The body could not be read. That is an error only if the handler asks for `rawBody`.
    const get = () => {
      throw rawBody;
    };
    Object.defineProperty(extra, "rawBody", { get, enumerable: false });
    return tryCatch(() => handler(input, extra), catchBadRequest);
  });
}

function replyToReturned(call: HandlerCall, returned: unknown): MaybePromise<Reply> {
  const { route, connection } = call;
  const writer = writerFor(route);
  if (returned instanceof BadRequest) return replyToBadRequest(call, returned);
  if (isResult(returned) && returned.status === "error") {
    const isBadInput = returned.code === "INVALID_INPUT" && hasBuiltInIssues(returned);
    if (isBadInput && route.options.invalidInput) return replyToFailure(call, returned);
    return call.isStoppedByBefore
      ? replyForBefore(writer, returned)
      : replyForFailure(writer, returned);
  }
  const isResponse = typeTagOf(throwIfRedirect(returned)) === "Response";
  if (!isResponse && !connection) return checkedReply(writer, returned);
  if (connection && isAsyncIterable(returned)) return streamReply(returned, writer, connection);
  const problem = isResponse
    ? `Only a redirect may be a Response: return a result, such as ok(file)`
    : "Expected an async iterable of results, or a failure";
  return uncheckedReply(writer, reportInvalidResult(writer, invalidAt([], problem)));
}

function replyToBadRequest(
  call: HandlerCall,
  { issues, status, closesConnection }: BadRequest,
): MaybePromise<Reply> {
  if (closesConnection) call.state.headers.set("connection", "close");
  const failure = issuesToFailure("INVALID_INPUT", issues);
  // The `invalidInput` option does not apply to a 413 or a 415.
  return status
    ? uncheckedReply(writerFor(call.route), failure, status)
    : replyToFailure(call, failure);
}

/** Replies with a built-in failure. The `invalidInput` option may replace an `INVALID_INPUT`. */
function replyToFailure({ route }: HandlerCall, failure: Failure): MaybePromise<Reply> {
  const { invalidInput } = route.options;
  const writer = writerFor(route);
  if (failure.code !== "INVALID_INPUT" || !invalidInput) return uncheckedReply(writer, failure);
  return whenReady(invalidInput(failure as Invalid<"INVALID_INPUT">), (replacement) =>
    checkedReply(writer, isResult(replacement) ? withCauseOf(replacement, failure) : replacement),
  );
}

function writerFor({ options }: Route): ReplyWriter {
  return { caller: "toHandler", format: options, runner: serverRunner };
}

// A redirect that was returned is thrown, so that serve.ts handles both kinds in one place.
function throwIfRedirect(value: unknown): unknown {
  if (isRedirect(value)) rethrowControlFlow(value);
  return value;
}
