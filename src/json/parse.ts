import type { TextOrBytes } from "../internal/body";
import { charsetFromBom, decodeLossily, decodeStrictly } from "./charset";

// Parses a body as JSON without throwing. If it is not JSON, this says what it is instead, so that a
// message can name the real cause, such as an HTML error page.

export const jsonType = "application/json";

/** Tells whether a media type is JSON, including one such as application/problem+json. */
export function isJsonType(type: string): boolean {
  return type === jsonType || /^application\/.+\+json$/.test(type);
}

export type ParsedBody = { kind: "json"; text: string; json: unknown } | NotJson;

export type NotJson = {
  /** "markup" is HTML or XML. "wide" has NUL bytes, as UTF-16 does when it is read as UTF-8. */
  kind: "empty" | "markup" | "text" | "malformed" | "wide" | "undecodable";
  text: string;
  charset: string;
  cause: unknown;
};

export type ParseJson = (text: string) => unknown;

/**
 * Decodes a body by its byte-order mark, or else as UTF-8, and parses it. Servers often declare a wrong
 * charset, so `declaredCharset` is tried only if UTF-8 gives no JSON.
 */
export function parseBody(
  content: TextOrBytes,
  parseJson: ParseJson = JSON.parse,
  declaredCharset?: () => string | undefined,
): ParsedBody {
  if (typeof content === "string") return parseText(content, "utf-8", parseJson);
  const bomCharset = charsetFromBom(content);
  const first = parseBytes(content, bomCharset ?? "utf-8", parseJson);
  if (bomCharset || first.kind === "json") return first;

  const declared = declaredCharset?.();
  if (!declared || declared === "utf-8") return first;
  const second = parseBytes(content, declared, parseJson);
  return second.kind === "json" || hasWrongEncoding(first) ? second : first;
}

/** Tells whether a body's text is garbled, because its bytes are not in the charset that was tried. */
export function hasWrongEncoding(body: NotJson): boolean {
  return body.kind === "undecodable" || body.kind === "wide";
}

/** Parses one item of a stream. It is tried untrimmed first, for a `parseJson` that reads plain text. */
export function parseStreamData(text: string, parseJson: ParseJson = JSON.parse): ParsedBody {
  try {
    if (text) return { kind: "json", text, json: parseJson(text) };
  } catch {
    // It may still be JSON, between characters that JSON does not count as white space.
  }
  return parseText(text, "utf-8", parseJson);
}

/** The words that follow "the body is". Unlike the message of `JSON.parse`, they quote nothing. */
export function describeNotJson({ kind, charset }: NotJson): string {
  const descriptions = {
    empty: "empty",
    markup: "HTML or XML, not JSON",
    text: "plain text, not JSON",
    malformed: `malformed or truncated JSON (read as ${charset})`,
    wide: `not JSON: it has NUL bytes, as the encoding UTF-16 or UTF-32 has`,
    undecodable: `not in the encoding ${charset}`,
  };
  return descriptions[kind];
}

function parseBytes(bytes: Uint8Array, charset: string, parseJson: ParseJson): ParsedBody {
  try {
    return parseText(decodeStrictly(bytes, charset), charset, parseJson);
  } catch (cause) {
    const text = decodeLossily(bytes);
    const guess = guessBodyKind(text);
    const kind = guess === "markup" || guess === "wide" ? guess : "undecodable";
    return { kind, text, charset, cause };
  }
}

function parseText(text: string, charset: string, parseJson: ParseJson): ParsedBody {
  // This also drops a repeated byte-order mark, and non-breaking spaces.
  const trimmed = text.trim();
  if (!trimmed) return { kind: "empty", text, charset, cause: undefined };
  try {
    return { kind: "json", text, json: parseJson(trimmed) };
  } catch (cause) {
    return { kind: guessBodyKind(trimmed), text, charset, cause };
  }
}

function guessBodyKind(text: string): NotJson["kind"] {
  const start = text.trimStart().charAt(0);
  if (start === "<") return "markup";
  if (text.includes("\0")) return "wide";
  return ["{", "[", '"'].includes(start) ? "malformed" : "text";
}
