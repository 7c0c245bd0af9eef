import { assertAbsent, assertOptions, usageError } from "../internal/usage-errors";
import { assertNoObjectBody } from "../network/request-body";
import { assertRules } from "./read/rules";
import type { CallOptions, ClientOptions } from "./types";

// Checks the options of `createFetch` and of its calls at run time.

// A scheme and a host without credentials, or a path from the root. It has no query.
const baseUrlPattern = /^([a-z][\w+.-]*:\/\/[^/?#@\s]+)?(\/[^?#\s]*)?$/i;

export function assertClientOptions(options: ClientOptions): void {
  const caller = "createFetch";
  assertSharedOptions(caller, options);
  assertAbsent(
    caller,
    options,
    ["method", "query", "json", "body", "idempotent"],
    "pass it to a call",
  );
  assertOptions(caller, options, ["onFailure"]);
  const { baseUrl, auth = {} } = options;
  if (typeof baseUrl !== "string" || !baseUrlPattern.test(baseUrl)) {
    throw usageError(caller, `"https://host/path" or "/path" for options.baseUrl`, baseUrl);
  }
  assertOptions(`${caller}: auth`, auth, ["token", "refresh"]);
}

export function assertCallOptions(caller: string, options: CallOptions): void {
  assertSharedOptions(caller, options);
  assertAbsent(caller, options, ["baseUrl", "auth", "onFailure"], "pass it to createFetch");
  assertNoObjectBody(caller, options.body);
  if (options.json !== undefined && options.body != null) {
    throw usageError(caller, "options.json or options.body, not both", options.body);
  }
}

const optionTypes = [
  ["timeoutMs", "number"],
  ["maxBytes", "number"],
  ["method", "string"],
  ["idempotent", "boolean"],
] as const;

function assertSharedOptions(caller: string, options: ClientOptions | CallOptions): void {
  assertOptions(caller, options, ["retryPolicy"]);
  const given: Record<string, unknown> = options;
  for (const [name, type] of optionTypes) {
    const value = given[name];
    if (value !== undefined && typeof value !== type)
      throw usageError(caller, `a ${type} for options.${name}`, value);
  }
  const { retries = 0, errors } = options;
  if (!Number.isInteger(retries) || retries < 0) {
    throw usageError(caller, "a whole number from 0 up for options.retries", retries);
  }
  assertRules(caller, errors);
}
