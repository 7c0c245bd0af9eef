import type { Reporting } from "../../function/types";
import type { MaybePromise } from "../../internal/promises";
import type { Result } from "../../result";
import type { Endpoint } from "../endpoint";
import type { Layout } from "../request/layout";

// A route is what `toHandler` knows about an endpoint and its handler. `toRouter` looks it up from the
// function that `toHandler` returned, so that it can match requests and add its own options.

export type Route = {
  /** The options exactly as they were given to `toHandler`. */
  endpoint: Endpoint;
  /** The same, with the router's defaults filled in. */
  options: HandlerOptions;
  layout: Layout;
  maxBytes: number;
  handler: (input: unknown, extra: object) => unknown;
  /** The router's `before`. It is not among the options, so that no handler can replace it. */
  before?: Before | undefined;
  /** Whether `options.context` is the router's default, whose data the handler does not get. */
  usesRouterContext?: boolean;
};

/** Checks every request that matches an endpoint. `headers` are those of the response. */
export type Before<Req = Request, Rest extends unknown[] = unknown[]> = (
  request: Req,
  about: { endpoint: Endpoint; headers: Headers },
  ...rest: Rest
) => MaybePromise<Result | Response>;

export type HandlerOptions = Endpoint &
  Reporting & {
    maxBytes?: number | undefined;
    context?: ((request: Request, ...rest: unknown[]) => unknown) | undefined;
    guard?: ((input: unknown, extra: object) => unknown) | undefined;
    onResult?: OnResult<Endpoint> | undefined;
  };

/**
 * Called with the result of each request. `headers` are those of the response, and can still be set.
 * `context` is `undefined` if the request ended before the `context` option had succeeded.
 */
export type OnResult<E, Req = Request, Context = unknown> = (
  result: Result,
  about: { endpoint: E; request: Req; context: Context | undefined; headers: Headers },
) => unknown;

/** What is known about one request, as `onResult` gets it. `headers` are those of its response. */
export type RequestState = Parameters<OnResult<Endpoint>>[1];

export const routesByHandler: WeakMap<object, Route> = /* @__PURE__ */ new WeakMap();
