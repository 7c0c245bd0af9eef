import { isNextFetch } from "./thrown";

let acceptedController: unknown;

// Decides whether a request gets an abort signal, which some environments take badly.

/**
 * The controller for a request, except in two environments where passing a signal does harm. There the
 * deadline still ends the call, but the request runs until its headers come.
 */
export function abortControllerFor(
  client: object,
  method: string,
  needsSignal: boolean,
): AbortController | undefined {
  // During a render, Next.js sends one request for equal reads, but only if they have no signal.
  const isSharedByNext = isNextFetch(client) && /^(GET|HEAD)$/i.test(method);
  if ((isSharedByNext && !needsSignal) || typeof AbortController !== "function") return undefined;
  return fetchAcceptsSignals() ? new AbortController() : undefined;
}

// Node's `fetch` may reject the signal of a polyfill or of jsdom. Making a `Request` sends nothing.
function fetchAcceptsSignals(): boolean {
  try {
    if (acceptedController !== AbortController && typeof Request === "function") {
      new Request("http://localhost/", { signal: new AbortController().signal });
    }
    acceptedController = AbortController;
    return true;
  } catch {
    return false;
  }
}
