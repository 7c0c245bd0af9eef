const strayPercent = /%(?![\da-f]{2})/gi;

// Percent-encoding, as URLs and some headers use it.

/** Writes a query string, without its "?". React Native's `URLSearchParams` is too unreliable for it. */
export function toQueryString(pairs: (readonly [name: string, value: string])[]): string {
  return pairs.map((pair) => pair.map(encodeURIComponent).join("=")).join("&");
}

/** Undoes percent-encoding. Returns `undefined` if an escape is broken or is not UTF-8. */
export function percentDecode(text: string): string | undefined {
  try {
    return text.includes("%") ? decodeURIComponent(text) : text;
  } catch {
    return undefined;
  }
}

/** Like `percentDecode`, but a percent sign that starts no escape, as in "100%", stays as it is. */
export function percentDecodeLeniently(text: string): string | undefined {
  return percentDecode(text) ?? percentDecode(text.replace(strayPercent, "%25"));
}
