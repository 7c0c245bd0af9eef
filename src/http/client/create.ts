import type * as z from "zod";
import { assertOptions, misuse } from "../../internal/misuse";
import type { Flat } from "../../internal/types";
import type { Result } from "../../result";
import type { Argument, FunctionFailure } from "../../validate/function";
import { invalid } from "../../validate/issues";
import type { ResultSchema } from "../../validate/parse";
import type { WithTypes } from "../../validate/zod";
import { assertEndpoints, type Endpoint, type Endpoints, layoutOf } from "../endpoint";
import { assertHeaders } from "../headers";
import type { FetchFailure } from "./failures";
import { fetchResult } from "./fetch";
import { placeInput } from "./input";
import { assertReadOptions } from "./receive";
import type { FetchOptions } from "./request";

/**
 * Makes one function for each endpoint, with the outcomes of `fetchResult`.
 *
 * @example
 * const api = createClient({ getOrder, placeOrder }, { baseUrl: "/api" });
 * const order = await api.getOrder({ id: 7 });
 */
export function createClient<Given extends Endpoints>(
  endpoints: Given,
  options: ClientOptions,
): {
  [Name in keyof Given]: (
    ...args: Arguments<Given[Name]["input"]>
  ) => Promise<z.output<Given[Name]["result"]> | Flat<FunctionFailure | FetchFailure>>;
};
export function createClient(endpoints: Endpoints, options: ClientOptions): object {
  assertEndpoints("createClient", endpoints);
  assertOptions("createClient", options);
  const { baseUrl, ...shared } = options;
  if (typeof baseUrl !== "string" && !baseUrl?.href) {
    throw misuse("createClient", 'options.baseUrl, such as "/api"', baseUrl);
  }
  assertCallOptions("createClient", shared);
  return Object.fromEntries(
    Object.entries(endpoints).map(([name, endpoint]) => [
      name,
      callerOf(name, endpoint, String(baseUrl), shared),
    ]),
  );
}

/** The options of `fetchResult`, less the two that the endpoint decides. */
type CallOptions = Omit<FetchOptions, "method" | "body">;

type ClientOptions = CallOptions & {
  /** What comes before each endpoint's path. Outside a browser it must be absolute. */
  baseUrl: string | URL;
};

type Arguments<I> = [I] extends [WithTypes]
  ? [...Argument<I>, options?: CallOptions]
  : [input?: undefined, options?: CallOptions];

function callerOf(
  name: string,
  endpoint: Endpoint,
  baseUrl: string,
  shared: CallOptions,
): (input?: unknown, options?: CallOptions) => Promise<Result> {
  const layout = layoutOf(endpoint);
  // A base such as "https://host/v1/?key=1" keeps its query.
  const [, prefix, baseQuery] = /^([^?#]*?)\/*(?:\?([^#]*))?(?:#|$)/.exec(baseUrl) ?? [];

  return async (input, own = {}) => {
    assertCallOptions(name, own);
    const placed = placeInput(endpoint, layout, input);
    if (placed.kind === "refused") return invalid("INVALID_INPUT", [placed.problem]);

    const headers = new Headers(shared.headers);
    new Headers(own.headers).forEach((value, header) => void headers.set(header, value));
    if (placed.body) headers.set("content-type", placed.body.type);

    const query = [baseQuery, placed.query].filter(Boolean).join("&");
    const given = Object.entries(own).filter(([, value]) => value !== undefined);
    return fetchResult(
      endpoint.result as ResultSchema,
      prefix + placed.path + (query && `?${query}`),
      {
        ...shared,
        ...Object.fromEntries(given),
        method: endpoint.method,
        headers,
        body: placed.body?.content ?? null,
      },
    );
  };
}

function assertCallOptions(caller: string, options: CallOptions): void {
  assertReadOptions(caller, options);
  assertHeaders(caller, options.headers);
}
