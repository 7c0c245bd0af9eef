import { usageError } from "../../internal/usage-errors";
import { withoutUndefined } from "../../internal/values";
import { withDeadline } from "../../network/deadline";
import { resolveLimits } from "../../network/limits";
import { assertResult, ok, type Result } from "../../result";
import { noReply, type Received } from "../read/reply";
import type { OptionalToken } from "../types";
import { type HeaderRecord, toHeaderRecord, toHeaders } from "./headers";
import type { Refresher } from "./refreshes";
import type { Call } from "./request";
import { retryDelay } from "./retries";
import { receive } from "./send-once";
import { waitFor, waitForever } from "./wait";

// Sends a request, and sends it again for a retry or with a refreshed token.

export async function send(call: Call, refresher: Refresher | undefined): Promise<Received> {
  const credentials = await readCredentials(call);
  if (credentials.status === "error") return noReply(call, credentials);
  const { headers, token } = credentials.data;
  const reply = await sendWithRetries(call, headers, token);
  if (reply.status !== 401 || !refresher) return reply;

  // Other calls may need this refresh too, so this call's own signal and timeout end only its wait.
  const refreshed = await waitFor(call, call.ownTimeoutMs ?? Infinity, () =>
    refresher.once(token, headers, () => refreshToken(call, token)),
  );
  if (refreshed.status === "error") return noReply(call, refreshed);
  // A server that redirected a POST may have acted on it, and the 401 is then about the next request.
  const mayResend = call.isRepeatable || !(call.isStream || reply.redirectedTo);
  return mayResend ? sendWithRetries(call, headers, refreshed.data) : reply;
}

/** Calls the client's `headers` and `token`, which may be async and so run under the deadline. */
function readCredentials(call: Call) {
  const { caller, client, auth, limits } = call;
  async function read() {
    const shared = typeof client.headers === "function" ? await client.headers() : client.headers;
    const headers: HeaderRecord = {
      ...call.defaultHeaders,
      ...toHeaderRecord(caller, shared),
      ...call.ownHeaders,
    };
    return ok({ headers, token: await auth?.token?.() });
  }
  const mayTakeTime = auth?.token ?? typeof client.headers === "function";
  return mayTakeTime ? waitFor(call, limits.timeoutMs, read) : read();
}

/** Runs the user's `refresh` under the client's deadline. A success holds the token to send, if any. */
function refreshToken({ caller, client, auth }: Call, staleToken: OptionalToken): Promise<Result> {
  const { timeoutMs } = resolveLimits(caller, client);
  return waitFor({ url: client.baseUrl, signals: [] }, timeoutMs, async () => {
    const result = await auth?.refresh?.(staleToken);
    assertResult(caller, result, "a result from auth.refresh");
    if (result.status === "error" || result.data) return result;
    // It may have stored the new token, and not returned it.
    const stored = await auth?.token?.();
    return stored === staleToken ? result : ok(stored);
  });
}

async function sendWithRetries(
  call: Call,
  others: HeaderRecord,
  token: unknown,
): Promise<Received> {
  if (token != null && typeof token !== "string") {
    throw usageError(call.caller, "a string as the token", token);
  }
  const headers = token ? { ...others, authorization: `Bearer ${token}` } : others;
  for (;;) {
    const reply = await receive(call, toHeaders(call.caller, withoutUndefined(headers)));
    const hasRetryLeft = call.retriesSoFar < call.maxRetries;
    const delay = hasRetryLeft ? retryDelay(call.retriesSoFar, reply) : undefined;
    if (delay === undefined) return reply;
    call.retriesSoFar++;
    // If a signal ends this wait, the next try is `ABORTED` before it sends anything.
    await withDeadline(delay, call.signals, waitForever);
  }
}
