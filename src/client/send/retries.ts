import { usageError } from "../../internal/usage-errors";
import { httpError } from "../../network/failures";
import type { FetchFailure } from "../../network/fetch-errors";
import { headerOf } from "../../network/response";
import type { Reply } from "../read/reply";
import type { PreparedRequest } from "./request";
import { isAborted } from "./wait";

// Decides whether to try a request again, and how long to wait first.

const retriedStatuses = [408, 429, 500, 502, 503, 504];
const firstDelayMs = 300;
const longestDelayMs = 30_000;

/** How long to wait before the next try, or `undefined` if there should be none. */
export function retryDelay(
  { caller, options, isRepeatable, signals }: PreparedRequest,
  reply: Reply,
  tries: number,
  retriesSoFar: number,
): number | undefined {
  const { retryPolicy, retries = retryPolicy ? 2 : 0 } = options;
  if (!isRepeatable || retriesSoFar >= retries || !hasFailed(reply)) return undefined;
  const delayMs = defaultDelay(reply, retriesSoFar);
  if (!retryPolicy || isAborted(signals)) return delayMs;

  // Both functions make only the failures of `FetchFailure`.
  const failure = (reply.failure ?? httpError(reply)) as FetchFailure;
  const chosen = retryPolicy({ tries, failure, response: reply.response, delayMs });
  if (chosen === undefined || (Number.isFinite(chosen) && chosen >= 0)) return chosen;
  throw usageError(caller, "milliseconds or undefined from options.retryPolicy", chosen);
}

function hasFailed({ status, failure }: Reply): boolean {
  return status >= 400 || failure?.code === "NETWORK_ERROR" || failure?.code === "TIMEOUT";
}

function defaultDelay({ response, failure }: Reply, retriesSoFar: number): number | undefined {
  const isTemporary =
    response && !response.ok
      ? retriedStatuses.includes(response.status)
      : failure?.code === "NETWORK_ERROR";
  if (!isTemporary) return undefined;

  const askedMs = parseRetryAfter(headerOf(response, "retry-after") ?? "");
  if (askedMs > longestDelayMs) return undefined;
  if (askedMs >= 0) return askedMs;
  const backoffMs = Math.min(firstDelayMs * 2 ** retriesSoFar, longestDelayMs);
  // The wait is random, so that clients that failed together do not come back together.
  return backoffMs * (1 - Math.random() / 2);
}

/** The header is a number of seconds, or a date. Anything else gives `NaN`. */
function parseRetryAfter(header: string): number {
  if (/^[\d.]+$/.test(header)) return Number(header) * 1000;
  // An old form of date ends in the year, and means GMT too.
  return Date.parse(header.replace(/ \d{4}$/, `$& GMT`)) - Date.now();
}
