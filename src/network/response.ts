import { usageError } from "../internal/usage-errors";
import { isObject } from "../internal/values";
import { type Result, responses } from "../result";

// The `Response` behind a result, and reading its headers.

type WithHeaders = { headers?: { get(name: string): string | null } };

/** Reads a header. In a SvelteKit `load` that throws unless the app allows it, so this catches. */
export function headerOf(response: WithHeaders | undefined, name: string): string | undefined {
  try {
    return response?.headers?.get(name) ?? undefined;
  } catch {
    return undefined;
  }
}

/** The charset that the `Content-Type` declares. */
export function charsetOf(response: WithHeaders | undefined): string | undefined {
  const contentType = headerOf(response, "content-type") ?? "";
  return /charset\s*=\s*["']?([\w:.-]+)/i.exec(contentType)?.[1]?.toLowerCase();
}

/**
 * Returns the `Response` behind the result of a fetch function or a client, for its status and its
 * headers. Its body has been read. If no response came, this returns `undefined`.
 *
 * @example
 * getResponse(await api.json(Repos, "/repos"))?.headers.get("link");
 */
export function getResponse(result: Result): Response | undefined {
  if (!isObject(result) || !("status" in result)) {
    throw usageError("getResponse", "a result", result, "await the call that gives it");
  }
  // It is whatever the HTTP client returned, which has the members of a `Response` unless it is a mock.
  return (responses.get(result) ?? undefined) as Response | undefined;
}

export function rememberResponse(result: Result, response: object | undefined): Result {
  if (response || !responses.has(result)) responses.set(result, response ?? null);
  return result;
}
