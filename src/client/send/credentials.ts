import { usageError } from "../../internal/usage-errors";
import { withoutUndefined } from "../../internal/values";
import { ok, type Result } from "../../result";
import type { OptionalToken } from "../types";
import { type HeaderRecord, mergeHeaders, toHeaderRecord, toHeaders } from "./headers";
import type { PreparedRequest } from "./request";
import { waitFor } from "./wait";

// Gets the headers and the token that a call is sent with.

export type Credentials = { headers: HeaderRecord; token: OptionalToken };

/** Calls the client's `headers` and `token`, which may be async and so run under the deadline. */
export function readCredentials(request: PreparedRequest): Promise<Result<Credentials>> {
  const { caller, auth, defaultHeaders, ownHeaders, init, timeoutMs } = request;
  const { options } = request.client;
  async function read(): Promise<Result<Credentials>> {
    const shared =
      typeof options.headers === "function" ? await options.headers() : options.headers;
    const headers = mergeHeaders(
      defaultHeaders,
      toHeaderRecord(caller, shared),
      ownHeaders,
      init.body,
    );
    return ok({ headers, token: await auth?.token?.() });
  }
  const mayTakeTime = auth?.token ?? typeof options.headers === "function";
  return mayTakeTime ? waitFor(request, timeoutMs, read) : read();
}

export function withToken(caller: string, headers: HeaderRecord, token: unknown): Headers {
  if (token != null && typeof token !== "string")
    throw usageError(caller, "a string as the token", token);
  const all = token ? { ...headers, authorization: `Bearer ${token}` } : headers;
  return toHeaders(caller, withoutUndefined(all));
}
