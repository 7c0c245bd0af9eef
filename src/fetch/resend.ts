import { type Failure, ok, type Result } from "../result";
import type { Auth, HeaderRecord, OptionalToken } from "./create-fetch-options";
import { headerOf } from "./http";

// Decides when `createFetch` sends a request again: after a wait, or with a refreshed token.

// ---- Retries ----

const retriedStatuses = [408, 429, 500, 502, 503, 504];
const firstDelayMs = 300;
const longestDelayMs = 30_000;

/** How long to wait before the next try, or `undefined` if there should be none. */
export function retryDelay(
  retriesSoFar: number,
  { response, failure }: { response?: Response | undefined; failure?: Failure },
): number | undefined {
  const isTemporary =
    response && !response.ok
      ? retriedStatuses.includes(response.status)
      : failure?.code === "NETWORK_ERROR";
  if (!isTemporary) return undefined;

  // It is a number of seconds, or a date.
  const retryAfter = headerOf(response, "retry-after") ?? "";
  const askedMs = /^[\d.]+$/.test(retryAfter)
    ? Number(retryAfter) * 1000
    : Date.parse(retryAfter) - Date.now();
  if (askedMs > longestDelayMs) return undefined;
  // The wait is random, so that clients that failed together do not come back together.
  const backoffMs =
    Math.min(firstDelayMs * 2 ** retriesSoFar, longestDelayMs) * (1 - Math.random() / 2);
  return askedMs >= 0 ? askedMs : backoffMs;
}

// ---- Refreshing a token ----

/** One call's access to the refreshes of its client. */
export type Refresher = {
  /** Gives the result of the one refresh for these credentials, and starts it if no other call has. */
  once(token: OptionalToken, headers: HeaderRecord, refresh: Refresh): Promise<Result>;
  leave(): void;
};

type Refresh = () => Promise<Result>;

/** Refreshes, by the credentials that they replace. */
type Refreshes = Map<string, Promise<Result>>;

/**
 * Lets the calls of one client share their refreshes. Each call has its own record of those that ended
 * after it joined. So a late 401 finds the new token, and no token is kept once those calls have left.
 */
export function trackRefreshes(auth: Auth | undefined): { join(): Refresher } {
  const running: Refreshes = new Map();
  const records = new Set<Refreshes>();

  function start(key: string, refresh: Refresh): Promise<Result> {
    const started = refresh().finally(() => {
      running.delete(key);
      for (const record of records) record.set(key, started);
    });
    running.set(key, started);
    return started;
  }

  // Calls without a token may be those of different users, so one never takes a token from another.
  async function shareWithoutToken(result: Result, refresh: Refresh): Promise<Result> {
    // A renewed cookie session has no token to take.
    if (result.status === "success" && !result.data) return result;
    // Without `auth.token`, the same cookies mean the same session, which has ended for both.
    if (result.status === "error" && !auth?.token) return result;
    // If the other call was this user's too, its refresh has stored the token where this one finds it.
    const stored = await auth?.token?.();
    return stored ? ok(stored) : refresh();
  }

  function join(): Refresher {
    const ended: Refreshes = new Map();
    records.add(ended);
    return {
      async once(token, { authorization, cookie }, refresh) {
        // On a server that passes its users' headers on, those tell the users apart.
        const key = token ? `token ${token}` : `headers ${authorization}\n${cookie}`;
        const shared = ended.get(key) ?? running.get(key);
        if (!shared) return start(key, refresh);
        return token ? shared : shareWithoutToken(await shared, refresh);
      },
      leave() {
        records.delete(ended);
        ended.clear();
      },
    };
  }
  return { join };
}
