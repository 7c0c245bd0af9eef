import type * as z from "zod";
import type {
  AnyMarker,
  ContextData,
  ContextOption,
  ContextResult,
  Declared,
  DetectAny,
  Guard,
  HandlerInput,
  Item,
  OnlyAny,
  Returned,
} from "../../function/result-function";
import { assertDefinition, type Reporting } from "../../function/steps";
import type { Schema } from "../../inspect/definition";
import { assertTwoWay } from "../../inspect/traverse";
import { assertLimit, assertOptions } from "../../internal/usage-error";
import type { ResultSchema } from "../../validate/parse";
import { assertEndpoint, type Endpoint } from "../endpoint";
import { layoutOf } from "../request/layout";
import { type OnResult, type Options, type Route, routes } from "./route";
import { assertRequest, serve } from "./serve";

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
  Streams extends boolean = false,
  Guarded = Context,
  Code extends string = never,
  Untyped extends AnyMarker = AnyMarker,
>(
  options: Omit<Endpoint, "input" | "result" | "stream"> &
    Reporting &
    DetectAny<Untyped> & {
      input?: I | Schema | undefined;
      result: R;
      stream?: Streams | undefined;
      /** The most that a body may hold: 1 MiB of JSON or 32 MiB of a form by default. */
      maxBytes?: number | undefined;
      /** Runs before the body is read. Its failure is the reply, and its data goes to the handler. */
      context?: ContextOption<
        (request: Req, ...rest: Rest) => ContextResult<R, Context, Response | OnlyAny<Untyped>>,
        Untyped
      >;
      /** Runs on the checked input. Its failure is the reply, and its data replaces `context`. */
      guard?: Guard<
        R,
        I,
        { context: ContextData<Context, Untyped>; request: Req; headers: Headers },
        Guarded,
        Response
      >;
      /** Hears how each request ended, in time to set the reply's headers. */
      onResult?: OnResult<Endpoint, NoInfer<Req>, NoInfer<Context>> | undefined;
    },
  // `headers` are those of the reply, and `signal` fires when a stream's client has left.
  handler: Declared<R, Code> &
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
          | AsyncIterable<Item<z.output<R>, Code>>
          | Extract<Item<z.output<R>, Code>, { status: "error" }>
          | Response
        >
      : Returned<Item<z.output<R>, Code> | Response>),
): (request: Req, ...rest: Rest) => Promise<Response>;
export function toHandler(
  given: object,
  work: unknown,
): (request: Request, ...rest: unknown[]) => Promise<Response> {
  assertEndpoint("toHandler", given);
  const options: Options = given;
  assertDefinition("toHandler", options, work);
  assertOptions("toHandler", options, ["onResult"]);
  assertTwoWay("toHandler", options.result);
  const layout = layoutOf(options);
  const maxBytes = options.maxBytes ?? (layout.rest === "form" ? 32 : 1) * 1024 * 1024;
  assertLimit("toHandler", "maxBytes", maxBytes);
  const handler = work as Route["handler"]; // The overload has checked its types.
  const route: Route = { endpoint: given, options, layout, maxBytes, handler };

  const handle = async (request: Request, ...rest: unknown[]) => {
    assertRequest("toHandler", request);
    return serve(route, request, rest);
  };
  routes.set(handle, route);
  return handle;
}
