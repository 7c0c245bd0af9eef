import { kindOf } from "../../internal/kind";
import { isRedirect } from "../../internal/rethrow";
import { after, type Eventual } from "../../internal/settle";
import { type Failure, getCause, isResult, ok, withCause } from "../../result";
import { compiling } from "../../validate/compiled/run";
import { invoke, rethrowIfThrew } from "../../validate/invoke";
import { type Invalid, invalid } from "../../validate/issues";
import { invalidAt, type Runner } from "../../validate/outcome";
import { runWaiting } from "../../validate/run";
import { wireSideOf } from "../../validate/wire-side";
import type { Schema } from "../../validate/zod";
import { hasIssues } from "../wire/problem";
import { readArgument } from "./argument";
import { type Extra, withRawBody } from "./raw-body";
import type { Refused } from "./refusal";
import { type Replier, type Reply, replyTo, replyWith, reportInvalid } from "./reply";
import type { About, Route } from "./route";
import { isAsyncIterable, replyStream, type Streaming } from "./stream";

/** Runs the user's code for one request, and gives the reply. A redirect is thrown. */
export function call(
  route: Route,
  about: About,
  rest: unknown[],
  stream?: Pick<Streaming, "leaving" | "onEnd">,
): Promise<Reply> {
  const { options, layout, maxBytes, handler } = route;
  const { input, context, invalidInput, error, onThrow, onInvalid } = options;
  const { request, headers } = about;
  const replier: Replier = { caller: "toHandler", wire: options, runner: runOrThrow, onInvalid };
  let refused: Refused | undefined;
  let rawBody: Uint8Array | undefined;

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
    throwIfRedirect(returned);
    if (kindOf(returned) === "Response") {
      return replyInvalid("Only a redirect may be a Response: return a result, such as ok(file)");
    }
    const isFailure = isResult(returned) && returned.status === "error";
    if (!stream || isFailure) return replyTo(replier, returned);
    if (!isAsyncIterable(returned))
      return replyInvalid("Expected an async iterable of results, or a failure");
    // Nobody will read its body.
    if (request.method === "HEAD") stream.leaving.abort();
    return replyStream(returned, { ...stream, replier, onThrow: onThrow ?? console.error });
  }

  function replyInvalid(message: string): Reply {
    return replyWith(replier, reportInvalid(replier, invalidAt([], message)));
  }

  return invoke(
    { input: input && wireSideOf(input), error, onThrow },
    {
      caller: "toHandler",
      run: runOrThrow,
      context:
        context &&
        (() =>
          after(context(request, ...rest), (given) => {
            if (isResult(given) && given.status === "success") about.context = given.data;
            return throwIfRedirect(given);
          })),
      // Only an endpoint with an input is asked for its argument.
      argument: () =>
        after(readArgument(request, input as Schema, layout, maxBytes), (read) => {
          if (read.kind === "refused") return refuse(read);
          rawBody = read.body;
          return ok(read.value);
        }),
      handler(input, context) {
        const extra: Extra = { context, request, headers, rawBody };
        if (stream) extra.signal = stream.leaving.signal;
        if (rawBody) return handler(input, extra);
        return withRawBody(extra, maxBytes, () => handler(input, extra), refuse);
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
const runOrThrow: Runner = /* @__PURE__ */ compiling((schema, value, options) =>
  after(runWaiting(schema, value, options), rethrowIfThrew),
);
