import type { HttpMessage } from "../internal/body";
import { assertLimit, assertOptions, usageError } from "../internal/usage-error";
import type { ParseJson } from "../json/parse";

// The options of the fetch functions, with their defaults.

export type ReadOptions = {
  /** The deadline for the whole response, body included. The default is 30,000. `Infinity` sets none. */
  timeoutMs?: number | undefined;
  /** The largest body to accept, after decompression. The default is 32 MiB. */
  maxBytes?: number | undefined;
  signal?: AbortSignal | null | undefined;
  /** Replaces `JSON.parse`, for example to keep 64-bit integers. */
  parseJson?: ParseJson | undefined;
};

/** The options that the fetch functions share with an endpoint's client. */
export type SendOptions = Omit<RequestInit, "signal"> &
  ReadOptions & {
    /** Replaces the global `fetch`, for example with ky or with a mock. */
    fetch?: HttpClient["fetch"] | NodeFetch | undefined;
  };

export type FetchOptions<Query = unknown> = SendOptions & {
  /** The body, sent as JSON. The method then defaults to POST, and the content type to JSON. */
  json?: unknown;
  /** Added to the URL's query. A list repeats its name, and `undefined` and `null` are left out. */
  query?: QueryOption<Query> | undefined;
};

// `Query` is inferred only so that an interface fits, which a `Record` alone would reject.
type QueryOption<Query> =
  | { readonly [name: string]: QueryValue }
  | (unknown extends Query ? never : object & { readonly [Name in keyof Query]: QueryValue });
type QueryValue = QueryScalar | readonly QueryScalar[];
type QueryScalar = string | number | boolean | bigint | Date | null | undefined;

export type RequestInput = string | URL | Request;

// Declared as a method, whose parameters are compared loosely, so a client that takes only URLs fits.
export type HttpClient = {
  fetch(input: RequestInput, init: RequestInit): ResponseLike | PromiseLike<ResponseLike>;
};

// node-fetch's types share no `Request` with the web's. So it needs a type of its own. That type has
// two different overloads on purpose: TypeScript then takes the parameter types of a function that is
// written in place, as in `fetch: (url, init) => ...`, from `HttpClient` alone.
type NodeFetch = {
  (input: string, init: never): PromiseLike<ResponseLike>;
  <Input extends string>(input: Input, init: never): PromiseLike<ResponseLike>;
};

/** What the library needs of a `Response`. Those of node-fetch and of React Native have it too. */
export type ResponseLike = HttpMessage & {
  status: number;
  ok?: boolean;
  url?: string;
  bodyUsed?: boolean;
  headers?: { get(name: string): string | null };
};

/** The options for reading a response, with the defaults filled in. */
export type Limits = ReadOptions & { timeoutMs: number; maxBytes: number };

/** Checks the options, and fills in the defaults. */
export function resolveLimits(caller: string, options: ReadOptions): Limits {
  assertOptions(caller, options, ["fetch", "parseJson"]);
  const { timeoutMs = 30_000, maxBytes = 32 * 1024 * 1024, signal, parseJson } = options;
  assertLimit(caller, "timeoutMs", timeoutMs);
  assertLimit(caller, "maxBytes", maxBytes);
  if (signal && typeof signal.addEventListener !== "function") {
    throw usageError(caller, "an AbortSignal", signal, "pass controller.signal");
  }
  return { timeoutMs, maxBytes, signal, parseJson };
}
