import { isObject, kindOf, nameOfError, valueAt } from "./values";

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

/** The name of what `withRollback` throws, which no `attempt` on its way may keep from the driver. */
export const rollback = "ResultRollback";

// A chain of causes may be a loop.
const maxCauses = 10;

/**
 * Throws again what a framework threw to steer a request, as `redirect()` does. Call it first in
 * every `catch`: made into a failure, such a signal breaks the page or the build.
 */
export function rethrowSignal(thrown: unknown): void {
  const isRollback = nameOfError(thrown) === rollback;
  if (isRollback || isRedirect(thrown) || isRouterSignal(thrown)) throw thrown;
  for (let depth = 0, error = thrown; depth < maxCauses; depth++) {
    const digest = valueAt(error, ["digest"]);
    if (typeof digest === "string" && nextSignals.includes(digest.split(";")[0] ?? "")) throw error;
    error = valueAt(error, ["cause"]);
  }
}

/**
 * Tells whether this is a 3xx `Response` made here, as TanStack and React Router throw. One that was
 * fetched has a URL, and is another server's reply.
 */
export function isRedirect(value: unknown): value is Response {
  return kindOf(value) === "Response" && is3xx(value) && !(value as Response).url;
}

// SvelteKit's `redirect()` and TanStack's `notFound()`. Neither is an `Error`.
function isRouterSignal(value: unknown): boolean {
  if (!isObject<"isNotFound" | "location">(value) || kindOf(value) !== "Object") return false;
  return value.isNotFound === true || (is3xx(value) && typeof value.location === "string");
}

function is3xx(value: unknown): boolean {
  const { status } = value as Response;
  return status >= 300 && status <= 399;
}
