import { headerOf } from "../../network/response";
import type { Failure } from "../../result";

// Decides whether to try a request again, and how long to wait first.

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

  // It is a number of seconds, or a date. An old form of date ends in the year, and means GMT too.
  const retryAfter = headerOf(response, "retry-after") ?? "";
  const askedMs = /^[\d.]+$/.test(retryAfter)
    ? Number(retryAfter) * 1000
    : Date.parse(retryAfter.replace(/ \d{4}$/, `$& GMT`)) - Date.now();
  if (askedMs > longestDelayMs) return undefined;
  // The wait is random, so that clients that failed together do not come back together.
  const backoffMs =
    Math.min(firstDelayMs * 2 ** retriesSoFar, longestDelayMs) * (1 - Math.random() / 2);
  return askedMs >= 0 ? askedMs : backoffMs;
}
