import type { Result } from "../../result";
import type { OptionalToken } from "../types";

// Lets the calls of one client share their refreshes, so that calls that expire together cause only one.
//
// A call subscribes when it begins. It then learns of each refresh that overlaps with it in time: those
// that are running, and those that start later. So a 401 that comes late still finds the new token, and
// once the last of those calls has ended, nothing holds on to a token.

export type RefreshOutcome = Result<OptionalToken>;

export type Refreshes = { subscribe(): RefreshSubscription };

/** What one call sees of the refreshes. A `key` stands for the credentials that a refresh replaces. */
export type RefreshSubscription = {
  /** Gives another call's refresh of these credentials, if there is one. It gives each only once. */
  take(key: string): Promise<RefreshOutcome> | undefined;
  /** Tells the other calls of this call's own refresh, and gives its outcome. */
  publish(key: string, outcome: Promise<RefreshOutcome>): Promise<RefreshOutcome>;
  unsubscribe(): void;
};

/**
 * A refresh that has not ended by `expiresAt` is forgotten. Its own timer cannot be relied on for that,
 * because on Cloudflare Workers a timer dies with the request that set it.
 */
type Refresh = { outcome: Promise<RefreshOutcome>; expiresAt: number };

type RefreshesByKey = Map<string, Refresh>;

export function createRefreshes(timeoutMs: number): Refreshes {
  const running: RefreshesByKey = new Map();
  const knownToEachCall = new Set<RefreshesByKey>();
  const isExpired = (refresh: Refresh) => refresh.expiresAt < Date.now();

  function subscribe(): RefreshSubscription {
    for (const [key, refresh] of running) if (isExpired(refresh)) running.delete(key);
    const known = new Map(running);
    knownToEachCall.add(known);
    return {
      take(key) {
        const refresh = known.get(key);
        known.delete(key);
        return refresh && !isExpired(refresh) ? refresh.outcome : undefined;
      },
      async publish(key, outcome) {
        const refresh = { outcome, expiresAt: Date.now() + timeoutMs };
        running.set(key, refresh);
        for (const other of knownToEachCall) if (other !== known) other.set(key, refresh);
        try {
          const ended = await outcome;
          const timedOut = ended.status === "error" && ended.code === "TIMEOUT";
          if (!timedOut) refresh.expiresAt = Infinity;
          return ended;
        } finally {
          if (running.get(key) === refresh) running.delete(key);
        }
      },
      unsubscribe() {
        knownToEachCall.delete(known);
        known.clear();
      },
    };
  }
  return { subscribe };
}
