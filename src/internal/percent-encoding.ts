const strayPercent = /%(?![\da-f]{2})/gi;

// This file undoes the percent-encoding of URLs and of some headers.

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
