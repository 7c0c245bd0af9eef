import { isNextFetch } from "./thrown";

// Decides whether a request gets an abort signal, which some environments take badly.

/**
 * The controller for a request, except in two environments where passing a signal does harm. There the
 * deadline still ends the call, but the request runs until its headers come.
 */
export function abortControllerFor(
  fetchFunction: object,
  method: string,
  needsSignal: boolean,
): AbortController | undefined {
  // During a render, Next.js deduplicates identical GET requests, but only those without a signal.
  const isSharedByNext = isNextFetch(fetchFunction) && /^(GET|HEAD)$/i.test(method);
  if ((isSharedByNext && !needsSignal) || typeof AbortController !== "function") return undefined;
  return fetchAcceptsSignals() ? new AbortController() : undefined;
}

// Caches the test below. A test runner or a polyfill may replace the global class later.
let lastAcceptedClass: unknown;

// Node's `fetch` may reject the signal of a polyfill or of jsdom. Making a `Request` sends nothing.
function fetchAcceptsSignals(): boolean {
  try {
    if (lastAcceptedClass !== AbortController && typeof Request === "function") {
      new Request("http://localhost/", { signal: new AbortController().signal });
    }
    lastAcceptedClass = AbortController;
    return true;
  } catch {
    return false;
  }
}
