import type { Result } from "../../result";
import type { OptionalToken } from "../types";

// Lets the calls of one client share their refreshes, so that calls that expire together cause only one.
//
// Each call keeps its own list of the refreshes that overlap with it in time: those that were running when
// it began, and those that have started since. So a 401 that comes late still finds the new token, and
// once the last of those calls has ended, nothing holds on to a token.

export type RefreshOutcome = Result<OptionalToken>;

export type Refreshes = { watch(): WatchedRefreshes };

/** One call's list. A `key` stands for the credentials that a refresh replaces. */
export type WatchedRefreshes = {
  /** Removes another call's refresh of these credentials from the list, and gives it. */
  take(key: string): Promise<RefreshOutcome> | undefined;
  /** Adds this call's own refresh to the lists of the other calls, and gives it back. */
  share(key: string, outcome: Promise<RefreshOutcome>): Promise<RefreshOutcome>;
  stop(): void;
};

/**
 * A refresh that has not ended by `expiresAt` is forgotten. Its own timer cannot be relied on for that,
 * because on Cloudflare Workers a timer dies with the request that set it.
 */
type Refresh = { outcome: Promise<RefreshOutcome>; expiresAt: number };

export function createRefreshes(timeoutMs: number): Refreshes {
  const running = new Map<string, Refresh>();
  const lists = new Set([running]);
  const isExpired = (refresh: Refresh) => refresh.expiresAt < Date.now();

  function watch(): WatchedRefreshes {
    for (const [key, refresh] of running) if (isExpired(refresh)) running.delete(key);
    const own = new Map(running);
    lists.add(own);
    return {
      take(key) {
        const refresh = own.get(key);
        own.delete(key);
        return refresh && !isExpired(refresh) ? refresh.outcome : undefined;
      },
      async share(key, outcome) {
        const refresh = { outcome, expiresAt: Date.now() + timeoutMs };
        for (const list of lists) if (list !== own) list.set(key, refresh);
        try {
          const ended = await outcome;
          const timedOut = ended.status === "error" && ended.code === "TIMEOUT";
          if (!timedOut) refresh.expiresAt = Infinity;
          return ended;
        } finally {
          if (running.get(key) === refresh) running.delete(key);
        }
      },
      stop() {
        lists.delete(own);
        own.clear();
      },
    };
  }
  return { watch };
}
