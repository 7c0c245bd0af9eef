import { isObject } from "./kind";

// How the `digest` of each starts. They are the errors that Next's own `unstable_rethrow` passes on.
const nextSignals = [
  "NEXT_REDIRECT",
  "NEXT_NOT_FOUND",
  "NEXT_HTTP_ERROR_FALLBACK",
  "NEXT_PRERENDER_INTERRUPTED",
  "DYNAMIC_SERVER_USAGE",
  "HANGING_PROMISE_REJECTION",
  "BAILOUT_TO_CLIENT_SIDE_RENDERING",
];

// A chain of causes may be a loop.
const maxCauses = 10;

/**
 * Throws again what Next.js threw to steer a render, as `redirect()` and an uncached `fetch` do.
 * Call it first in every `catch`: made into a failure, such a signal breaks the page or the build.
 */
export function rethrowSignal(thrown: unknown): void {
  let error = thrown;
  for (let depth = 0; depth < maxCauses && isObject(error); depth++) {
    const { digest, cause } = error;
    if (typeof digest === "string" && nextSignals.includes(digest.split(";")[0] ?? "")) throw error;
    error = cause;
  }
}
