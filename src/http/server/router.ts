import { isObject } from "../../internal/kind";
import { assertOptions, misuse } from "../../internal/misuse";
import { err } from "../../result";
import type { Reporting } from "../../validate/invoke";
import type { Endpoint } from "../endpoint";
import { noEndpointHeader, writeFailure } from "../wire/format";
import { toWeb } from "./reply";
import { type OnResult, type Route, routes } from "./route";
import { assertRequest, hear, serve } from "./serve";
import { findIn, newTree, placeIn, type Tree } from "./tree";
import { splitPath, splitUrl } from "./url";

/**
 * Joins handlers into one function that finds each request's endpoint by its method and path. It
 * also takes the arguments of `fetch`, so a client can call it with no socket.
 *
 * @example
 * const router = toRouter({ getOrder, placeOrder }, { prefix: "/api" });
 * const api = createClient(endpoints, { baseUrl: "/api", fetch: router });
 */
export function toRouter<Req extends Request = Request, Rest extends unknown[] = unknown[]>(
  handlers: { readonly [name: string]: (request: Req, ...rest: Rest) => Promise<Response> },
  options?: Options<NoInfer<Req>>,
): (request: Req, ...rest: Rest) => Promise<Response>;
export function toRouter(
  handlers: Record<string, object>,
  options: Options<Request> = {},
): (request: Request, ...rest: unknown[]) => Promise<Response> {
  assertOptions("toRouter", options, ["onResult", "onThrow", "onInvalid"]);
  const tree = toTree(handlers, options);
  const envelope = Object.values(handlers).some(
    (handler) => routes.get(handler)?.options.envelope !== false,
  );

  async function refuse(request: Request, allowed: string[]): Promise<Response> {
    const headers = new Headers({ [noEndpointHeader]: "true" });
    if (allowed.length) headers.set("allow", allowed.join(", "));
    const result = allowed.length
      ? err("METHOD_NOT_ALLOWED", `This path takes ${allowed.join(", ")}`)
      : err("NO_ENDPOINT", "No endpoint has this path");
    await hear(options.onResult, result, {
      endpoint: undefined,
      request,
      context: undefined,
      headers,
    });
    const outgoing = writeFailure({ envelope }, result, allowed.length ? 405 : 404);
    return toWeb({ result, outgoing }, headers);
  }

  return async (given, ...rest) => {
    const isFetch = typeof given === "string" || given instanceof URL;
    // In a browser the client's base is often a path alone, and no host is asked here.
    const request = isFetch
      ? new Request(new URL(given, "http://localhost"), rest.shift() as RequestInit)
      : given;
    assertRequest("toRouter", request);
    const path = splitPath(splitUrl(request.url).pathname);
    const method = request.method === "HEAD" ? "GET" : request.method;
    const route = findIn(tree, path, (byMethod) => byMethod.get(method));
    const response = await (route
      ? serve(route, request, rest)
      : refuse(request, allowedAt(tree, path)));
    return request.method === "HEAD" ? new Response(null, response) : response;
  };
}

/** The hooks serve each handler that has none of its own. */
type Options<Req> = Omit<Reporting, "error"> & {
  /** What comes before each endpoint's path, such as "/api". */
  prefix?: string | undefined;
  /** Also hears of a request that no endpoint takes, for which there is no `endpoint`. */
  onResult?: OnResult<Endpoint | undefined, Req> | undefined;
};

function toTree(handlers: Record<string, object>, shared: Options<Request>): Tree<Route> {
  const { prefix = "" } = shared;
  if (typeof prefix !== "string" || !/^(\/[^/?#:*][^/?#*]*)*\/?$/.test(prefix)) {
    throw misuse("toRouter", 'a fixed path such as "/api" for options.prefix', prefix);
  }
  if (!isObject(handlers) || Array.isArray(handlers)) {
    throw misuse("toRouter", "handlers by name", handlers, "write { getOrder, placeOrder }");
  }
  const start = splitPath(prefix).map((text) => ({ texts: [text], fields: [] }));
  const tree = newTree<Route>();
  for (const [name, handler] of Object.entries(handlers)) {
    const route = routes.get(handler);
    if (!route) {
      throw misuse(
        "toRouter",
        `a handler for ${name}`,
        handler,
        "pass what toHandler gives, unwrapped",
      );
    }
    const { method, path } = route.endpoint;
    const byMethod = placeIn(tree, [...start, ...route.layout.segments]);
    if (byMethod.has(method)) {
      throw new TypeError(
        `toRouter: Expected one handler for ${method} ${path}, but got a second, ${name}`,
      );
    }
    const {
      onResult = shared.onResult,
      onThrow = shared.onThrow,
      onInvalid = shared.onInvalid,
    } = route.options;
    byMethod.set(method, { ...route, options: { ...route.options, onResult, onThrow, onInvalid } });
  }
  return tree;
}

function allowedAt(tree: Tree<Route>, path: string[]): string[] {
  const methods = new Set<string>();
  findIn(tree, path, (byMethod) => {
    for (const method of byMethod.keys()) methods.add(method);
  });
  if (methods.has("GET")) methods.add("HEAD");
  return [...methods].sort();
}
