import {
  assertLimit,
  assertOptions,
  classPrototypesOf,
  isArray,
  isObject,
  typeTagOf,
  usageError,
} from "../internal/values";
import type { ParseJson } from "../json/parse-json";
import { isWellFormed, scalarToText, toQueryString, writeJson } from "../json/write-json";
import type { Result } from "../result";
import { redactUrl } from "./failures";

// The parts of HTTP that all the fetch functions handle alike: the limits, the query and the body of a
// request, and the response behind a result. A value that cannot be sent is the caller's mistake, so it throws.

// ---- The limits ----

export type ReadOptions = {
  /** The deadline for the whole response, body included. The default is 30,000. `Infinity` sets none. */
  timeoutMs?: number | undefined;
  /** The largest body to accept, after decompression. The default is 32 MiB. */
  maxBytes?: number | undefined;
  signal?: AbortSignal | null | undefined;
  /** Replaces `JSON.parse`, for example to keep 64-bit integers. */
  parseJson?: ParseJson | undefined;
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

// ---- The request ----

// `Query` is inferred only so that an interface fits, which a `Record` alone would reject.
export type QueryOption<Query> =
  | { readonly [name: string]: QueryValue }
  | (unknown extends Query ? never : object & { readonly [Name in keyof Query]: QueryValue });
type QueryValue = QueryScalar | readonly QueryScalar[];
type QueryScalar = string | number | boolean | bigint | Date | null | undefined;

export function writeQuery(caller: string, query: object): string {
  if (typeTagOf(query) !== "Object") throw usageError(caller, "an object for options.query", query);
  const pairs = Object.entries(query).flatMap(([name, values]) =>
    [values as unknown]
      .flat()
      .filter((value) => value != null)
      .map((value) => {
        const text =
          typeof value === "number" && !Number.isFinite(value) ? undefined : scalarToText(value);
        if (text !== undefined && isWellFormed(`${name}=${text}`)) return [name, text] as const;
        const expected = `a string, number, boolean, bigint or date for options.query.${name}`;
        throw usageError(caller, expected, value);
      }),
  );
  return toQueryString(pairs);
}

/** The URL's own query stays byte for byte, since it may be signed. A fragment is never sent. */
export function appendQuery(url: string, query: string): string {
  if (!query) return url;
  const [start = ""] = url.split("#", 1);
  if (!start.includes("?")) return `${start}?${query}`;
  // Only the first question mark is a separator. A later one is part of a value.
  return /^[^?]*\?$|&$/.test(start) ? start + query : `${start}&${query}`;
}

export function writeJsonBody(caller: string, json: unknown): string {
  const written = writeJson(json, () => true);
  if (written.kind === "written") return written.text;
  const path = ["options.json", ...written.path].join(".");
  throw new TypeError(`${caller}: ${path}: ${written.cause.message}`, { cause: written.cause });
}

/** `fetch` would send a plain object as "[object Object]". */
export function assertNoObjectBody(caller: string, body: unknown): void {
  // Node takes an async iterable as a body, and React Native takes a `{ uri }`.
  if (!isObject(body) || Symbol.asyncIterator in body || "uri" in body) return;
  if (isArray(body) || !classPrototypesOf(body).length) {
    const advice = "to send JSON, pass it as options.json";
    throw usageError(caller, "text or bytes for options.body", body, advice);
  }
}

/**
 * `fetch` rejects with a `TypeError` both for a dead host and for a mistake, such as an invalid URL.
 * `new Request` throws only for the mistake, so it tells the two apart.
 */
export function assertSendable(caller: string, url: string, init: RequestInit): void {
  try {
    // The real body may be a stream that is used up by now.
    const body = init.body == null ? null : "";
    if (typeof Request === "function") new Request(redactUrl(url), { ...init, body, signal: null });
  } catch (cause) {
    const problem = `Expected a request that fetch can send, but got: ${(cause as Error).message}`;
    throw new TypeError(`${caller}: ${problem}`, { cause });
  }
}

// ---- The response ----

type WithHeaders = { headers?: { get(name: string): string | null } };

/** Reads a header. In a SvelteKit `load` that throws unless the app allows it, so this catches. */
export function headerOf(response: WithHeaders | undefined, name: string): string | undefined {
  try {
    return response?.headers?.get(name) ?? undefined;
  } catch {
    return undefined;
  }
}

/** The charset that the `Content-Type` declares. */
export function charsetOf(response: WithHeaders | undefined): string | undefined {
  const contentType = headerOf(response, "content-type") ?? "";
  return /charset\s*=\s*["']?([\w:.-]+)/i.exec(contentType)?.[1]?.toLowerCase();
}

// A response is kept outside its result, which stays plain data.
const responses = /* @__PURE__ */ new WeakMap<object, object>();

/**
 * Returns the `Response` behind the result of a fetch function or a client, for its status and its
 * headers. Its body has been read. If no response came, this returns `undefined`.
 *
 * @example
 * getResponse(await api.json(Repos, "/repos"))?.headers.get("link");
 */
export function getResponse(result: Result): Response | undefined {
  if (!isObject(result) || !("status" in result)) {
    throw usageError("getResponse", "a result", result, "await the call that gives it");
  }
  // It is whatever the HTTP client returned, which has the members of a `Response` unless it is a mock.
  return responses.get(result) as Response | undefined;
}

export function rememberResponse(result: Result, response: object | undefined): Result {
  if (response) responses.set(result, response);
  return result;
}
