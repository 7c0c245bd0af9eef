/**
 * The functions that `createClient` made, by what they give. Only these take a signal: a server
 * action could not even be sent one.
 */
export const clientFunctions: WeakMap<object, "result" | "stream"> = /* @__PURE__ */ new WeakMap();
