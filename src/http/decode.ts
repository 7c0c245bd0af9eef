const charsetByMark: Record<string, string> = {
  "239,187": "utf-8",
  "255,254": "utf-16le",
  "254,255": "utf-16be",
};

/** A body as text and, unless there is a `problem`, as JSON. */
export type Body = { text: string; json?: unknown; problem?: string; cause?: unknown };

/** Reads bytes as JSON, by their byte-order mark or else their declared charset. */
export function decode(bytes: Uint8Array, contentType: string | null): Body {
  const charset =
    charsetByMark[bytes.subarray(0, 2).join()] ??
    /charset\s*=\s*["']?([\w:.-]+)/i.exec(contentType ?? "")?.[1] ??
    "utf-8";

  let text: string | undefined;
  try {
    text = toText(bytes, charset);
    // `trim` also drops a repeated byte-order mark and non-breaking spaces.
    return { text, json: JSON.parse(text.trim()) };
  } catch (cause) {
    // Replacement characters are fine in the excerpt of an error page, and nowhere else.
    const readable = text ?? new TextDecoder().decode(bytes);
    return { text: readable, problem: describe(readable, text !== undefined, charset), cause };
  }
}

function toText(bytes: Uint8Array, charset: string): string {
  const decoder = new TextDecoder(charset, { fatal: true });
  // Unless it streams, Node 20 reads windows-1252 as ISO-8859-1, and so garbles "€" and quotes.
  return decoder.decode(bytes, { stream: decoder.encoding !== "utf-8" }) + decoder.decode();
}

// `JSON.parse`'s own message quotes the body, so it is left to the cause.
function describe(text: string, decoded: boolean, charset: string): string {
  const start = text.trim()[0];
  if (!start) return "empty";
  if (start === "<") return "HTML or XML, not JSON";
  if (text.includes("\0"))
    return "not JSON: it has NUL bytes, as the encoding UTF-16 or UTF-32 has";
  return decoded
    ? `malformed or truncated JSON (read as ${charset})`
    : `not in the encoding ${charset}`;
}
