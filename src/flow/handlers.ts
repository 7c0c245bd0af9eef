import { assertFunction, misuse } from "../internal/usage-error";
import { isObject } from "../internal/values";

export type Callback = (value: unknown) => unknown;

export type Handlers = Callback | { [code: string]: Callback | undefined };

export function assertHandlers(caller: string, handlers: Handlers): void {
  if (typeof handlers === "function") return;
  if (!isObject(handlers)) throw misuse(caller, `a function, or a map of them by code`, handlers);
  for (const [code, handler] of Object.entries(handlers)) {
    if (handler !== undefined) assertFunction(caller, handler, `for the code ${code}`);
  }
}

/** Finds the handler for a code. Own keys only, because "constructor" is a valid code. */
export function handlerFor(code: string, handlers: Handlers): Callback | undefined {
  if (typeof handlers === "function") return handlers;
  return Object.hasOwn(handlers, code) ? handlers[code] : undefined;
}
