import { errorNameOf, isObject, typeTagOf, valueAt } from "./values";

// Frameworks throw to steer a request, as `redirect()` does in Next.js. Such a throw is no error, and
// turning it into a failure would break the page or the build. This file recognises those throws.

// Next.js marks such an error with a `digest` field, which starts with one of these names. They are the
// errors that its own `unstable_rethrow` passes on.
const nextDigests = [
  "NEXT_REDIRECT",
  "NEXT_NOT_FOUND",
  "NEXT_HTTP_ERROR_FALLBACK",
  "NEXT_PRERENDER_INTERRUPTED",
  "DYNAMIC_SERVER_USAGE",
  "HANGING_PROMISE_REJECTION",
  "BAILOUT_TO_CLIENT_SIDE_RENDERING",
];

/** The name of the error by which the flow function `withRollback` makes a database driver roll back. */
export const rollbackErrorName = "ResultRollback";

/** Throws the value again if it is control flow. Call this before a throw becomes a failure. */
export function rethrowControlFlow(thrown: unknown): void {
  if (isRedirect(thrown) || isRouterControlFlow(thrown)) throw thrown;
  for (const error of causeChainOf(thrown)) {
    if (errorNameOf(error) === rollbackErrorName) throw thrown;
    const digest = valueAt(error, ["digest"]);
    if (typeof digest === "string" && nextDigests.includes(digest.split(";")[0] ?? "")) throw error;
  }
}

/** An error, its `cause`, the cause of that, and so on. The limit is for a chain that is a loop. */
export function causeChainOf(error: unknown, limit = 10): unknown[] {
  return error && limit ? [error, ...causeChainOf(valueAt(error, ["cause"]), limit - 1)] : [];
}

/**
 * Tells whether this is a 3xx `Response` that was made in this process, as TanStack and React Router
 * throw. A response that was fetched from another server has a URL, and does not count.
 */
export function isRedirect(value: unknown): value is Response {
  return typeTagOf(value) === "Response" && hasRedirectStatus(value) && !(value as Response).url;
}

// SvelteKit's `redirect()` and TanStack's `notFound()` throw plain objects.
function isRouterControlFlow(value: unknown): boolean {
  if (!isObject<"isNotFound" | "location">(value) || typeTagOf(value) !== "Object") return false;
  return (
    value.isNotFound === true || (hasRedirectStatus(value) && typeof value.location === "string")
  );
}

function hasRedirectStatus(value: unknown): boolean {
  const { status } = value as Response;
  return status >= 300 && status <= 399;
}
