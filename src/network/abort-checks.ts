type WasAborted = () => boolean;

/**
 * Lets a function that was given `fetch: toFetch(api)` report `ABORTED`, and not `NETWORK_ERROR`, when the
 * signal of `api` is aborted, although it never sees that signal. `toFetch` stores a check here for each
 * response that it returns and each error that it throws.
 */
export const abortChecks: WeakMap<object, WasAborted> = /* @__PURE__ */ new WeakMap();
