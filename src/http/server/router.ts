import type { Reporting } from "../../function/steps";
import { after, type Eventual } from "../../internal/promises";
import { assertOptions, misuse } from "../../internal/usage-error";
import { isObject } from "../../internal/values";
import { noEndpointHeader, writeFailure } from "../../response/write/result";
import { err, ok, type Result } from "../../result";
import { assertEndpoints, type Endpoint, type Endpoints } from "../endpoint";
import { splitUrl } from "../request/read-url";
import { toWeb } from "./reply";
import { type OnResult, type Route, routes } from "./route";
import { findIn, newTree, placeIn, type Tree } from "./route-tree";
import { assertRequest, hear, serve } from "./serve";

/**
 * Joins handlers into one function that finds each request's endpoint by its method and path. It
 * also takes the arguments of `fetch`, so a client can call it with no socket.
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
  handlers: Handlers<Req, Rest> & { readonly [Name in keyof NoInfer<Served>]: unknown },
  options?: Options<Req, Rest, Served>,
): (request: Req, ...rest: Rest) => Promise<Response>;
export function toRouter(
  handlers: Record<string, object>,
  options: Options = {},
): (request: Request, ...rest: unknown[]) => Promise<Response> {
  assertOptions("toRouter", options, ["context", "onResult", "onThrow", "onInvalid"]);
  const tree = toTree(handlers, options);
  const envelope = Object.values(handlers).some(
    (handler) => routes.get(handler)?.options.envelope !== false,
  );

  async function refuse(request: Request, allowed: string[]): Promise<Response> {
    const headers = new Headers({ [noEndpointHeader]: "true" });
    if (allowed.length) headers.set("allow", allowed.join(`, `));
    const result = allowed.length
      ? err("METHOD_NOT_ALLOWED", `This path takes ${allowed.join(`, `)}`)
      : err("NO_ENDPOINT", "No endpoint has this path");
    const about = { endpoint: undefined, request, context: undefined, headers };
    await hear(options.onResult, result, about);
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
    const url = splitUrl(request.url);
    const method = request.method === "HEAD" ? "GET" : request.method;
    const route = findIn(tree, url.path, (byMethod) => byMethod.get(method));
    const response = await (route
      ? serve(route, request, rest, url)
      : refuse(request, allowedAt(tree, url.path)));
    return request.method === "HEAD" ? new Response(null, response) : response;
  };
}

type Handlers<Req, Rest extends unknown[]> = {
  readonly [name: string]: (request: Req, ...rest: Rest) => Promise<Response>;
};

/** `context` and the hooks serve each handler that has none of its own. */
type Options<Req = Request, Rest extends unknown[] = unknown[], Served = Endpoints> = Omit<
  Reporting,
  "error"
> & {
  /** What comes before each endpoint's path, such as "/api". */
  prefix?: string | undefined;
  /** A net, of which only a failure counts. A public handler says `context: () => ok()`. */
  context?: ((request: Req, ...rest: Rest) => Eventual<Result | Response>) | undefined;
  /** Each of these must have a handler of its name. */
  endpoints?: Served | undefined;
  /** Also hears of a request that no endpoint takes, for which there is no `endpoint`. */
  onResult?: OnResult<Endpoint | undefined, NoInfer<Req>> | undefined;
};

function toTree(handlers: Record<string, object>, shared: Options): Tree<Route> {
  const { prefix = "", endpoints = {} } = shared;
  if (typeof prefix !== "string" || !/^(\/[^/?#:*][^/?#*]*)*\/?$/.test(prefix)) {
    throw misuse("toRouter", 'a fixed path such as "/api" for options.prefix', prefix);
  }
  if (!isObject(handlers) || Array.isArray(handlers)) {
    throw misuse("toRouter", "handlers by name", handlers, "write { getOrder, placeOrder }");
  }
  if ("guard" in shared) {
    throw misuse("toRouter", "no options.guard", shared.guard, "give it to each toHandler");
  }
  assertEndpoints("toRouter", endpoints);

  const start = splitUrl(prefix).path.map((text) => ({ texts: [text], fields: [] }));
  const tree = newTree<Route>();
  for (const name of Object.keys({ ...endpoints, ...handlers })) {
    const route = handlers[name] && routes.get(handlers[name]);
    const advice = "pass what toHandler gives, unwrapped";
    if (!route) throw misuse("toRouter", `a handler for ${name}`, handlers[name], advice);
    const { method, path } = route.endpoint;
    const byMethod = placeIn(tree, [...start, ...route.layout.segments]);
    if (byMethod.has(method)) {
      throw new TypeError(
        `toRouter: Expected one handler for ${method} ${path}, but got a second, ${name}`,
      );
    }
    const own = route.options;
    const options = {
      ...own,
      context: own.context ?? (shared.context && asNet(shared.context)),
      onResult: own.onResult ?? shared.onResult,
      onThrow: own.onThrow ?? shared.onThrow,
      onInvalid: own.onInvalid ?? shared.onInvalid,
    };
    byMethod.set(method, { ...route, options });
  }
  return tree;
}

// The handler's types know nothing of its data, so that goes nowhere.
function asNet(context: NonNullable<Options["context"]>): typeof context {
  return (...args) =>
    after(context(...args), (given) => (given?.status === "success" ? ok(undefined) : given));
}

function allowedAt(tree: Tree<Route>, path: string[]): string[] {
  const methods = new Set<string>();
  findIn(tree, path, (byMethod) => {
    for (const method of byMethod.keys()) methods.add(method);
  });
  if (methods.has("GET")) methods.add("HEAD");
  return [...methods].sort();
}
