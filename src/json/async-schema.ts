import { $ZodAsyncError } from "zod/v4/core";
import { asyncSchemaError } from "../validate/issues";

// The storing functions are sync. This file gives a clear error if their schema is not.

// Explains a throw. Zod's generated code crashes on a promise, but a `jitless` run names the cause.
export function throwIfAsync(caller: string, runJitless: () => unknown): void {
  try {
    runJitless();
  } catch (cause) {
    if (cause instanceof $ZodAsyncError) throw asyncSchemaError(caller);
  }
}
