import { assertLimit, assertOptions, usageError } from "../internal/usage-errors";
import type { ParseJson } from "../json/parse-json";

// The options that limit a call in time and in size, with their defaults.

export type ReadOptions = {
  /** The deadline for one request, body included. The default is 30,000. `Infinity` sets none. */
  timeoutMs?: number | undefined;
  /** The largest body to accept, after decompression. The default is 32 MiB. */
  maxBytes?: number | undefined;
  signal?: AbortSignal | null | undefined;
  /** Replaces `JSON.parse`, for example to keep 64-bit integers. */
  parseJson?: ParseJson | undefined;
};

/** The options for reading a response, with the defaults filled in. */
export type Limits = ReadOptions & { timeoutMs: number; maxBytes: number };

/** Checks the options, and fills in the defaults. */
export function resolveLimits(caller: string, options: ReadOptions): Limits {
  assertOptions(caller, options, ["fetch", "parseJson"]);
  const { timeoutMs = 30_000, maxBytes = 32 * 1024 * 1024, signal, parseJson } = options;
  assertLimit(caller, "timeoutMs", timeoutMs);
  assertLimit(caller, "maxBytes", maxBytes);
  if (signal && typeof signal.addEventListener !== "function") {
    throw usageError(caller, "an AbortSignal", signal, "pass controller.signal");
  }
  return { timeoutMs, maxBytes, signal, parseJson };
}
