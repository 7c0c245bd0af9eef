import { ok, type Result } from "../../result";
import type { Auth, OptionalToken } from "../types";
import type { HeaderRecord } from "./headers";

// Decides when `createFetch` sends a request again: after a wait, or with a refreshed token.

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
  const endedByCall = new Set<Refreshes>();

  function start(key: string, refresh: Refresh): Promise<Result> {
    const started = refresh().finally(() => {
      running.delete(key);
      for (const ended of endedByCall) ended.set(key, started);
    });
    running.set(key, started);
    return started;
  }

  // Calls without a token may be those of different users. So such a call takes from another's refresh
  // only what holds no token and is surely its own outcome too.
  async function shareWithoutToken(result: Result, refresh: Refresh): Promise<Result> {
    const renewedCookie = result.status === "success" && !result.data;
    // A browser has one user. Without `auth.token`, equal headers mean the same session.
    const isSameUser = isBrowser() || !auth?.token;
    if (renewedCookie || (result.status === "error" && isSameUser)) return result;
    // If the other call was this user's too, its refresh has stored the token where this one finds it.
    const stored = await auth?.token?.();
    return stored ? ok(stored) : refresh();
  }

  /** The headers that tell users apart. Any more, such as a request id, would give each call its own refresh. */
  function credentialsIn(headers: HeaderRecord): unknown {
    const { authorization, cookie } = headers;
    if (auth?.token || cookie || isBrowser()) return [authorization, cookie];
    // A server may pass its user's session on in a header of any name.
    return { ...headers, accept: undefined, "content-type": undefined };
  }

  function join(): Refresher {
    const ended: Refreshes = new Map();
    endedByCall.add(ended);
    return {
      async once(token, headers, refresh) {
        const key = token ? `token ${token}` : `headers ${JSON.stringify(credentialsIn(headers))}`;
        const shared = ended.get(key) ?? running.get(key);
        if (!shared) return start(key, refresh);
        return token ? shared : shareWithoutToken(await shared, refresh);
      },
      leave() {
        endedByCall.delete(ended);
        ended.clear();
      },
    };
  }
  return { join };
}

const isBrowser = () => "document" in globalThis;
