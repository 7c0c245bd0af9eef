import { usageError } from "../internal/usage-errors";

// Parses the text of a body. If that is not JSON, this says what it is instead, so that a message can
// name the real cause.

export type ParseJson = (text: string) => unknown;

export type ParsedBody = { kind: "json"; text: string; json: unknown } | NotJson;

export type NotJson = {
  /** "markup" is HTML or XML. "wide" has NUL bytes, as UTF-16 does when it is read as UTF-8. */
  kind: "empty" | "markup" | "text" | "malformed" | "wide" | "undecodable";
  text: string;
  /** The charset in which the bytes were read. */
  charset: string;
  cause?: unknown;
};

/** Parses a body that has been decoded. It never throws. */
export function parseText(
  text: string,
  parseJson: ParseJson = JSON.parse,
  charset = "utf-8",
): ParsedBody {
  // This also drops a repeated byte-order mark, and non-breaking spaces.
  const trimmed = text.trim();
  if (!trimmed) return { kind: "empty", text, charset };
  try {
    return { kind: "json", text, json: parseJson(trimmed) };
  } catch (cause) {
    return { kind: guessBodyKind(trimmed), text, charset, cause };
  }
}

/** An async `parseJson` gives a promise, which a schema with only optional fields would take for `{}`. */
export function holdsPromise(
  body: ParsedBody,
): body is ParsedBody & { kind: "json"; json: Promise<unknown> } {
  return body.kind === "json" && body.json instanceof Promise;
}

export function asyncParserError(caller: string, json: Promise<unknown>): TypeError {
  json.catch(() => {}); // Nothing else will wait for it.
  return usageError(caller, "JSON from parseJson", json);
}

/** A body whose bytes are not valid in `charset`. In `text`, those bytes have been replaced. */
export function undecodableBody(text: string, charset: string, cause: unknown): NotJson {
  const guess = guessBodyKind(text);
  const kind = guess === "markup" || guess === "wide" ? guess : "undecodable";
  return { kind, text, charset, cause };
}

function guessBodyKind(text: string): NotJson["kind"] {
  if (/^\s*</.test(text)) return "markup";
  if (text.includes("\0")) return "wide";
  return /^\s*[{["]/.test(text) ? "malformed" : "text";
}

/** Tells whether a body's text is garbled, because its bytes are not in the charset that was tried. */
export function hasWrongEncoding(body: ParsedBody): boolean {
  return body.kind === "undecodable" || body.kind === "wide";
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
