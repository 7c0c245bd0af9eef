type Giving = "result" | "stream";

/**
 * The functions that `createClient` made, by what they give. Only these take a signal: a server
 * action could not even be sent one.
 */
export const clientFunctions: WeakMap<object, Giving> = /* @__PURE__ */ new WeakMap();
