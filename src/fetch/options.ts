import type { HttpMessage } from "../internal/body";
import type { ReadOptions } from "../network/limits";
import type { QueryOption } from "../network/query";

// The types of the options of `fetchJson`, `fetchResult` and `fetchStream`.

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
