import type { TextOrBytes } from "../internal/body";
import {
  hasWrongEncoding,
  type ParsedBody,
  type ParseJson,
  parseText,
  undecodableBody,
} from "./parse-json";

// Decodes a body in any charset and parses it, also in runtimes that have no `TextDecoder`.

/**
 * Decodes a body by its byte-order mark, or else as UTF-8, and parses it. Servers often declare a wrong
 * charset, so `declaredCharset` is tried only if UTF-8 gives no JSON.
 */
export function parseBody(
  content: TextOrBytes,
  parseJson: ParseJson = JSON.parse,
  declaredCharset?: () => string | undefined,
): ParsedBody {
  if (typeof content === "string") return parseText(content, parseJson);
  const bomCharset = charsetFromBom(content);
  const first = parseBytes(content, bomCharset ?? "utf-8", parseJson);
  if (bomCharset || first.kind === "json") return first;

  const declared = declaredCharset?.();
  if (!declared || declared === "utf-8") return first;
  const second = parseBytes(content, declared, parseJson);
  return second.kind === "json" || hasWrongEncoding(first) ? second : first;
}

function parseBytes(bytes: Uint8Array, charset: string, parseJson: ParseJson): ParsedBody {
  try {
    return parseText(decodeStrictly(bytes, charset), parseJson, charset);
  } catch (cause) {
    return undecodableBody(decodeLossily(bytes), charset, cause);
  }
}

/** Parses one item of a stream. It is tried untrimmed first, for a `parseJson` that reads plain text. */
export function parseStreamData(text: string, parseJson: ParseJson = JSON.parse): ParsedBody {
  try {
    if (text) return { kind: "json", text, json: parseJson(text) };
  } catch {
    // It may still be JSON, between characters that JSON does not count as white space.
  }
  return parseText(text, parseJson);
}

const byteOrderMarks = [
  { charset: "utf-8", mark: [0xef, 0xbb, 0xbf] },
  { charset: "utf-16le", mark: [0xff, 0xfe] },
  { charset: "utf-16be", mark: [0xfe, 0xff] },
];

/** The charset that a byte-order mark at the start of these bytes names, if there is one. */
export function charsetFromBom(bytes: Uint8Array): string | undefined {
  return byteOrderMarks.find(({ mark }) => mark.every((byte, index) => bytes[index] === byte))
    ?.charset;
}

/** Throws for bytes that are invalid in the charset, because replacing them would change the data. */
export function decodeStrictly(bytes: Uint8Array, charset: string): string {
  if (charset === "utf-8")
    return getUtf8Decoder()?.decode(bytes) ?? decodeWithoutTextDecoder(bytes);
  const decoder = new TextDecoder(charset, { fatal: true });
  // Unless it streams, Node 20 reads windows-1252 as ISO-8859-1, and so garbles "€" and quotes.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** Decodes UTF-8, or returns `undefined` if the bytes are not valid. */
export function tryDecodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    return decodeStrictly(bytes, "utf-8");
  } catch {
    return undefined;
  }
}

/** Replaces invalid bytes. Use it only for text that people read, such as part of an error page. */
function decodeLossily(bytes: Uint8Array): string {
  if (typeof TextDecoder === "function") return new TextDecoder().decode(bytes);
  return Array.from(bytes, (byte) => (byte < 0x80 ? String.fromCharCode(byte) : "\uFFFD")).join("");
}

type Decoder = { decode(bytes: Uint8Array): string };

let utf8Decoder: Decoder | undefined;

// jsdom and older React Native have no `TextDecoder`, and some polyfills of it refuse `fatal`.
function getUtf8Decoder(): Decoder | undefined {
  if (typeof TextDecoder !== "function") return undefined;
  try {
    utf8Decoder ??= new TextDecoder("utf-8", { fatal: true });
    return utf8Decoder;
  } catch {
    return undefined;
  }
}

// `decodeURIComponent` is a strict UTF-8 decoder that every engine has.
function decodeWithoutTextDecoder(bytes: Uint8Array): string {
  let escaped = "";
  for (const byte of bytes) escaped += `%${byte.toString(16).padStart(2, "0")}`;
  return decodeURIComponent(escaped);
}
