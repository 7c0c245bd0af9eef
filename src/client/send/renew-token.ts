import { messageAbout } from "../../network/messages";
import { assertResult, err, ok } from "../../result";
import type { OptionalToken } from "../types";
import type { Credentials } from "./credentials";
import type { RefreshOutcome, RefreshSubscription } from "./refreshes";
import type { PreparedRequest } from "./request";
import { canShareWithoutToken, canTellUserChange, isOtherUser, sessionKey } from "./same-user";
import { isAborted, waitFor } from "./wait";

// Decides what a call does after a 401: start a refresh, wait for another call's, or give up.

const maxSends = 3;

/**
 * Gives the token to send next, or the failure that ends the call. It gives `undefined` if the 401 stands.
 * `sentTokens` are those that this call has sent so far, each of which got a 401.
 */
export async function renewToken(
  request: PreparedRequest,
  { headers }: Credentials,
  sentTokens: OptionalToken[],
  refreshes: RefreshSubscription,
): Promise<RefreshOutcome | undefined> {
  if (sentTokens.length >= maxSends) return undefined;
  const { auth, client, url, timeoutMs } = request;
  const isFirst401 = sentTokens.length === 1;
  const staleToken = sentTokens[sentTokens.length - 1];
  const key = sessionKey(auth, staleToken, headers);
  const shared = refreshes.take(key);

  // Other calls may need a refresh too, so this call's own signal and timeout end only its wait.
  let renewed: RefreshOutcome | undefined;
  if (isFirst401 && !shared) {
    // The refresh already has the client's deadline, so the call needs its own only if that is shorter.
    const ownTimeoutMs = timeoutMs < client.timeoutMs ? timeoutMs : Infinity;
    renewed = await waitFor(request, ownTimeoutMs, () =>
      refreshes.publish(key, runRefresh(request, staleToken)),
    );
  } else {
    const find = async () => ok({ outcome: await joinOrFindToken(request, sentTokens, shared) });
    const found = await waitFor(request, Math.min(timeoutMs, client.timeoutMs), find);
    renewed = found.status === "success" ? found.data.outcome : found;
  }

  if (renewed?.status === "success" && isOtherUser(sentTokens[0], renewed.data)) {
    const problem = `the refreshed token is another user's: make one client for each sign-in, as in docs/sessions.md`;
    return err("ABORTED", messageAbout({ url }, problem));
  }
  return renewed;
}

/** Waits for another call's `shared` refresh, or else looks for a newer token that the app has stored. */
async function joinOrFindToken(
  request: PreparedRequest,
  sentTokens: OptionalToken[],
  shared: Promise<RefreshOutcome> | undefined,
): Promise<RefreshOutcome | undefined> {
  const { auth, client } = request;
  const staleToken = sentTokens[sentTokens.length - 1];
  const outcome = await shared;
  if (outcome && (staleToken || canShareWithoutToken(auth, outcome))) return outcome;

  const isFirst401 = sentTokens.length === 1;
  if (!isFirst401 && !canTellUserChange(client.options.signal, sentTokens[0])) return undefined;
  const stored = await auth?.token?.();
  if (stored && !sentTokens.includes(stored)) return ok(stored);

  // After a later 401 the call gives up. A first one gets here only if the shared refresh may have been
  // another user's, and the call then runs its own.
  return isFirst401 && !isAborted(request.signals) ? runRefresh(request, staleToken) : undefined;
}

/** Runs the user's `refresh` under the client's own deadline and signal. */
function runRefresh(
  { caller, client, auth }: PreparedRequest,
  staleToken: OptionalToken,
): Promise<RefreshOutcome> {
  const { baseUrl, signal } = client.options;
  return waitFor({ url: baseUrl, signals: [signal] }, client.timeoutMs, async () => {
    const result = await auth?.refresh?.(staleToken);
    assertResult(caller, result, "a result from auth.refresh");
    // `withToken` checks the type of the data.
    if (result.status === "error" || result.data) return result as RefreshOutcome;
    // It may have stored the new token, and not returned it. But the stale token is not sent again: the
    // refresh may have set a cookie, and a server would refuse the header before it looked at that.
    const stored = await auth?.token?.();
    return stored === staleToken ? (result as RefreshOutcome) : ok(stored);
  });
}
