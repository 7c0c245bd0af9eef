import { assertFunction, usageError } from "../internal/usage-errors";
import { hasOwn, isObject } from "../internal/values";

// The failure handlers that `match` and `orElse` take: one function, or a map of functions by code.

export type Callback = (value: unknown) => unknown;

export type FailureHandlers = Callback | { [code: string]: Callback | undefined };

export function assertFailureHandlers(caller: string, handlers: FailureHandlers): void {
  if (typeof handlers === "function") return;
  if (!isObject(handlers))
    throw usageError(caller, `a function, or a map of them by code`, handlers);
  for (const [code, handler] of Object.entries(handlers)) {
    if (handler !== undefined) assertFunction(caller, handler, `for the code ${code}`);
  }
}

/** Finds the handler for a code. It reads only own keys, because "constructor" is a valid code. */
export function handlerFor(code: string, handlers: FailureHandlers): Callback | undefined {
  if (typeof handlers === "function") return handlers;
  return hasOwn(handlers, code) ? handlers[code] : undefined;
}
