import type * as z from "zod";
import { assertLimit, misuse } from "../../internal/misuse";
import { after } from "../../internal/settle";
import { ok } from "../../result";
import type {
  ContextResult,
  FunctionFailure,
  HandlerInput,
  Returned,
} from "../../validate/function";
import { assertTwoWay } from "../../validate/inspect";
import { assertDefinition, invoke, type Reporting, rethrowIfThrew } from "../../validate/invoke";
import { invalid } from "../../validate/issues";
import type { ResultSchema } from "../../validate/parse";
import { runWaiting } from "../../validate/run";
import { wireSideOf } from "../../validate/wire-side";
import type { Schema } from "../../validate/zod";
import { assertEndpoint, type Endpoint, layoutOf } from "../endpoint";
import type { Runner } from "../wire/envelope";
import type { ServerOptions } from "../wire/status";
import { readArgument } from "./argument";
import { respond, respondWith } from "./response";

/**
 * Makes the function that serves an endpoint, from a `Request` to a `Response`.
 *
 * @example
 * export const GET = toHandler({ ...getOrder, context: signedIn }, ({ id }, { context }) =>
 *   findOrder(context.user, id),
 * );
 */
export function toHandler<
  R extends ResultSchema,
  I extends Schema = never,
  Context = undefined,
  Req extends Request = Request,
  Rest extends unknown[] = unknown[],
>(
  options: Omit<Options, "input" | "result" | "context"> & {
    input?: I | Schema | undefined;
    result: R;
    /** Runs before the body is read. Its failure is the reply, and its data goes to the handler. */
    context?: ((request: Req, ...rest: Rest) => ContextResult<R, Context>) | undefined;
  },
  handler: (
    input: HandlerInput<I>,
    // `headers` are those of the reply.
    extra: { context: Context; request: Req; headers: Headers },
  ) => Returned<z.output<R> | FunctionFailure>,
): (request: Req, ...rest: Rest) => Promise<Response>;
export function toHandler(
  options: Options,
  handler: (input: never, extra: never) => unknown,
): (request: Request, ...rest: unknown[]) => Promise<Response> {
  assertEndpoint("toHandler", options);
  assertDefinition("toHandler", options, handler);
  assertTwoWay("toHandler", options.result);
  const { input, result, context, httpStatus, onInvalid } = options;
  const layout = layoutOf(options);
  const maxBytes = options.maxBytes ?? (layout.rest === "form" ? 32 : 1) * 1024 * 1024;
  assertLimit("toHandler", "maxBytes", maxBytes);
  const handle = handler as (input: unknown, extra: object) => unknown; // Typed by the overload.

  return async (request, ...rest) => {
    if (typeof request?.url !== "string" || typeof request.headers?.get !== "function") {
      throw misuse(
        "toHandler",
        "a web Request",
        request,
        "pass Hono's c.req.raw, or use an adapter",
      );
    }
    const headers = new Headers();
    const reply: ServerOptions = { httpStatus, onInvalid, headers };

    return invoke(
      { ...options, input: input && wireSideOf(input) },
      {
        caller: "toHandler",
        context: context && (() => context(request, ...rest)),
        // Only an endpoint with an input is asked for its argument.
        argument: async () => {
          const read = await readArgument(request, input as Schema, layout, maxBytes);
          if (read.kind === "read") return ok(read.value);
          // 413 and 415 take the place of the usual status in the reply that `fail` now makes.
          if (read.status) reply.httpStatus = { INVALID_INPUT: read.status };
          if (read.isCutOff) headers.set("connection", "close");
          return invalid("INVALID_INPUT", read.problems);
        },
        handler: (input, context) => handle(input, { context, request, headers }),
        finish: (returned) => respond("toHandler", result, returned, runOrThrow, reply),
        fail: (failure) => respondWith("toHandler", failure, reply),
      },
    );
  };
}

type Options = Endpoint &
  Reporting & {
    /** The most that a body may hold: 1 MiB of JSON or 32 MiB of a form by default. */
    maxBytes?: number | undefined;
    context?: ((request: Request, ...rest: unknown[]) => unknown) | undefined;
  };

// As in `resultFunction`, a codec or a refinement that throws gives `UNEXPECTED_ERROR`.
const runOrThrow: Runner = (schema, value, options) =>
  after(runWaiting(schema, value, options), rethrowIfThrew);
