import { isObject, kindOf } from "../internal/values";
import type { Entry } from "./entries";
import { isCarriedByMultipart, toMultipart } from "./read-multipart";
import { toQuery } from "./urlencoded";

/** A request's body, with its content type unless the runtime writes that. */
export type RequestBody = { type?: string; content: string | Blob | FormData };

export const multipartType = "multipart/form-data";
export const urlEncodedType = "application/x-www-form-urlencoded";

/** Writes a form: URL-encoded, or multipart if it has a file. `parameters` go on its type. */
export function toFormBody(entries: Entry[], parameters = ""): RequestBody {
  if (!hasFile(entries)) return { type: urlEncodedType + parameters, content: toQuery(entries) };
  if (entries.some(([, value]) => isNativeFile(value))) {
    const form = new FormData();
    for (const [name, value] of entries) form.append(name, value);
    return { content: form };
  }
  const { boundary, content } = toMultipart(entries);
  return { type: `${multipartType}${parameters}; boundary=${boundary}`, content };
}

/** Leaves out the entries that a server would change, if the form needs to be multipart. */
export function carriedByForm(entries: Entry[]): Entry[] {
  return hasFile(entries) ? entries.filter(isCarriedByMultipart) : entries;
}

/** Tells whether this is React Native's `{ uri, name, type }`, and `FormData` here takes one. */
export function isNativeFile(value: unknown): boolean {
  if (!isObject<"uri">(value) || typeof value.uri !== "string" || kindOf(value) !== "Object")
    return false;
  try {
    const form = new FormData();
    form.append("file", value as never);
    // The web's own class makes text of it, or throws.
    return typeof form.getAll?.("file")[0] !== "string";
  } catch {
    return false;
  }
}

function hasFile(entries: Entry[]): boolean {
  return entries.some(([, value]) => typeof value !== "string");
}
