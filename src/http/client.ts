import * as z from "zod";
import {
  assertParsed,
  exchangeToResult,
  interpretAsResult,
  successBodyKindOf,
  toIncoming,
} from "../fetch/interpret";
import type { SendOptions } from "../fetch/options";
import type { Exchange, Received } from "../fetch/receive";
import { sendRequest } from "../fetch/request";
import { readStream } from "../fetch/stream/read-stream";
import type { FunctionFailure } from "../function/errors";
import type { Schema, WithTypes } from "../inspect/definition";
import { dataSchemasOf } from "../inspect/traverse";
import { clientFunctions } from "../internal/client-functions";
import { type HeadersOption, toValidHeaders } from "../internal/headers";
import type { DataIn, ExpandFailures } from "../internal/hover-types";
import { isJsonType, jsonType, mediaTypeOf } from "../internal/media-type";
import type { MaybePromise } from "../internal/promises";
import { assertOptions, usageError } from "../internal/usage-errors";
import { type Interrupted, withDeadline } from "../network/deadline";
import type { FetchFailure } from "../network/fetch-errors";
import { type Limits, resolveLimits } from "../network/limits";
import type { IncomingResponse } from "../response/formats";
import { readBare } from "../response/read/bare";
import { readEventAsResult } from "../response/read/event-result";
import type { Result } from "../result";
import { issuesToFailure } from "../validate/issues";
import { assertEndpoint, assertIsGroup, type Endpoint, type Endpoints } from "./endpoint";
import { mapGroups } from "./groups";
import { layoutOf } from "./request/layout";
import { writeRequest } from "./request/write-request";

// `createClient`: a typed function for each endpoint. write-request.ts turns the input into a request,
// and the code in fetch/ sends it and reads the response.

/**
 * Makes one function for each endpoint. Each takes the endpoint's input, and returns its result or one
 * of the failures of `fetchResult`. For a stream it returns an async iterable of results. Endpoints may be
 * nested in groups, and the client has the same shape.
 *
 * @example
 * const api = createClient({ getOrder, placeOrder }, { baseUrl: "/api" });
 * const order = await api.getOrder({ id: 7 });
 */
export function createClient<Given extends Endpoints>(
  endpoints: Given,
  options: ClientOptions,
): { [Name in keyof Given]: ClientMember<Given[Name]> };
export function createClient(endpoints: Endpoints, options: ClientOptions): object {
  assertIsGroup("createClient", endpoints);
  // This checks the shared options now, so that a mistake does not wait for the first call.
  resolveLimits("createClient", options);
  const { baseUrl, ...shared } = options;
  if (typeof baseUrl !== "string" && !baseUrl?.href) {
    throw usageError("createClient", 'options.baseUrl, such as "/api"', baseUrl);
  }
  if (typeof shared.headers !== "function") toValidHeaders("createClient", shared.headers);
  return mapGroups(endpoints, (endpoint, path) => {
    assertEndpoint("createClient", endpoint);
    const call = clientFunctionFor(path.join("."), endpoint, String(baseUrl), shared);
    clientFunctions.set(call, { isStream: endpoint.stream, groups: path.slice(0, -1) });
    return call;
  });
}

// A function for an endpoint, or an object for a group. `0 extends 1 & E` is true only for `any`, which
// would otherwise be both.
type ClientMember<E> = E extends { method: string; input?: unknown; result: unknown }
  ? (...args: ClientArguments<InputOf<E["input"]>>) => ClientReturn<E, z.output<E["result"]>>
  : 0 extends 1 & E
    ? never
    : { [Name in keyof E]: ClientMember<E[Name]> };

type ClientReturn<E, R> = E extends { stream: true }
  ? AsyncIterable<Called<DataIn<R>, R>>
  : Promise<Called<DataIn<R>, R>>;

// This alias makes a hover start with the data.
type Called<Data, Declared> = Declared | ExpandFailures<Data, FunctionFailure | FetchFailure>;

/** The options of `fetchResult`, without those that the endpoint decides. */
type CallOptions = Omit<SendOptions, "method" | "body">;

type SharedOptions = Omit<CallOptions, "headers"> & {
  /** The headers of every request, or a function that returns them for each one. */
  headers?: HeadersOption | (() => MaybePromise<HeadersOption | undefined>) | undefined;
};

