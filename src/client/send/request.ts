import type * as z from "zod";
import { assertSchema } from "../../internal/usage-errors";
import { isObject, typeTagOf, withoutUndefined } from "../../internal/values";
import { jsonType } from "../../json/parse-json";
import { resolveLimits } from "../../network/limits";
import { appendQuery, writeQuery } from "../../network/query";
import { writeJsonBody } from "../../network/request-body";
import { assertCallOptions } from "../options";
import type { CallOptions, ClientOptions } from "../types";
import { toHeaderRecord } from "./headers";
import { joinUrl } from "./url";

// Merges the options of a client and of a call into one request.

/** Any other option goes to `fetch` as it is, such as `next` for Next.js or `dispatcher` for Node. */
export const libraryOptions: string[] = [
  "baseUrl",
  "auth",
  "onFailure",
  "errors",
  "retries",
  "idempotent",
  "headers",
  "signal",
  "query",
  "json",
  "fetch",
  "timeoutMs",
  "maxBytes",
  "parseJson",
];

export type Caller = "api.json" | "api.result";

/** One call, with the client's options and its own merged. */
export type Call = ReturnType<typeof prepare>;

const idempotentMethods = ["GET", "HEAD", "OPTIONS", "PUT", "DELETE"];

export function prepare(
  caller: Caller,
  schema: z.ZodType,
  path: string,
  client: ClientOptions,
  own: CallOptions,
) {
  assertSchema(caller, schema);
  assertCallOptions(caller, own);
  const options = { ...client, ...withoutUndefined(own) };
  const { baseUrl, query, json, retries = 0, idempotent } = options;

  const method = (own.method ?? (json === undefined ? "GET" : "POST")).toUpperCase();
  const body = json === undefined ? own.body : writeJsonBody(caller, json);
  const isStream = isObject(body) && ("getReader" in body || Symbol.asyncIterator in body);
  const isRepeatable = !isStream && (idempotent ?? idempotentMethods.includes(method));
  const queryText = isSearchParams(query) ? query.toString() : writeQuery(caller, query ?? {});
  const ownHeaders = toHeaderRecord(caller, own.headers);
  return {
    caller,
    schema,
    client,
    // A call with credentials of its own must not be sent again with the client's.
    auth: "authorization" in ownHeaders ? undefined : client.auth,
    method,
    isStream,
    isRepeatable,
    ownTimeoutMs: own.timeoutMs,
    limits: resolveLimits(caller, options),
    customFetch: options.fetch,
    parseJson: options.parseJson ?? JSON.parse,
    url: appendQuery(joinUrl(caller, baseUrl, path), queryText),
    // `fetch` refuses a stream without `duplex`.
    init: {
      ...(isStream && { duplex: "half" }),
      ...(withoutUndefined(options, libraryOptions) as RequestInit),
      method,
      body: body ?? null,
    },
    defaultHeaders: { accept: jsonType, ...(json !== undefined && { "content-type": jsonType }) },
    ownHeaders,
    rules: { ...client.errors, ...withoutUndefined(own.errors ?? {}) },
    signals: [client.signal, own.signal],
    maxRetries: isRepeatable ? retries : 0,
    retriesSoFar: 0,
  };
}

function isSearchParams(query: unknown): query is URLSearchParams {
  return typeTagOf(query) === "URLSearchParams";
}
