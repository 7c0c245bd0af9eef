import { jsonType } from "../../internal/media-type";
import { isObject, withoutUndefined } from "../../internal/values";
import { resolveLimits } from "../../network/limits";
import { writeJsonBody } from "../../network/request-body";
import type { Auth, CallOptions, ClientOptions } from "../types";
import { type HeaderRecord, toHeaderRecord } from "./headers";
import type { Refreshes } from "./refreshes";

// Merges the options of a client and of a call into a request that is ready to be sent.

/** What all the calls of one client share. */
export type Client = { options: ClientOptions; timeoutMs: number; refreshes: Refreshes };

export type PreparedRequest = {
  /** The public function that a `TypeError` names. */
  caller: string;
  client: Client;
  url: string;
  method: string;
  /** The options for `fetch`, without the headers. */
  init: RequestInit;
  /** The client's headers go between these two. */
  defaultHeaders: HeaderRecord;
  ownHeaders: HeaderRecord;
  /** The client's options, with the call's in their place. */
  options: CallOptions;
  auth: Auth | undefined;
  signals: (AbortSignal | null | undefined)[];
  timeoutMs: number;
  /** Whether the body can be read only once. */
  isStream: boolean;
  /** Whether it does no harm if the server gets this request twice. */
  isRepeatable: boolean;
};

const idempotentMethods = ["GET", "HEAD", "OPTIONS", "PUT", "DELETE", "QUERY"];

// Any other option goes to `fetch` as it is, such as `next` for Next.js or `dispatcher` for Node.
export const libraryOptions: string[] = [
  "baseUrl",
  "auth",
  "onFailure",
  "errors",
  "retries",
  "retryPolicy",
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

export function prepareRequest(
  caller: string,
  client: Client,
  url: string,
  own: CallOptions,
  defaultHeaders: HeaderRecord,
): PreparedRequest {
  const options: CallOptions = Object.assign(
    {},
    client.options as CallOptions,
    withoutUndefined(own),
  );
  const hasJson = own.json !== undefined;
  const method = (own.method ?? (hasJson ? "POST" : "GET")).toUpperCase();
  const body = hasJson ? writeJsonBody(caller, own.json) : own.body;
  const isStream = isObject(body) && ("getReader" in body || Symbol.asyncIterator in body);

  const init = withoutUndefined(options, libraryOptions) as RequestInit;
  init.method = method;
  init.body = body ?? null;
  // `fetch` refuses a stream without this.
  if (isStream) Object.assign(init, { duplex: "half" });

  const ownHeaders = toHeaderRecord(caller, own.headers);
  return {
    caller,
    client,
    url,
    method,
    init,
    defaultHeaders: hasJson ? { ...defaultHeaders, "content-type": jsonType } : defaultHeaders,
    ownHeaders,
    options,
    // A call with credentials of its own must not be sent again with the client's.
    auth: "authorization" in ownHeaders ? undefined : client.options.auth,
    signals: [client.options.signal, own.signal],
    timeoutMs: resolveLimits(caller, options).timeoutMs,
    isStream,
    isRepeatable: !isStream && (own.idempotent ?? idempotentMethods.includes(method)),
  };
}