type ClientOptions = SharedOptions & {
  /** What comes before each endpoint's path. Outside a browser it must be an absolute URL. */
  baseUrl: string | URL;
};

// The input may be left out if it is optional, or if all of its fields are.
type ClientArguments<Input> =
  Record<never, never> extends Input
    ? [input?: Input, options?: CallOptions]
    : undefined extends Input
      ? [input?: Input, options?: CallOptions]
      : [input: Input, options?: CallOptions];

type InputOf<I> = [I] extends [WithTypes] ? z.input<I> : undefined;

function clientFunctionFor(
  name: string,
  endpoint: Endpoint,
  baseUrl: string,
  shared: SharedOptions,
): (input?: unknown, options?: CallOptions) => Promise<Result> | AsyncIterable<Result> {
  const layout = layoutOf(endpoint);
  const isBare = endpoint.envelope === false;
  // As in a URL, outer spaces and line breaks do not count. An env file may leave a "\r" at the end.
  const base = baseUrl.trim().replace(/[\t\r\n]/g, "");
  // A base such as "https://host/v1/?key=1" keeps its query.
  const [, basePath, baseQuery] = /^([^?#]*?)\/*(?:\?([^#]*))?(?:#|$)/.exec(base) ?? [];
  const bodyKindFor = () => (endpoint.stream ? "stream" : successBodyKindOf(endpoint.result));

  async function send(input: unknown, own: CallOptions): Promise<Exchange> {
    assertOptions(name, own);
    const definedOptions = Object.entries(own).filter(([, value]) => value !== undefined);
    // `Object.assign` is several times as fast as a spread here, where the options vary in shape.
    const options: SendOptions = Object.assign(
      {},
      shared as SendOptions,
      Object.fromEntries(definedOptions),
    );
    const limits = resolveLimits(name, options);
    const ownHeaders = toValidHeaders(name, own.headers);

    const request = writeRequest(endpoint, layout, input);
    if ("message" in request)
      return { kind: "not-sent", failure: issuesToFailure("INVALID_INPUT", [request]) };
    const query = [baseQuery, request.query].filter(Boolean).join("&");
    const url = basePath + request.path + (query && `?${query}`);

    const resolved = await resolveSharedHeaders(shared.headers, limits);
    if ("kind" in resolved) return { ...resolved, url };
    const headers = new Headers(toValidHeaders(name, resolved.headers));
    if (ownHeaders)
      new Headers(ownHeaders).forEach((value, header) => void headers.set(header, value));
    if (request.body) setContentType(headers, request.body.type);

    options.method = endpoint.method;
    options.headers = headers;
    options.body = request.body?.content ?? null;
    return sendRequest(name, url, options, bodyKindFor, limits);
  }

  const readJson = isBare
    ? (_: Schema, response: IncomingResponse) => readBare(endpoint, response)
    : undefined;
  const interpret = (received: Received) =>
    interpretAsResult(name, endpoint.result, received, readJson);
  if (!endpoint.stream)
    return async (input, own = {}) => exchangeToResult(await send(input, own), interpret);

  const readEvent = (event: Received, eventName: string) => {
    assertParsed(name, endpoint.result, event);
    return readEventAsResult(endpoint, eventName, toIncoming(event));
  };
  // Without the envelope the server may be someone else's, which sends no closing event.
  const closing = isBare ? "likely" : "required";
  const itemSchema = isBare ? z.union(dataSchemasOf(endpoint.result)) : endpoint.result;
  return (input, own = {}) =>
    readStream(() => send(input, own), { interpret, readEvent, itemSchema, closing });
}

// The caller may choose a JSON type, such as application/merge-patch+json. Any other would be wrong.
function setContentType(headers: Headers, type: string | undefined): void {
  if (!type) headers.delete("content-type");
  else if (type !== jsonType || !isJsonType(mediaTypeOf(headers)))
    headers.set("content-type", type);
}

// A function that waits for a token must not outlast the call's deadline or its signal.
function resolveSharedHeaders(
  headers: SharedOptions["headers"],
  { timeoutMs, signal }: Limits,
): MaybePromise<{ headers: unknown } | Interrupted> {
  if (typeof headers !== "function") return { headers };
  return withDeadline(timeoutMs, [signal], async () => ({ headers: await headers() }));
}
