import { type Reply, toReply } from "../read/reply";
import { type Credentials, readCredentials, withToken } from "./credentials";
import type { RefreshSubscription } from "./refreshes";
import { renewToken } from "./renew-token";
import type { PreparedRequest } from "./request";
import { retryDelay } from "./retries";
import { type ReadResponse, sendOnce } from "./send-once";
import { leftOrigin } from "./url";
import { sleep } from "./wait";

// Sends a request, and sends it again for a retry or with a refreshed token.

/** The last reply. If its `failure` is that of a refresh, `unauthorized` is the 401 that led there. */
export type LastReply = Reply & { unauthorized?: Response | undefined };

export async function send(request: PreparedRequest, read: ReadResponse): Promise<LastReply> {
  const { client, url } = request;
  // This comes first, because another call may refresh the token while this one is still reading it.
  const refreshes = request.auth?.refresh && client.refreshes.subscribe();
  try {
    const credentials = await readCredentials(request);
    if (credentials.status === "error") return toReply(url, undefined, credentials);
    return await sendUntilDone(request, credentials.data, refreshes, read);
  } finally {
    refreshes?.unsubscribe();
  }
}

async function sendUntilDone(
  request: PreparedRequest,
  first: Credentials,
  refreshes: RefreshSubscription | undefined,
  read: ReadResponse,
): Promise<LastReply> {
  const { caller, url, isRepeatable, isStream } = request;
  const sentTokens = [first.token];
  let token = first.token;
  let retries = 0;

  for (let tries = 1; ; tries++) {
    const reply = await sendOnce(
      request,
      withToken(caller, first.headers, token),
      tries === 1,
      read,
    );
    const isExpired = reply.status === 401 && !leftOrigin(url, reply.redirectedTo);
    const renewed =
      isExpired && refreshes && (await renewToken(request, first, sentTokens, refreshes));

    if (!renewed) {
      const delayMs = retryDelay(request, reply, tries, retries++);
      if (delayMs === undefined) return reply;
      discardBody(reply.response);
      // If a signal ends this wait, the next try is `ABORTED` before it sends anything.
      await sleep(request, delayMs);
      continue;
    }

    if (renewed.status === "error")
      return { ...toReply(url, undefined, renewed), unauthorized: reply.response };
    // A server that redirected a POST may have acted on it, and the 401 is then about the next request.
    const mayResend = isRepeatable || !(isStream || reply.redirectedTo);
    if (!mayResend) return reply;
    discardBody(reply.response);
    token = renewed.data;
    sentTokens.push(token);
  }
}

/** Frees the connection of a response that nobody will read. For a body that was read, it does nothing. */
export function discardBody(response: Response | undefined): void {
  response?.body?.cancel?.().catch(() => {});
}
