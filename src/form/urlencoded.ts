import { percentDecodeLeniently } from "../internal/percent-encoding";
import type { PlainIssue } from "../validate/issues";
import type { Entry } from "./entries";

// Splits a query string, or a URL-encoded form, into its entries.

/** Works like `URLSearchParams`, but returns an issue for bytes that are not UTF-8, and replaces none. */
export function parseUrlEncoded(query: string): Entry[] | PlainIssue {
  const entries: Entry[] = [];
  for (const pair of query.replaceAll("+", ` `).split("&")) {
    if (!pair) continue;
    const equals = pair.includes("=") ? pair.indexOf("=") : pair.length;
    const name = percentDecodeLeniently(pair.slice(0, equals));
    const value = percentDecodeLeniently(pair.slice(equals + 1));
    if (name === undefined || value === undefined) {
      return { path: name ? [name] : [], message: "The text is not percent-encoded UTF-8" };
    }
    entries.push([name, value]);
  }
  return entries;
}
