import { type HeadersOption, toValidHeaders } from "../internal/headers";
import { jsonType } from "../internal/media-type";
import { tryCatch } from "../internal/promises";
import { usageError } from "../internal/usage-errors";
import { errorNameOf, isObject } from "../internal/values";
import { abortControllerFor } from "../network/abort-controller";
import { type Limits, resolveLimits } from "../network/limits";
import { appendQuery, writeQuery } from "../network/query";
import { assertNoObjectBody, writeJsonBody } from "../network/request-body";
import { assertSendable, responseFromError, rethrowNextError } from "../network/thrown";
import type { FetchOptions, HttpClient, RequestInput, SendOptions } from "./options";
import { type BodyKindFor, type Exchange, receive } from "./receive";

// Turns the user's options into a call to `fetch`, and aborts that request if its response is not read.

/**
 * Sends a request and reads its response. It rejects only for a mistake, such as an invalid URL.
 * `limits` come from `resolveLimits`, which has checked the options. `query` is added to the URL's own.
 */
export async function sendRequest(
  caller: string,
  input: RequestInput,
  options: SendOptions,
  bodyKindFor: BodyKindFor,
  limits: Limits,
  query = "",
): Promise<Exchange> {
  const request = isRequest(input) ? input : undefined;
  const url = appendQuery(request?.url ?? urlOf(caller, input), query);
  if (limits.signal === undefined) limits.signal = request?.signal;
  const client: HttpClient["fetch"] = options.fetch ?? globalFetch(caller);
  const init = toRequestInit(options, request);
  const headers = toValidHeaders(caller, init.headers);
  if (headers) init.headers = headers;

  if (limits.signal?.aborted) return { kind: "aborted", url, cause: limits.signal.reason };
  const method = init.method ?? request?.method ?? "GET";
  // A stream must be able to end its request, even where Next.js would otherwise share that request.
  const needsSignal = Boolean(options.signal) || bodyKindFor(200) === "stream";
  const controller = abortControllerFor(client, method, needsSignal);
  if (controller) init.signal = controller.signal;

  const callClient = () => {
    if (!query) return client(input, init);
    return request
      ? copyRequest(request, url).then((copy) => client(copy, init))
      : client(url, init);
  };
  const send = () => tryCatch(callClient, responseFromError);
  const exchange = await receive(caller, url, send, limits, bodyKindFor);
  if (exchange.kind === "stream") return controller ? { ...exchange, controller } : exchange;
  if (exchange.kind !== "received") controller?.abort();
  if (exchange.kind === "broken" && !exchange.response) rethrowNextError(client, exchange.cause);
  const mayBeMistake = exchange.kind === "broken" && errorNameOf(exchange.cause) === "TypeError";
  if (mayBeMistake && !options.fetch) assertSendable(caller, url, { ...init, method });
  return exchange;
}

// A `Request`'s URL cannot be changed. Its body is read first, because few browsers can send a stream.
async function copyRequest(request: Request, url: string): Promise<Request> {
  const bytes = ["GET", "HEAD"].includes(request.method) ? undefined : await request.arrayBuffer();
  const init = { ...toRequestInit(request, undefined), body: bytes?.byteLength ? bytes : null };
  return new (request.constructor as typeof Request)(url, init);
}

// What `fetch` reads from its options. If those are a `Request`, these are getters, which a spread skips.
const standardOptions = [
  "body",
  "cache",
  "credentials",
  "duplex",
  "headers",
  "integrity",
  "keepalive",
  "method",
  "mode",
  "priority",
  "redirect",
  "referrer",
  "referrerPolicy",
];
const libraryOptions = ["errors", "fetch", "maxBytes", "parseJson", "signal", "timeoutMs"];

// Any other option passes through, such as `next` for Next.js or `dispatcher` for Node.
function toRequestInit(options: SendOptions, request: Request | undefined): RequestInit {
  const init: RequestInit & Record<string, unknown> = {};
  // `fetch` resets these two on a `Request` as soon as it gets any option, even a signal.
  if (request?.referrer !== undefined) init.referrer = request.referrer;
  if (request?.referrerPolicy) init.referrerPolicy = request.referrerPolicy;

  for (const name of Object.keys(options).concat(standardOptions)) {
    const value = options[name as keyof SendOptions];
    if (value !== undefined && !libraryOptions.includes(name)) init[name] = value;
  }
  return init;
}

// Not `instanceof`: node-fetch has a class of its own, and jsdom has none.
function isRequest(input: unknown): input is Request {
  return isObject<"url">(input) && typeof input.url === "string";
}

function urlOf(caller: string, input: unknown): string {
  if (typeof input === "string") return input;
  if (isObject<"href">(input) && typeof input.href === "string") return input.href;
  throw usageError(caller, `a URL or a Request after the schema`, input);
}

function globalFetch(caller: string): HttpClient["fetch"] {
  if (typeof fetch === "function") return fetch;
  throw usageError(caller, "a global fetch", undefined, "pass one as options.fetch");
}

/**
 * Like `sendRequest`, after turning `json` into a body and `query` into text. A value that cannot be
 * sent is the caller's mistake, so it throws.
 */
export function sendWithJsonAndQuery(
  caller: string,
  input: RequestInput,
  given: FetchOptions,
  bodyKindFor: BodyKindFor,
  limits: Limits = resolveLimits(caller, given),
): Promise<Exchange> {
  // Other clients, such as ofetch, take an object as JSON.
  if (!given.fetch || given.fetch === globalThis.fetch) assertNoObjectBody(caller, given.body);
  // The options may be a `Request`, whose `json` is a method and whose fields a copy would lose.
  const hasNeither = "bodyUsed" in given || !("json" in given || "query" in given);
  if (hasNeither) return sendRequest(caller, input, given, bodyKindFor, limits);
  const { json, query, ...others } = given;
  // A wrapper may have made the body from a `json` option of its own, and passed both on.
  const options =
    json === undefined || others.body ? others : withJsonBody(caller, input, others, json);
  return sendRequest(caller, input, options, bodyKindFor, limits, writeQuery(caller, query ?? {}));
}

function withJsonBody(
  caller: string,
  input: RequestInput,
  options: SendOptions,
  json: unknown,
): SendOptions {
  if (options.body != null)
    throw usageError(caller, "options.json or options.body, not both", options.body);
  const body = writeJsonBody(caller, json);
  const request = isRequest(input) ? input : undefined;
  // GET is a `Request`'s default, and cannot have a body.
  const method = options.method ?? (request && request.method !== "GET" ? request.method : "POST");
  const headers = withJsonType(toValidHeaders(caller, options.headers ?? request?.headers) ?? {});
  return { ...options, method, headers, body };
}

// This avoids the `Headers` class, whose instances a polyfill of `fetch` may not read.
function withJsonType(headers: HeadersOption): HeadersOption {
  const isList = Symbol.iterator in headers;
  const pairs = (isList ? [...(headers as Iterable<unknown>)] : Object.entries(headers)) as [
    string,
    string,
  ][];
  if (!pairs.some(([name]) => name.toLowerCase() === "content-type"))
    pairs.push(["content-type", jsonType]);
  return isList ? pairs : Object.fromEntries(pairs);
}
