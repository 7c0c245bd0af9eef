import { typeErrorWithCause, usageError } from "../internal/usage-errors";
import { isObject, valueAt } from "../internal/values";
import { abortChecks } from "../network/abort-checks";
import { getResponse } from "../network/response";
import { type Failure, getCause } from "../result";
import { clients } from "./create-fetch";
import { toReply } from "./read/reply";
import { reportFailure } from "./report";
import { prepareFetch, signalOf } from "./send/fetch-arguments";
import type { PreparedRequest } from "./send/request";
import { discardBody, type LastReply, send } from "./send/send";
import { isAborted } from "./send/wait";
import type { FetchClient } from "./types";

// `toFetch`: the sending half of `createFetch`, as a standard `fetch` for any other client.

/**
 * Makes a `fetch` with a client's headers, session, retries and signal. It sends only to the origin of the
 * client's `baseUrl`, sets no deadline, and leaves the body of the response unread.
 *
 * @example
 * const response = await toFetch(api)("/api/export");
 * const http = ky.create({ fetch: toFetch(api), retry: 0 });
 */
export function toFetch<Rules, RefreshFailure extends Failure>(
  api: FetchClient<Rules, RefreshFailure>,
): (input: string | URL | Request, init?: RequestInit) => Promise<Response> {
  const client = clients.get(api?.json);
  if (!client)
    throw usageError("toFetch", "a client", api, "pass what createFetch gives, unwrapped");

  return async (input, init) => {
    const request = await prepareFetch(client, input, init);
    let latest: Response | undefined;
    const reply = await send(request, (response, onCancel) => {
      latest = response;
      onCancel(() => discardBody(response));
      return toReply(request.url, response);
    }).catch((thrown: unknown) => {
      discardBody(latest); // The user's `refresh` or `retryPolicy` has thrown.
      throw thrown;
    });
    const response = toResponseOrThrow(request, reply);

    // This closure also keeps the signals and `input` alive for as long as the body is in use. Node stops
    // forwarding the abort of an `AbortSignal.timeout` or a `Request` that is garbage-collected.
    const wasAborted = () => isAborted([...request.signals, signalOf(input, init)]);
    abortChecks.set(response, wasAborted);
    if (response.body) abortChecks.set(response.body, wasAborted);
    return response;
  };
}

function toResponseOrThrow(
  request: PreparedRequest,
  { response, failure, unauthorized }: LastReply,
): Response {
  if (!failure) return response as Response; // A reply has at least one of the two.
  if (unauthorized && !isAborted(request.signals)) {
    reportFailure(request, failure);
    // A refresh that was refused ends the session. One that could not be made says nothing about it.
    if (failure.code !== "ABORTED" && !isTemporary(failure)) return unauthorized;
  }
  discardBody(unauthorized);
  throw toRejection(failure, Boolean(unauthorized) && !isAborted(request.signals));
}

function isTemporary(failure: Failure): boolean {
  const status =
    getResponse(failure)?.status ?? Number(valueAt(failure, ["details", "httpStatus"]));
  const isBusy = status === 408 || status === 429 || status >= 500;
  return isBusy || failure.code === "NETWORK_ERROR" || failure.code === "TIMEOUT";
}

const errorNames: Record<string, string> = { ABORTED: "AbortError", TIMEOUT: "TimeoutError" };

/** What `fetch` would reject with: the reason of a signal, or the error of the network. */
function toRejection(failure: Failure, isRefreshFailure: boolean): unknown {
  const original = isRefreshFailure ? undefined : getCause(failure);
  const name = errorNames[failure.code];
  const error =
    original ??
    (name ? new DOMException(failure.message, name) : typeErrorWithCause(failure.message, failure));
  if (isObject(error) && failure.code === "ABORTED") abortChecks.set(error, () => true);
  return error;
}
