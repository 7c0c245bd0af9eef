import { oncePer } from "../internal/memoize";

/**
 * A controller with which to end a request, unless its signal would do harm. Without one the limits
 * still hold, but the request runs on until its headers come.
 */
export function controllerFor(
  client: object,
  method: string,
  needsSignal: boolean,
): AbortController | undefined {
  if (!needsSignal && isMemoisedByNext(client, method)) return undefined;
  const isUsable = typeof AbortController === "function" && fetchTakes(AbortController);
  return isUsable ? new AbortController() : undefined;
}

// Next sends one request for equal reads in a render, but only if they have no signal.
function isMemoisedByNext(client: object, method: string): boolean {
  return "__nextPatched" in client && ["GET", "HEAD"].includes(method.toUpperCase());
}

// Node's `fetch` may refuse the signal of a polyfill or of jsdom. Making a `Request` sends nothing.
const fetchTakes = /* @__PURE__ */ oncePer((Controller: typeof AbortController) => {
  try {
    const { signal } = new Controller();
    if (typeof Request === "function") new Request("http://localhost/", { signal });
    return true;
  } catch {
    return false;
  }
});
