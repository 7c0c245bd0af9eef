import type { Problem } from "../validate/outcome";
import type { Entry } from "./entries";

/** Writes entries that are all text. React Native's `URLSearchParams` cannot be relied on for it. */
export function toQuery(entries: Entry[], keepsCommas = false): string {
  const pairs = entries.map((entry) => entry.map((text) => encodeURIComponent(text as string)));
  const query = pairs.map((pair) => pair.join("=")).join("&");
  return keepsCommas ? query.replaceAll("%2C", ",") : query;
}

/**
 * Reads a query or a URL-encoded form as `URLSearchParams` does, but refuses bytes that are not
 * UTF-8 where that would replace them.
 */
export function fromQuery(query: string): Entry[] | Problem {
  const entries: Entry[] = [];
  for (const pair of query.replaceAll("+", ` `).split("&")) {
    if (!pair) continue;
    const equals = pair.includes("=") ? pair.indexOf("=") : pair.length;
    const [name, value] = [pair.slice(0, equals), pair.slice(equals + 1)].map(decodeLeniently);
    if (name === undefined || value === undefined) {
      return { path: name ? [name] : [], message: "The text is not percent-encoded UTF-8" };
    }
    entries.push([name, value]);
  }
  return entries;
}

/** Undoes percent-encoding, or gives `undefined` if an escape is broken or is not UTF-8. */
export function percentDecode(text: string): string | undefined {
  try {
    return text.includes("%") ? decodeURIComponent(text) : text;
  } catch {
    return undefined;
  }
}

const strayPercent = /%(?![\da-f]{2})/gi;

/** The same, where a percent sign that starts no escape, as in "100%", stands for itself. */
export function decodeLeniently(text: string): string | undefined {
  return percentDecode(text) ?? percentDecode(text.replace(strayPercent, "%25"));
}
