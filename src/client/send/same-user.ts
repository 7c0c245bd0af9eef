import type { Result } from "../../result";
import type { Auth, OptionalToken } from "../types";
import type { HeaderRecord } from "./headers";

// One client may serve several users: at once on a server, or one after another in a browser. This file has
// every test that keeps a refresh for one of them from being used for another.

/** Calls share a refresh only if this is the same for them. */
export function sessionKey(
  auth: Auth | undefined,
  token: OptionalToken,
  headers: HeaderRecord,
): string {
  const { authorization, cookie } = headers;
  // Any further header, such as a request id, would give each call a refresh of its own.
  if (auth?.token || token || cookie || isBrowser())
    return JSON.stringify([token || authorization, cookie]);
  // With neither a token nor a cookie, a server may pass its user's session on in a header of any name.
  return JSON.stringify({ ...headers, accept: undefined, "content-type": undefined });
}

/** Calls that sent no token may be anyone's. This tells whether they may share one's outcome. */
export function canShareWithoutToken(auth: Auth | undefined, outcome: Result): boolean {
  // A success with no token, as for a cookie session, is safe to share. A token could reach another user.
  if (outcome.status === "success") return !outcome.data;
  // A browser has one user. Without `auth.token`, equal headers mean the same session.
  return isBrowser() || !auth?.token;
}

/**
 * Tells whether a token that the app stores later can be trusted not to be the next user's. A client's
 * `signal` ends its calls with their sign-in, and a JWT is checked by `isOtherUser`.
 */
export function canTellUserChange(signal: unknown, firstToken: OptionalToken): boolean {
  return Boolean(signal) || subjectOf(firstToken) !== undefined;
}

/** Only two JWTs can be told apart. An opaque token says nothing of its user. */
export function isOtherUser(first: OptionalToken, next: OptionalToken): boolean {
  const firstUser = subjectOf(first);
  const nextUser = subjectOf(next);
  return firstUser !== undefined && nextUser !== undefined && firstUser !== nextUser;
}

function subjectOf(token: OptionalToken): string | undefined {
  try {
    const [, payload = ""] = token?.split(".") ?? [];
    const json = atob(payload.replace(/-/g, "+").replace(/_/g, "/"));
    return (JSON.parse(json) as { sub?: string | number }).sub?.toString();
  } catch {
    return undefined;
  }
}

const isBrowser = () => "document" in globalThis;
