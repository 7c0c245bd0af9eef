import { type HeadersOption, toValidHeaders } from "../internal/headers";
import { toQueryString } from "../internal/percent-encoding";
import { usageError } from "../internal/usage-error";
import { classPrototypesOf, isArray, isObject, typeTagOf } from "../internal/values";
import { jsonType } from "../json/parse";
import { isWellFormed, scalarToText } from "../json/strings";
import { writeJson } from "../json/write";
import {
  type FetchOptions,
  type Limits,
  type RequestInput,
  resolveLimits,
  type SendOptions,
} from "./options";
import type { BodyKindFor, Exchange } from "./receive";
import { isRequest, sendRequest } from "./request";

// The `json` and `query` options of `fetchJson`, `fetchResult` and `fetchStream`.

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
  assertNoObjectBody(caller, given);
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
  const written = writeJson(json, () => true);
  if (written.kind === "unwritable") {
    const path = ["options.json", ...written.path].join(".");
    throw new TypeError(`${caller}: ${path}: ${written.cause.message}`, { cause: written.cause });
  }

  const request = isRequest(input) ? input : undefined;
  // GET is a `Request`'s default, and cannot have a body.
  const method = options.method ?? (request && request.method !== "GET" ? request.method : "POST");
  const headers = withJsonType(toValidHeaders(caller, options.headers ?? request?.headers) ?? {});
  return { ...options, method, headers, body: written.text };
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

function writeQuery(caller: string, query: object): string {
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

// The global `fetch` would send "[object Object]". Other clients, such as ofetch, take an object as JSON.
function assertNoObjectBody(caller: string, { body, fetch: client }: FetchOptions): void {
  if (!isObject(body) || (client && client !== globalThis.fetch)) return;
  // Node takes an async iterable as a body, and React Native takes a `{ uri }`.
  const isSendable = Symbol.asyncIterator in body || "uri" in body;
  if (isArray(body) || (!classPrototypesOf(body).length && !isSendable)) {
    throw usageError(
      caller,
      "text or bytes for options.body",
      body,
      "to send JSON, pass it as options.json",
    );
  }
}
