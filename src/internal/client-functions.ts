type ClientFunctionInfo = {
  isStream: boolean | undefined;
  /** The names of the groups that its endpoint is in, from the outside in. */
  groups: string[];
};

/**
 * The functions that `createClient` made. `createQueries` passes these an abort signal unasked. Any
 * other function may be a server action, which cannot be sent one.
 */
export const clientFunctions: WeakMap<object, ClientFunctionInfo> = /* @__PURE__ */ new WeakMap();
