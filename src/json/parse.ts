import type { Content } from "../internal/body";
import { decodeBytes, decodeRoughly, markedCharset } from "./charset";

export const jsonType = "application/json";

export type Body = { kind: "json"; text: string; json: unknown } | NotJson;

export type NotJson = {
  kind: "empty" | "markup" | "prose" | "malformed" | "wide" | "undecodable";
  text: string;
  charset: string;
  cause: unknown;
};

export type ParseJson = (text: string) => unknown;

/**
 * Reads a body as JSON: by its byte-order mark, or else as UTF-8. JSON has no charset parameter and
 * servers often declare a wrong one, so `declaredCharset` is asked only if UTF-8 fails.
 */
export function parseBody(
  content: Content,
  parseJson: ParseJson = JSON.parse,
  declaredCharset?: () => string | undefined,
): Body {
  if (typeof content === "string") return parseText(content, "utf-8", parseJson);
  const marked = markedCharset(content);
  const first = parseBytes(content, marked ?? "utf-8", parseJson);
  if (marked || first.kind === "json") return first;

  const declared = declaredCharset?.();
  if (!declared || declared === "utf-8") return first;
  const second = parseBytes(content, declared, parseJson);
  const wasNotUtf8 = first.kind === "undecodable" || first.kind === "wide";
  return second.kind === "json" || wasNotUtf8 ? second : first;
}

/** Reads the data of an event. A parser for plain text gets it with its spaces. */
export function parseItem(text: string, parseJson: ParseJson = JSON.parse): Body {
  try {
    if (text) return { kind: "json", text, json: parseJson(text) };
  } catch {
    // It may still be JSON, between characters that JSON does not count as space.
  }
  return parseText(text, "utf-8", parseJson);
}

/** Completes "the body is". It quotes nothing, unlike the message of `JSON.parse`. */
export function describeBody({ kind, charset }: NotJson): string {
  const descriptions = {
    empty: "empty",
    markup: "HTML or XML, not JSON",
    prose: "plain text, not JSON",
    malformed: `malformed or truncated JSON (read as ${charset})`,
    wide: `not JSON: it has NUL bytes, as the encoding UTF-16 or UTF-32 has`,
    undecodable: `not in the encoding ${charset}`,
  };
  return descriptions[kind];
}

function parseBytes(bytes: Uint8Array, charset: string, parseJson: ParseJson): Body {
  try {
    return parseText(decodeBytes(bytes, charset), charset, parseJson);
  } catch (cause) {
    const text = decodeRoughly(bytes);
    const sort = sortOf(text);
    const kind = sort === "markup" || sort === "wide" ? sort : "undecodable";
    return { kind, text, charset, cause };
  }
}

function parseText(text: string, charset: string, parseJson: ParseJson): Body {
  // This also drops a byte-order mark that is repeated, and non-breaking spaces.
  const trimmed = text.trim();
  if (!trimmed) return { kind: "empty", text, charset, cause: undefined };
  try {
    return { kind: "json", text, json: parseJson(trimmed) };
  } catch (cause) {
    return { kind: sortOf(trimmed), text, charset, cause };
  }
}

function sortOf(text: string): NotJson["kind"] {
  const start = text.trimStart().charAt(0);
  if (start === "<") return "markup";
  if (text.includes("\0")) return "wide";
  return ["{", "[", '"'].includes(start) ? "malformed" : "prose";
}
