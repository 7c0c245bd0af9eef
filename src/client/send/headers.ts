import { usageError } from "../../internal/usage-errors";
import { isObject, typeTagOf } from "../../internal/values";
import type { HeaderValues } from "../types";

// Merges and checks the headers of a request.

/** Headers by their names in lower case, so that a spread merges them. */
export type HeaderRecord = Record<string, string | undefined>;

/** Each of these wins over the one before: the defaults, the client's, and the call's own. */
export function mergeHeaders(
  defaults: HeaderRecord,
  shared: HeaderRecord,
  own: HeaderRecord,
  body: unknown,
): HeaderRecord {
  const headers = Object.assign({}, defaults, shared, own);
  // `fetch` gives a form its right type, with the boundary, but only if no other type is set.
  const type = headers["content-type"] ?? "";
  const kind = body ? typeTagOf(body) : undefined;
  const lacksBoundary = kind === "FormData" && !/boundary=/i.test(type);
  const inheritsJson = kind === "URLSearchParams" && !own["content-type"] && /json/i.test(type);
  if (lacksBoundary || inheritsJson) headers["content-type"] = undefined;
  return headers;
}

export function toHeaderRecord(caller: string, headers: HeaderValues = {}): HeaderRecord {
  const isList = isObject(headers) && Symbol.iterator in headers;
  if (isList)
    return Object.fromEntries(toHeaders(caller, headers) as unknown as [string, string][]);
  if (typeTagOf(headers) !== "Object") throw usageError(caller, "valid HTTP headers", headers);
  const entries = Object.entries(headers as HeaderRecord);
  return Object.fromEntries(
    entries.map(([name, value]) => [name.toLowerCase(), value ?? undefined]),
  );
}

export function toHeaders(caller: string, headers: object): Headers {
  try {
    return new Headers(headers as Headers);
  } catch {
    // The runtime's own error would quote the header, which may be a secret.
    throw usageError(caller, "valid HTTP headers", headers);
  }
}
