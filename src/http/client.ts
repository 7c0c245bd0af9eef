import type * as z from "zod";
import { type Stopped, within } from "../fetch/deadline";
import type { FetchFailure } from "../fetch/failures";
import { conclude } from "../fetch/get-response";
import { toIncoming, toResult } from "../fetch/interpret";
import { type Exchange, type Limits, limitsOf, type Reply } from "../fetch/receive";
import { type FetchOptions, request } from "../fetch/request";
import { itemsOf } from "../fetch/stream/items";
import type { FunctionFailure } from "../function/result-function";
import type { WithTypes } from "../inspect/definition";
import { clientFunctions } from "../internal/client-functions";
import { checkedHeaders, type GivenHeaders } from "../internal/headers";
import type { Eventual } from "../internal/promises";
import type { Beside, DataIn } from "../internal/types";
import { assertOptions, misuse } from "../internal/usage-error";
import { fromItem } from "../response/read/stream-item";
import { kindOfSuccess } from "../response/write/result";
import type { Result } from "../result";
import { assertEndpoints, type Endpoint, type Endpoints } from "./endpoint";
import { layoutOf } from "./request/layout";
import { placeInput, type Refused } from "./request/write";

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
    ...args: Arguments<InputOf<Given[Name]["input"]>>
  ) => Giving<Given[Name], z.output<Given[Name]["result"]>>;
};
export function createClient(endpoints: Endpoints, options: ClientOptions): object {
  assertEndpoints("createClient", endpoints);
  assertOptions("createClient", options);
  const { baseUrl, ...shared } = options;
  if (typeof baseUrl !== "string" && !baseUrl?.href) {
    throw misuse("createClient", 'options.baseUrl, such as "/api"', baseUrl);
  }
  limitsOf("createClient", shared);
  if (typeof shared.headers !== "function") checkedHeaders("createClient", shared.headers);
  return Object.fromEntries(
    Object.entries(endpoints).map(([name, endpoint]) => {
      const call = callerOf(name, endpoint, String(baseUrl), shared);
      clientFunctions.set(call, endpoint.stream ? "stream" : "result");
      return [name, call];
    }),
  );
}

type Giving<E, R> = E extends { stream: true }
  ? AsyncIterable<Called<DataIn<R>, R>>
  : Promise<Called<DataIn<R>, R>>;

// For editors, as `DataIn` explains.
type Called<Data, Declared> = Declared | Beside<Data, FunctionFailure | FetchFailure>;

/** The options of `fetchResult`, less the two that the endpoint decides. */
type CallOptions = Omit<FetchOptions, "method" | "body">;

type SharedOptions = Omit<CallOptions, "headers"> & {
  /** The headers of every request, or a function that gives them for each. */
  headers?: GivenHeaders | (() => Eventual<GivenHeaders | undefined>) | undefined;
};

type ClientOptions = SharedOptions & {
  /** What comes before each endpoint's path. Outside a browser it must be absolute. */
  baseUrl: string | URL;
};

type Arguments<Input> =
  Record<never, never> extends Input
    ? [input?: Input, options?: CallOptions]
    : undefined extends Input
      ? [input?: Input, options?: CallOptions]
      : [input: Input, options?: CallOptions];

type InputOf<I> = [I] extends [WithTypes] ? z.input<I> : undefined;

function callerOf(
  name: string,
  endpoint: Endpoint,
  baseUrl: string,
  shared: SharedOptions,
): (input?: unknown, options?: CallOptions) => Promise<Result> | AsyncIterable<Result> {
  const layout = layoutOf(endpoint);
  // As in a URL, white space around it and line breaks do not count: an env file may leave a "\r".
  const base = baseUrl.trim().replace(/[\t\r\n]/g, "");
  // A base such as "https://host/v1/?key=1" keeps its query.
  const [, prefix, baseQuery] = /^([^?#]*?)\/*(?:\?([^#]*))?(?:#|$)/.exec(base) ?? [];

  async function send(input: unknown, own: CallOptions): Promise<Exchange | Refused> {
    limitsOf(name, own);
    const ownHeaders = checkedHeaders(name, own.headers);
    const placed = placeInput(endpoint, layout, input);
    if (placed.kind === "refused") return placed;
    const query = [baseQuery, placed.query].filter(Boolean).join("&");
    const url = prefix + placed.path + (query && `?${query}`);
    const given = Object.entries(own).filter(([, value]) => value !== undefined);
    const options: SharedOptions = { ...shared, ...Object.fromEntries(given) };

    const common = await sharedHeaders(shared.headers, limitsOf(name, options));
    if (common.kind !== "given") return { ...common, url };
    const headers = new Headers(checkedHeaders(name, common.headers));
    new Headers(ownHeaders).forEach((value, header) => void headers.set(header, value));
    if (placed.body?.type) headers.set("content-type", placed.body.type);
    else if (placed.body) headers.delete("content-type");
    const init = { method: endpoint.method, headers, body: placed.body?.content ?? null };
    return request(name, url, { ...options, ...init }, () => kindOfSuccess(endpoint));
  }

  const interpret = (reply: Reply) => toResult(name, endpoint, reply);
  if (!endpoint.stream)
    return async (input, own = {}) => conclude(await send(input, own), interpret);
  const readEvent = (event: string, reply: Reply) => fromItem(endpoint, event, toIncoming(reply));
  const isOurs = endpoint.envelope === false ? "maybe" : "yes";
  return (input, own = {}) => itemsOf(() => send(input, own), { interpret, readEvent, isOurs });
}

// A function that waits for a token must not outlast the call's deadline or its signal.
function sharedHeaders(
  headers: SharedOptions["headers"],
  { timeoutMs, signal }: Limits,
): Eventual<{ kind: "given"; headers: unknown } | Stopped> {
  if (typeof headers !== "function") return { kind: "given", headers };
  const ask = async () => ({ kind: "given", headers: await headers() }) as const;
  return within(timeoutMs, signal, ask);
}
