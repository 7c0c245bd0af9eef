import { typeErrorWithCause, usageError } from "../internal/usage-errors";
import { classPrototypesOf, isArray, isObject } from "../internal/values";
import { writeJson } from "../json/write-json";

// The `json` and `body` options. A value that cannot be sent is the caller's mistake, so it throws.

export function writeJsonBody(caller: string, json: unknown): string {
  const written = writeJson(json, () => true);
  if (written.kind === "written") return written.text;
  const path = ["options.json", ...written.path].join(".");
  throw typeErrorWithCause(`${caller}: ${path}: ${written.cause.message}`, written.cause);
}

/** `fetch` would send a plain object as "[object Object]". */
export function assertNoObjectBody(caller: string, body: unknown): void {
  // Node takes an async iterable as a body, and React Native takes a `{ uri }`.
  if (!isObject(body) || Symbol.asyncIterator in body || "uri" in body) return;
  if (isArray(body) || !classPrototypesOf(body).length) {
    const advice = "to send JSON, pass it as options.json";
    throw usageError(caller, "text or bytes for options.body", body, advice);
  }
}
