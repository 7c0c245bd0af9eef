import { checkedHeaders } from "../internal/headers";
import { recovering } from "../internal/promises";
import { misuse } from "../internal/usage-error";
import { isObject, nameOfError } from "../internal/values";
import { controllerFor } from "./controller";
import {
  type Exchange,
  type Expecting,
  limitsOf,
  type ReadOptions,
  type ResponseLike,
  receive,
} from "./receive";
import { nameOf } from "./redact";

export type RequestInput = string | URL | Request;

export type FetchOptions = Omit<RequestInit, "signal"> &
  ReadOptions & { fetch?: Client["fetch"] | ForeignClient | undefined };

// A method, so that a client which takes only some kinds of input still fits.
type Client = {
  fetch(input: RequestInput, init: RequestInit): ResponseLike | PromiseLike<ResponseLike>;
};

// node-fetch's types share no `Request` with the web's. TypeScript takes no parameter types from
// two unlike overloads, so a client that is written inline still gets those of `Client`.
type ForeignClient = {
  (input: string, init: never): PromiseLike<ResponseLike>;
  <Input extends string>(input: Input, init: never): PromiseLike<ResponseLike>;
};

/** Sends a request and reads its reply. Rejects only for a request that no server could get. */
export async function request(
  caller: string,
  input: RequestInput,
  options: FetchOptions,
  expecting: Expecting,
): Promise<Exchange> {
  const given = isRequest(input) ? input : undefined;
  const url = given?.url ?? urlOf(caller, input);
  const limits = limitsOf(caller, options);
  if (limits.signal === undefined) limits.signal = given?.signal;
  const client: Client["fetch"] = options.fetch ?? globalFetch(caller);
  const init = toInit(options, given);
  const headers = checkedHeaders(caller, init.headers);
  if (headers) init.headers = headers;

  if (limits.signal?.aborted) return { kind: "aborted", url, cause: limits.signal.reason };
  const method = init.method ?? given?.method ?? "GET";
  // A stream must be able to end its request, even where Next would have shared that.
  const needsSignal = Boolean(options.signal) || expecting(200) === "stream";
  const controller = controllerFor(client, method, needsSignal);
  if (controller) init.signal = controller.signal;

  const send = () => recovering(() => client(input, init), responseOn);
  const exchange = await receive(caller, url, send, limits, expecting);
  if (exchange.kind === "opened") return controller ? { ...exchange, controller } : exchange;
  if (exchange.kind !== "reply") controller?.abort();
  if (exchange.kind === "broken" && !options.fetch && nameOfError(exchange.cause) === "TypeError") {
    assertSendable(caller, url, { ...init, method });
  }
  return exchange;
}

// ky throws for a non-2xx status, with the response on the error.
function responseOn(cause: unknown): Response {
  const response = (cause as { response?: Response } | undefined)?.response;
  if (response?.bodyUsed === false) return response;
  throw cause;
}

// What `fetch` reads from its second argument. On a `Request` they are getters, which a spread skips.
const initFields = [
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
const ownFields = ["errors", "fetch", "maxBytes", "parseJson", "signal", "timeoutMs"];

function toInit(options: FetchOptions, given: Request | undefined): RequestInit {
  const init: RequestInit & Record<string, unknown> = {};
  // `fetch` resets these two on a `Request` as soon as it gets any option, even a signal.
  if (given?.referrer !== undefined) init.referrer = given.referrer;
  if (given?.referrerPolicy) init.referrerPolicy = given.referrerPolicy;

  for (const field of new Set([...Object.keys(options), ...initFields])) {
    const value = options[field as keyof FetchOptions];
    if (value !== undefined && !ownFields.includes(field)) init[field] = value;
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
  throw misuse(caller, `a URL or a Request after the schema`, input);
}

function globalFetch(caller: string): Client["fetch"] {
  if (typeof fetch === "function") return fetch;
  throw misuse(caller, "a global fetch", undefined, "pass one as options.fetch");
}

// `fetch` rejects alike for a dead host and for a bad URL or method. `Request` throws only for those.
function assertSendable(caller: string, url: string, init: RequestInit): void {
  try {
    // The real body may be a stream that is used up by now.
    const body = init.body ? "" : null;
    if (typeof Request === "function") new Request(nameOf(url), { ...init, body, signal: null });
  } catch (cause) {
    const problem = `Expected a request that fetch can send, but got: ${(cause as Error).message}`;
    throw new TypeError(`${caller}: ${problem}`, { cause });
  }
}
