import { memoize } from "../internal/memoize";

// Decides whether a request gets an abort signal. In two environments, passing one does harm.

/** Without a controller the deadline still ends the call, but the request runs until its headers come. */
export function abortControllerFor(
  client: object,
  method: string,
  needsSignal: boolean,
): AbortController | undefined {
  if (!needsSignal && isDeduplicatedByNext(client, method)) return undefined;
  const isUsable = typeof AbortController === "function" && fetchAcceptsSignalOf(AbortController);
  return isUsable ? new AbortController() : undefined;
}

// During a render, Next.js sends one request for equal reads, but only if they have no signal.
function isDeduplicatedByNext(client: object, method: string): boolean {
  return "__nextPatched" in client && ["GET", "HEAD"].includes(method.toUpperCase());
}

// Node's `fetch` may reject the signal of a polyfill or of jsdom. Making a `Request` sends nothing.
const fetchAcceptsSignalOf = /* @__PURE__ */ memoize((Controller: typeof AbortController) => {
  try {
    const { signal } = new Controller();
    if (typeof Request === "function") new Request("http://localhost/", { signal });
    return true;
  } catch {
    return false;
  }
});
