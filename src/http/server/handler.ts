import type * as z from "zod";
import { assertFunctionOptions } from "../../function/steps";
import type {
  AnyMarker,
  ContextData,
  ContextOption,
  ContextResult,
  DetectAny,
  Guard,
  HandlerInput,
  HandlerResult,
  OnlyAny,
  Reporting,
  RequireDeclaredCodes,
  Returned,
} from "../../function/types";
import type { Schema } from "../../inspect/definition";
import { assertEncodable } from "../../inspect/encodable";
import { assertLimit, assertOptions } from "../../internal/usage-errors";
import type { ResultSchema } from "../../validate/issues";
import { assertEndpoint, type Endpoint } from "../endpoint";
import { layoutOf } from "../request/layout";
import { type HandlerOptions, type OnResult, type Route, routesByHandler } from "./route";
import { assertRequest, serve } from "./serve";

// `toHandler`: joins an endpoint and the user's function. serve.ts then handles each request.

/**
 * Makes a function from a `Request` to a `Response` that serves an endpoint. It reads and checks the
 * input, calls your handler, and checks and sends the result.
 *
 * @lint no-open-check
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
  Streams extends boolean = false,
  Guarded = Context,
  Code extends string = never,
  // This notices a `context` of the type `any`, which would otherwise look like none at all.
  Untyped extends AnyMarker = AnyMarker,
>(
  options: Omit<Endpoint, "input" | "result" | "stream"> &
    Reporting &
    DetectAny<Untyped> & {
      input?: I | Schema | undefined;
      result: R;
      stream?: Streams | undefined;
      /** The largest request body to accept. The default is 1 MiB of JSON, or 32 MiB of a form. */
      maxBytes?: number | undefined;
      /** Authenticates the request, before its body is read. Its data goes to the handler. */
      context?: ContextOption<
        (request: Req, ...rest: Rest) => ContextResult<R, Context, Response | OnlyAny<Untyped>>,
        Untyped
      >;
      /** Authorises the request, with the checked input. Its data replaces that of `context`. */
      guard?: Guard<
        R,
        I,
        { context: ContextData<Context, Untyped>; request: Req; headers: Headers },
        Guarded,
        Response
      >;
      /** Called with the result of each request, in time to set the response's headers. */
      onResult?: OnResult<Endpoint, NoInfer<Req>, NoInfer<Context>> | undefined;
    },
  // `headers` are those of the response, and `signal` fires when a stream's client disconnects.
  handler: RequireDeclaredCodes<R, Code> &
    ((
      input: HandlerInput<I>,
      extra: Streams extends true
        ? {
            context: NoInfer<ContextData<Guarded, Untyped>>;
            request: Req;
            headers: Headers;
            rawBody: Uint8Array;
            signal: AbortSignal;
          }
        : {
            context: NoInfer<ContextData<Guarded, Untyped>>;
            request: Req;
            headers: Headers;
            rawBody: Uint8Array;
          },
    ) => Streams extends true
      ? Returned<
          | AsyncIterable<HandlerResult<z.output<R>, Code>>
          | Extract<HandlerResult<z.output<R>, Code>, { status: "error" }>
          | Response
        >
      : Returned<HandlerResult<z.output<R>, Code> | Response>),
): (request: Req, ...rest: Rest) => Promise<Response>;
export function toHandler(
  endpoint: object,
  handler: unknown,
  ...ignored: unknown[]
): (request: Request, ...rest: unknown[]) => Promise<Response> {
  assertEndpoint("toHandler", endpoint);
  const options: HandlerOptions = endpoint;
  assertFunctionOptions("toHandler", options, handler, ignored[0]);
  assertOptions("toHandler", options, ["onResult"]);
  assertEncodable("toHandler", options.result);
  const layout = layoutOf(options);
  const maxBytes = options.maxBytes ?? (layout.rest === "form" ? 32 : 1) * 1024 * 1024;
  assertLimit("toHandler", "maxBytes", maxBytes);
  // The signature above has checked the handler's type.
  const route: Route = {
    endpoint,
    options,
    layout,
    maxBytes,
    handler: handler as Route["handler"],
  };

  const handle = async (request: Request, ...rest: unknown[]) => {
    assertRequest("toHandler", request);
    return serve(route, request, rest);
  };
  routesByHandler.set(handle, route);
  return handle;
}
