import { confined, parametersOf } from "../internal/header-parameters";
import { decodeBytes } from "../json/charset";
import type { Entry } from "./entries";
import { percentDecode } from "./urlencoded";

/** Writes a multipart body. Not `FormData`, which turns each "\n" of a text into "\r\n". */
export function toMultipart(entries: Entry[]): { boundary: string; content: Blob } {
  const random = () => Math.random().toString(36).slice(2);
  const boundary = `----${random()}${random()}${random()}`;
  const parts = entries.flatMap(([name, value]) => [
    `--${boundary}\r\nContent-Disposition: form-data; name=${quote(name)}${fileHeaders(value)}\r\n\r\n`,
    value,
    `\r\n`,
  ]);
  return { boundary, content: new Blob([...parts, `--${boundary}--\r\n`]) };
}

/** Tells whether an entry is read back from a multipart body as it is, by any server. */
export function isCarriedByMultipart([name, value]: Entry): boolean {
  // Readers take these for the escapes of `quote`, and a leading U+FEFF for a byte-order mark.
  const isChanged = (text: string) => text === "" || /^\uFEFF|%(22|0D|0A)/i.test(text);
  if (isChanged(name)) return false;
  return typeof value === "string" ? !value.startsWith(`\uFEFF`) : !isChanged(fileName(value));
}

function fileName(file: Blob): string {
  return (file as File).name ?? "blob";
}

function fileHeaders(value: string | Blob): string {
  if (typeof value === "string") return "";
  const type = value.type || "application/octet-stream";
  return `; filename=${quote(fileName(value))}\r\nContent-Type: ${type}`;
}

// The three escapes that browsers use.
function quote(name: string): string {
  return `"${name.replace(/["\r\n]/g, encodeURIComponent)}"`;
}

function unquote(name: string): string {
  return name.replace(/%(22|0D|0A)/gi, decodeURIComponent);
}

/** Why a multipart body gave no entries. `name` is the field whose text is not UTF-8, if known. */
export type Unreadable = { kind: "malformed" | "too-many" | "not-utf-8"; name?: string };

const maxHeaderBytes = 16 * 1024;

/**
 * Reads a multipart body in one pass. The runtime's own reader would replace bytes that are not
 * UTF-8, refuse a preamble or an unquoted name, and make every field before any could be counted.
 */
export function fromMultipart(
  bytes: Uint8Array,
  boundary: string,
  maxFields: number,
  takesFile: (name: string) => boolean = () => false,
): Entry[] | Unreadable {
  const delimiter = new TextEncoder().encode(`\r\n--${boundary}`);
  const entries: Entry[] = [];
  // The first delimiter needs no line break before it.
  let at = startsWith(bytes, delimiter.subarray(2), 0) ? -2 : indexOf(bytes, delimiter, 0);
  while (at !== undefined) {
    let start = at + delimiter.length;
    if (startsWith(bytes, dashes, start)) return entries;
    if (entries.length === maxFields) return { kind: "too-many" };
    while (bytes[start] === space || bytes[start] === tab) start++;
    at = startsWith(bytes, lineBreak, start) ? indexOf(bytes, delimiter, start) : undefined;
    if (at === undefined) break;
    const entry = readPart(bytes.subarray(start, at), takesFile);
    if ("kind" in entry) return entry;
    entries.push(entry);
  }
  return { kind: "malformed" };
}

const [space, tab] = [0x20, 0x09];
const dashes = [0x2d, 0x2d];
const lineBreak = [0x0d, 0x0a];
const blankLine = [0x0d, 0x0a, 0x0d, 0x0a];

const headerLines = /^(\r\n[\w-]+[ \t]*:[^\r\n]*)+$/;

function readPart(part: Uint8Array, takesFile: (name: string) => boolean): Entry | Unreadable {
  const end = indexOf(part.subarray(0, maxHeaderBytes), blankLine, 0);
  if (end === undefined) return { kind: "malformed" };
  const head = fromUtf8(part.subarray(0, end));
  if (head === undefined) return { kind: "not-utf-8" };
  if (!headerLines.test(head)) return { kind: "malformed" };
  const header = (name: string) =>
    new RegExp(`\\r\\n${name}[ \\t]*:([^\\r\\n]*)`, "i").exec(head)?.[1]?.trim();

  const disposition = header("content-disposition") ?? "";
  const parameters = parametersOf(disposition);
  const [name, filename] = ["name", "filename"].map((key) => parameters?.get(key));
  if (name === undefined || !/^form-data\s*;/i.test(disposition)) return { kind: "malformed" };

  let content: Uint8Array | undefined = part.subarray(end + blankLine.length);
  if (header("content-transfer-encoding")?.toLowerCase() === "base64")
    content = fromBase64(content);
  if (!content) return { kind: "malformed" };
  const type = header("content-type") ?? "text/plain";
  // form-data sends a buffer with a type and no name.
  if (filename !== undefined || (!/^text\/plain/i.test(type) && takesFile(unquote(name)))) {
    const saved = confined(readFileName(filename ?? "blob", head));
    // The cast only rules out a `SharedArrayBuffer`, which no request has.
    return [unquote(name), new File([content as never], saved, { type })];
  }
  const text = fromUtf8(content);
  return text === undefined ? { kind: "not-utf-8", name: unquote(name) } : [unquote(name), text];
}

// React Native percent-encodes the whole name. Unlike any browser, it writes the header in lower case.
function readFileName(name: string, head: string): string {
  const decoded = head.includes(`\r\ncontent-disposition:`) && percentDecode(name);
  return decoded && encodeURIComponent(decoded) === name ? decoded : unquote(name);
}

function fromBase64(bytes: Uint8Array): Uint8Array | undefined {
  try {
    const binary = atob(fromUtf8(bytes) ?? "?");
    return new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at));
  } catch {
    return undefined;
  }
}

export function fromUtf8(bytes: Uint8Array): string | undefined {
  try {
    return decodeBytes(bytes, "utf-8");
  } catch {
    return undefined;
  }
}

// Linear, because a delimiter holds its first byte only once, and so no two attempts overlap.
function indexOf(bytes: Uint8Array, needle: ArrayLike<number>, from: number): number | undefined {
  const first = needle[0] ?? 0;
  for (let at = bytes.indexOf(first, from); at >= 0; at = bytes.indexOf(first, at + 1)) {
    if (startsWith(bytes, needle, at)) return at;
  }
  return undefined;
}

function startsWith(bytes: Uint8Array, needle: ArrayLike<number>, at: number): boolean {
  for (let offset = 0; offset < needle.length; offset++) {
    if (bytes[at + offset] !== needle[offset]) return false;
  }
  return true;
}
