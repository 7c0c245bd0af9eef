import type { Reporting } from "../../function/types";
import { type MaybePromise, whenReady } from "../../internal/promises";
import { assertOptions, usageError } from "../../internal/usage-error";
import { isObject } from "../../internal/values";
import { noEndpointHeader } from "../../response/formats";
import { writeFailure } from "../../response/write/result";
import { err, ok, type Result } from "../../result";
import { assertEndpoints, type Endpoint, type Endpoints } from "../endpoint";
import { splitUrl } from "../request/read-url";
import { replyToResponse } from "./reply";
import { type HandlerOptions, type OnResult, type Route, routesByHandler } from "./route";
import { findIn, newTree, placeIn, type RouteTree } from "./route-tree";
import { assertRequest, callOnResult, serve } from "./serve";

// `toRouter`: one function that serves many handlers, and answers 404 or 405 where none matches.

/**
 * Joins handlers into one function from a `Request` to a `Response`, which picks a handler by the
 * method and the path. It also takes the arguments of `fetch`, so a client can call it without a socket.
 *
 * @example
 * const router = toRouter({ getOrder, placeOrder }, { prefix: "/api" });
 * const api = createClient(endpoints, { baseUrl: "/api", fetch: router });
 */
export function toRouter<
  Req extends Request = Request,
  Rest extends unknown[] = unknown[],
  Served extends Endpoints = Record<never, never>,
>(
  handlers: RouterHandlers<Req, Rest> & { readonly [Name in keyof NoInfer<Served>]: unknown },
  options?: RouterOptions<Req, Rest, Served>,
): (request: Req, ...rest: Rest) => Promise<Response>;
export function toRouter(
  handlers: Record<string, object>,
  options: RouterOptions = {},
): (request: Request, ...rest: unknown[]) => Promise<Response> {
  assertOptions("toRouter", options, ["context", "onResult", "onThrow", "onInvalid"]);
  const tree = buildRouteTree(handlers, options);
  // The router's own 404 and 405 leave out the envelope only if every handler does.
  const envelope = Object.values(handlers).some(
    (handler) => routesByHandler.get(handler)?.options.envelope !== false,
  );

  async function replyUnmatched(request: Request, allowedMethods: string[]): Promise<Response> {
    const allow = allowedMethods.join(`, `);
    const headers = new Headers({ [noEndpointHeader]: "true" });
    if (allow) headers.set("allow", allow);
    const result = allow
      ? err("METHOD_NOT_ALLOWED", `This path takes ${allow}`)
      : err("NO_ENDPOINT", "No endpoint has this path");
    await callOnResult(options.onResult, result, {
      endpoint: undefined,
      request,
      context: undefined,
      headers,
    });
    return replyToResponse(
      { result, outgoing: writeFailure(result, allow ? 405 : 404, envelope) },
      headers,
    );
  }

  return async (input, ...rest) => {
    const isCalledAsFetch = typeof input === "string" || input instanceof URL;
    // A client's base URL is often only a path. The host that is filled in here is never contacted.
    const request = isCalledAsFetch
      ? new Request(new URL(input, "http://localhost"), rest.shift() as RequestInit)
      : input;
    assertRequest("toRouter", request);
    const url = splitUrl(request.url);
    const method = request.method === "HEAD" ? "GET" : request.method;
    const route = findIn(tree, url.path, (byMethod) => byMethod.get(method));
    const response = await (route
      ? serve(route, request, rest, url)
      : replyUnmatched(request, methodsAllowedAt(tree, url.path)));
    return request.method === "HEAD" ? new Response(null, response) : response;
  };
}

type RouterHandlers<Req, Rest extends unknown[]> = {
  readonly [name: string]: (request: Req, ...rest: Rest) => Promise<Response>;
};

/** `context` and the hooks are defaults, for each handler that has none of its own. */
type RouterOptions<Req = Request, Rest extends unknown[] = unknown[], Served = Endpoints> = Omit<
  Reporting,
  "error"
> & {
  /** What comes before each endpoint's path, such as "/api". */
  prefix?: string | undefined;
  /** The default for handlers that have no `context`. Its data is discarded. */
  context?: ((request: Req, ...rest: Rest) => MaybePromise<Result | Response>) | undefined;
  /** Each of these must have a handler with the same name. A missing one is a compile error. */
  endpoints?: Served | undefined;
  /** Also called for a request that matches no endpoint. Then `endpoint` is `undefined`. */
  onResult?: OnResult<Endpoint | undefined, NoInfer<Req>> | undefined;
};

function buildRouteTree(handlers: Record<string, object>, shared: RouterOptions): RouteTree<Route> {
  const { prefix = "", endpoints = {} } = shared;
  if (typeof prefix !== "string" || !/^(\/[^/?#:*][^/?#*]*)*\/?$/.test(prefix)) {
    throw usageError("toRouter", 'a fixed path such as "/api" for options.prefix', prefix);
  }
  if (!isObject(handlers) || Array.isArray(handlers)) {
    throw usageError("toRouter", "handlers by name", handlers, "write { getOrder, placeOrder }");
  }
  if ("guard" in shared) {
    throw usageError("toRouter", "no options.guard", shared.guard, "give it to each toHandler");
  }
  assertEndpoints("toRouter", endpoints);

  const prefixSegments = splitUrl(prefix).path.map((text) => ({ texts: [text], fields: [] }));
  const tree = newTree<Route>();
  for (const name of Object.keys({ ...endpoints, ...handlers })) {
    const route = handlers[name] && routesByHandler.get(handlers[name]);
    const advice = "pass what toHandler gives, unwrapped";
    if (!route) throw usageError("toRouter", `a handler for ${name}`, handlers[name], advice);
    const { method, path } = route.endpoint;
    const byMethod = placeIn(tree, [...prefixSegments, ...route.layout.segments]);
    if (byMethod.has(method)) {
      throw new TypeError(
        `toRouter: Expected one handler for ${method} ${path}, but got a second, ${name}`,
      );
    }
    byMethod.set(method, { ...route, options: withRouterDefaults(route.options, shared) });
  }
  return tree;
}

function withRouterDefaults(own: HandlerOptions, shared: RouterOptions): HandlerOptions {
  return {
    ...own,
    context: own.context ?? (shared.context && discardingData(shared.context)),
    onResult: own.onResult ?? shared.onResult,
    onThrow: own.onThrow ?? shared.onThrow,
    onInvalid: own.onInvalid ?? shared.onInvalid,
  };
}

// The type of a handler without a `context` says that it gets `undefined`, so it must get no data.
function discardingData(context: NonNullable<RouterOptions["context"]>): typeof context {
  return (...args) =>
    whenReady(context(...args), (returned) =>
      returned?.status === "success" ? ok(undefined) : returned,
    );
}

function methodsAllowedAt(tree: RouteTree<Route>, urlPath: string[]): string[] {
  const methods = new Set<string>();
  findIn(tree, urlPath, (byMethod) => {
    for (const method of byMethod.keys()) methods.add(method);
  });
  if (methods.has("GET")) methods.add("HEAD");
  return [...methods].sort();
}
