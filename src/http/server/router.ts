import type { Reporting } from "../../function/types";
import type { MaybePromise } from "../../internal/promises";
import { assertOptions, usageError } from "../../internal/usage-errors";
import { isObject } from "../../internal/values";
import { noEndpointHeader } from "../../response/formats";
import { writeFailure } from "../../response/write/write-result";
import { err, type Result } from "../../result";
import { type Endpoint, type Endpoints, endpointsByName } from "../endpoint";
import { flattenGroups } from "../groups";
import { layoutOf } from "../request/layout";
import { splitUrl, withoutTrailingSlash } from "../request/read-url";
import { replyToResponse } from "./reply";
import { type Before, type OnResult, type Route, routesByHandler } from "./route";
import { findIn, newTree, placeIn, type RouteTree } from "./route-tree";
import { assertRequest, callOnResult, serve } from "./serve";

// `toRouter`: one function that serves many handlers, and answers 404 or 405 where none matches.

/**
 * Joins handlers into one function from a `Request` to a `Response`, which picks a handler by the
 * method and the path. Handlers may be nested in groups.
 * It also takes the arguments of `fetch`, so a client can call it without a socket.
 *
 * @lint no-open-check
 * @example
 * const router = toRouter({ getOrder, placeOrder }, { prefix: "/api" });
 * const api = createClient(endpoints, { baseUrl: "/api", fetch: router });
 */
export function toRouter<
  Req extends Request = Request,
  Rest extends unknown[] = unknown[],
  Served extends Endpoints = Record<never, never>,
>(
  handlers: RouterHandlers<Req, Rest> & HandlersFor<NoInfer<Served>>,
  options?: RouterOptions<Req, Rest, Served>,
): (request: Req, ...rest: Rest) => Promise<Response>;
export function toRouter(
  handlers: object,
  options: RouterOptions = {},
): (request: Request, ...rest: unknown[]) => Promise<Response> {
  assertOptions("toRouter", options, ["before", "context", "onResult", "onThrow", "onInvalid"]);
  const routes = routesOf(handlers, options);
  const tree = buildRouteTree(routes, options.prefix);
  // The router's own 404 and 405 leave out the envelope only if every handler does.
  const envelope = routes.some(([, route]) => route.options.envelope !== false);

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
      { result, response: writeFailure(result, allow ? 405 : 404, envelope) },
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
  readonly [name: string]:
    | ((request: Req, ...rest: Rest) => Promise<Response>)
    | RouterHandlers<Req, Rest>;
};

/**
 * A handler for each endpoint, in the same groups. This names no parameters, because a `toHandler` that
 * is written in place would infer the type of its request from them.
 */
type HandlersFor<Served> = {
  readonly [Name in keyof Served]: CallableFunction | HandlersFor<Served[Name]>;
};

/** `context` and the hooks are defaults, for each handler that has none of its own. */
type RouterOptions<Req = Request, Rest extends unknown[] = unknown[], Served = Endpoints> = Omit<
  Reporting,
  "error"
> & {
  /** What comes before each endpoint's path, such as "/api". */
  prefix?: string | undefined;
  /**
   * Runs for every request that matches an endpoint, ahead of any `context`. Use it for sign-in and rate
   * limits. A failure or a redirect is the reply. A success lets the request go on, and its data is dropped.
   */
  before?: NoInfer<Before<Req, Rest>> | undefined;
  /** The default for handlers that have no `context`. Its data is discarded. */
  context?: ((request: Req, ...rest: Rest) => MaybePromise<Result | Response>) | undefined;
  /** Each of these must have a handler with the same name. A missing one is a compile error. */
  endpoints?: Served | undefined;
  /** Also called for a request that matches no endpoint. Then `endpoint` is `undefined`. */
  onResult?: OnResult<Endpoint | undefined, NoInfer<Req>> | undefined;
};

/** The route of each handler by its full name, with the router's options added. */
function routesOf(handlers: object, shared: RouterOptions): [string, Route][] {
  if (!isObject(handlers) || Array.isArray(handlers)) {
    throw usageError("toRouter", "handlers by name", handlers, "write { getOrder, placeOrder }");
  }
  if ("guard" in shared) {
    throw usageError("toRouter", "no options.guard", shared.guard, "give it to each toHandler");
  }
  const { endpoints = {} } = shared;
  const required = endpointsByName("toRouter", endpoints);
  const given = flattenGroups("toRouter", handlers);

  return [...new Set([...required.keys(), ...given.keys()])].map((name) => {
    const handler = given.get(name);
    const route = routesByHandler.get(handler as object);
    if (!route) {
      const advice = "pass what toHandler gives, unwrapped";
      throw usageError("toRouter", `a handler for ${name}`, handler, advice);
    }
    warnIfOtherEndpoint(name, required.get(name) ?? route.endpoint, route.endpoint);
    return [name, withRouterOptions(route, shared)];
  });
}

function warnIfOtherEndpoint(name: string, expected: Endpoint, served: Endpoint): void {
  // The names of a path's fields do not change which requests it matches.
  const routeOf = (endpoint: Endpoint) =>
    JSON.stringify([
      endpoint.method,
      withoutTrailingSlash(layoutOf(endpoint).segments).map(({ texts }) => texts),
    ]);
  if (expected === served || routeOf(expected) === routeOf(served)) return;
  console.warn(
    `toRouter: The handler ${name} serves ${served.method} ${served.path}, but that endpoint is ${expected.method} ${expected.path}: make the handler from it`,
  );
}

function withRouterOptions(route: Route, shared: RouterOptions): Route {
  const own = route.options;
  const options = {
    ...own,
    context: own.context ?? shared.context,
    onResult: own.onResult ?? shared.onResult,
    onThrow: own.onThrow ?? shared.onThrow,
    onInvalid: own.onInvalid ?? shared.onInvalid,
  };
  return { ...route, options, before: shared.before, usesRouterContext: !own.context };
}

function buildRouteTree(routes: [string, Route][], prefix = ""): RouteTree<Route> {
  if (typeof prefix !== "string" || !/^(\/[^/?#:*][^/?#*]*)*\/?$/.test(prefix)) {
    throw usageError("toRouter", 'a fixed path such as "/api" for options.prefix', prefix);
  }
  const prefixSegments = splitUrl(prefix).path.map((text) => ({ texts: [text], fields: [] }));
  const tree = newTree<Route>();
  for (const [name, route] of routes) {
    const { method, path } = route.endpoint;
    const byMethod = placeIn(tree, [...prefixSegments, ...route.layout.segments]);
    if (byMethod.has(method)) {
      throw new TypeError(
        `toRouter: Expected one handler for ${method} ${path}, but got a second, ${name}`,
      );
    }
    byMethod.set(method, route);
  }
  return tree;
}

function methodsAllowedAt(tree: RouteTree<Route>, urlPath: string[]): string[] {
  const methods = new Set<string>();
  findIn(tree, urlPath, (byMethod) => {
    for (const method of byMethod.keys()) methods.add(method);
  });
  if (methods.has("GET")) methods.add("HEAD");
  return [...methods].sort();
}
