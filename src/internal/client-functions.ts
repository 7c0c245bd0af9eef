type ClientFunctionKind = "result" | "stream";

/**
 * The functions that `createClient` made, and what each returns. `createQueries` passes an abort
 * signal only to these: any other function may be a server action, which cannot be sent one.
 */
export const clientFunctions: WeakMap<object, ClientFunctionKind> = /* @__PURE__ */ new WeakMap();
