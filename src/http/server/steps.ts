import { invoke, rethrowIfThrew, type Steps } from "../../function/steps";
import { isRedirect, rethrowSignal } from "../../internal/control-flow";
import { after, type Eventual, recovering } from "../../internal/promises";
import { kindOf } from "../../internal/values";
import { wireSideOf } from "../../json/coercion";
import { hasIssues } from "../../response/read/problem";
import { type Failure, isResult, withCauseOf } from "../../result";
import { compiling } from "../../validate/compiled/run";
import { type Invalid, invalid } from "../../validate/issues";
import { invalidAt, type Runner } from "../../validate/outcome";
import { runWaiting } from "../../validate/run";
import { BadRequest, onlyBadRequest } from "../request/bad-request";
import { type Argument, readArgument } from "../request/read";
import type { Url } from "../request/read-url";
import type { Leaving } from "./disconnect";
import { rawBodyOf } from "./raw-body";
import { type Replier, type Reply, replyTo, replyWith, reportInvalid } from "./reply";
import type { About, Route } from "./route";
import { isAsyncIterable, replyStream } from "./stream";

/** One request on its way through the steps. `rest` holds the framework's own arguments. */
export type Call = {
  route: Route;
  about: About;
  url: Url;
  rest: unknown[];
  leaving: Leaving | undefined;
};

// As in `resultFunction`, a codec or a refinement that throws gives `UNEXPECTED_ERROR`.
const runOrThrow: Runner = /* @__PURE__ */ compiling((schema, value, options) =>
  after(runWaiting(schema, value, options), rethrowIfThrew),
);

const steps: Steps<Call, Argument, Reply> = {
  caller: "toHandler",
  context: askContext,
  argument: readInput,
  check: (schema, value, options) => runOrThrow(wireSideOf(schema), value, options),
  guard: askGuard,
  handler: runHandler,
  finish: replyToReturned,
  fail: replyToFailure,
};

/** Runs the user's code for one request, and gives the reply. A redirect is thrown. */
export function answer(call: Call): Promise<Reply> {
  return invoke(call.route.options, steps, call);
}

async function askContext({ route, about, rest }: Call): Promise<unknown> {
  const { context } = route.options;
  const given = throwIfRedirect(await context?.(about.request, ...rest));
  if (isResult(given) && given.status === "success") about.context = given.data;
  return given;
}

function readInput({ route, about, url }: Call): Eventual<Argument | BadRequest> {
  return recovering(() => readArgument(route, about.request, url), onlyBadRequest);
}

function askGuard({ route, about }: Call, input: unknown, context: unknown): unknown {
  const { guard } = route.options;
  const { request, headers } = about;
  return after(guard?.(input, { context, request, headers }), throwIfRedirect);
}

function runHandler(call: Call, input: unknown, context: unknown, argument?: Argument): unknown {
  const { handler, maxBytes } = call.route;
  const { request, headers } = call.about;
  return after(argument?.body ?? rawBodyOf(request, maxBytes), (rawBody) => {
    const extra = { context, request, headers, rawBody };
    if (call.leaving) Object.assign(extra, { signal: call.leaving.signal });
    if (!(rawBody instanceof Error)) return handler(input, extra);
    // What is wrong with the body counts only once it is asked for.
    const get = () => {
      throw rawBody;
    };
    Object.defineProperty(extra, "rawBody", { get, enumerable: false });
    return recovering(() => handler(input, extra), onlyBadRequest);
  });
}

function replyToReturned(call: Call, returned: unknown): Eventual<Reply> {
  const { route, about, leaving } = call;
  const replier = replierOf(route);
  if (returned instanceof BadRequest) {
    const { problems, status, isCutOff } = returned;
    if (isCutOff) about.headers.set("connection", "close");
    // 413 and 415 stay the library's.
    const failure = invalid("INVALID_INPUT", problems);
    return status ? replyWith(replier, failure, status) : replyToFailure(call, failure);
  }
  if (isResult(returned) && returned.status === "error") {
    const isBadInput = returned.code === "INVALID_INPUT" && hasIssues(returned);
    if (isBadInput && route.options.invalidInput) return replyToFailure(call, returned);
    return replyTo(replier, returned);
  }
  const isResponse = kindOf(throwIfRedirect(returned)) === "Response";
  if (!isResponse && !leaving) return replyTo(replier, returned);
  if (leaving && isAsyncIterable(returned)) return replyStream(returned, replier, leaving);
  const problem = isResponse
    ? `Only a redirect may be a Response: return a result, such as ok(file)`
    : "Expected an async iterable of results, or a failure";
  return replyWith(replier, reportInvalid(replier, invalidAt([], problem)));
}

function replyToFailure({ route }: Call, failure: Failure): Eventual<Reply> {
  const [{ invalidInput }, replier] = [route.options, replierOf(route)];
  if (failure.code !== "INVALID_INPUT" || !invalidInput) return replyWith(replier, failure);
  return after(invalidInput(failure as Invalid<"INVALID_INPUT">), (own) =>
    replyTo(replier, isResult(own) ? withCauseOf(own, failure) : own),
  );
}

function replierOf({ options }: Route): Replier {
  return { caller: "toHandler", wire: options, runner: runOrThrow };
}

// From here on, a redirect that was returned goes the way of one that was thrown.
function throwIfRedirect(value: unknown): unknown {
  if (isRedirect(value)) rethrowSignal(value);
  return value;
}
