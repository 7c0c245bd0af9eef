import type { Result } from "../result";
import { exchange, type Limits, type Reply } from "./exchange";
import { nameOf } from "./redact";

/** What `fetch` takes as its first argument. */
export type RequestInput = string | URL | Request;

/** The options of `fetch`, the limits, and the client to call in place of the global `fetch`. */
export type FetchOptions = Omit<RequestInit, "signal"> &
  Limits & { fetch?: Fetcher["fetch"] | undefined };

// A method, so that a client which takes only some kinds of input still fits.
type Fetcher = { fetch(input: RequestInput, init: RequestInit): Response | PromiseLike<Response> };

/** Sends a request and reads its reply. Rejects only for a request that no server could get. */
export async function request(input: RequestInput, options: FetchOptions): Promise<Result<Reply>> {
  const {
    fetch: client,
    timeoutMs,
    maxBytes,
    signal = (input as Request).signal,
    ...init
  } = options;
  // Throws for a bad header. A client's own error would quote it, secret and all, in a result.
  new Headers(init.headers);
  const name = nameOf((input as Request).url ?? String(input));
  const send = async (signal: AbortSignal) => {
    signal.throwIfAborted();
    try {
      return await (client ?? fetch)(input, { ...init, signal });
    } catch (cause) {
      // ky throws for a non-2xx status, with the response on the error.
      const response = (cause as { response?: Response } | undefined)?.response;
      if (response?.bodyUsed === false) return response;
      throw cause;
    }
  };
  const received = await exchange(name, send, { timeoutMs, maxBytes, signal });

  if (!client && received.status === "error" && received.code === "NETWORK_ERROR") {
    // `fetch` rejects alike for a dead host and for a bad URL, header or method. This throws for
    // those mistakes alone; the real body may be a stream that is used up by now.
    const method = init.method ?? (input as Request).method;
    new Request(name, { ...init, method, body: init.body ? "" : null });
  }
  return received;
}
