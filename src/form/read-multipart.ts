import { toSafeFileName } from "../internal/file-name";
import { parseHeaderParameters } from "../internal/header-parameters";
import { percentDecode } from "../internal/percent-encoding";
import { tryDecodeUtf8 } from "../json/parse-body";
import type { Entry } from "./entries";

// Parses a multipart/form-data body in one pass. The runtime's own parser would replace bytes that are
// not UTF-8, reject a preamble or an unquoted name, and build every field before they could be counted.

/** Why a body could not be parsed. `name` is the field whose text is not UTF-8, if that is known. */
type MultipartFault = { kind: "malformed" | "too-many" | "not-utf-8"; name?: string };

const maxPartHeaderBytes = 16 * 1024;

const space = 0x20;
const tab = 0x09;
const twoDashes = [0x2d, 0x2d];
const lineBreak = [0x0d, 0x0a];
const blankLine = [0x0d, 0x0a, 0x0d, 0x0a];

/** `takesFile` says whether a field expects a file, for a part that has a type but no file name. */
export function fromMultipart(
  bytes: Uint8Array,
  boundary: string,
  maxFields: number,
  takesFile: (name: string) => boolean = () => false,
): Entry[] | MultipartFault {
  const delimiter = new TextEncoder().encode(`\r\n--${boundary}`);
  const entries: Entry[] = [];
  // The first delimiter needs no line break before it, so it may count as starting at -2.
  let delimiterAt = hasBytesAt(bytes, delimiter.subarray(2), 0)
    ? -2
    : indexOfBytes(bytes, delimiter, 0);
  while (delimiterAt !== undefined) {
    let start = delimiterAt + delimiter.length;
    if (hasBytesAt(bytes, twoDashes, start)) return entries;
    if (entries.length === maxFields) return { kind: "too-many" };
    while (bytes[start] === space || bytes[start] === tab) start++;
    delimiterAt = hasBytesAt(bytes, lineBreak, start)
      ? indexOfBytes(bytes, delimiter, start)
      : undefined;
    if (delimiterAt === undefined) break;
    const entry = readPart(bytes.subarray(start, delimiterAt), takesFile);
    if ("kind" in entry) return entry;
    entries.push(entry);
  }
  return { kind: "malformed" };
}

const headerLinesPattern = /^(\r\n[\w-]+[ \t]*:[^\r\n]*)+$/;

// A part is some header lines, a blank line, and the content.
function readPart(part: Uint8Array, takesFile: (name: string) => boolean): Entry | MultipartFault {
  const headersEnd = indexOfBytes(part.subarray(0, maxPartHeaderBytes), blankLine, 0);
  if (headersEnd === undefined) return { kind: "malformed" };
  const headers = tryDecodeUtf8(part.subarray(0, headersEnd));
  if (headers === undefined) return { kind: "not-utf-8" };
  if (!headerLinesPattern.test(headers)) return { kind: "malformed" };
  const header = (name: string) =>
    new RegExp(`\\r\\n${name}[ \\t]*:([^\\r\\n]*)`, "i").exec(headers)?.[1]?.trim();

  const disposition = header("content-disposition") ?? "";
  const parameters = parseHeaderParameters(disposition);
  const escapedName = parameters?.get("name");
  if (escapedName === undefined || !/^form-data\s*;/i.test(disposition))
    return { kind: "malformed" };
  const name = unescapeName(escapedName);

  const raw = part.subarray(headersEnd + blankLine.length);
  const content =
    header("content-transfer-encoding")?.toLowerCase() === "base64" ? decodeBase64(raw) : raw;
  if (!content) return { kind: "malformed" };

  const type = header("content-type") ?? "text/plain";
  const filename = parameters?.get("filename");
  // The npm package form-data sends a buffer with a type, but with no file name.
  if (filename !== undefined || (!/^text\/plain/i.test(type) && takesFile(name))) {
    const safeName = toSafeFileName(decodeFileName(filename ?? "blob", headers));
    // The cast only rules out a `SharedArrayBuffer`, which no request has.
    return [name, new File([content as never], safeName, { type })];
  }
  const text = tryDecodeUtf8(content);
  return text === undefined ? { kind: "not-utf-8", name } : [name, text];
}

// Browsers escape only a quote, a CR and an LF.
function unescapeName(name: string): string {
  return name.replace(/%(22|0D|0A)/gi, decodeURIComponent);
}

// React Native percent-encodes the whole name. Unlike any browser, it writes the header in lower case.
function decodeFileName(name: string, headers: string): string {
  const decoded = headers.includes(`\r\ncontent-disposition:`) && percentDecode(name);
  return decoded && encodeURIComponent(decoded) === name ? decoded : unescapeName(name);
}

function decodeBase64(bytes: Uint8Array): Uint8Array | undefined {
  try {
    // "?" is not base64, so bytes that are not text throw here too.
    const binary = atob(tryDecodeUtf8(bytes) ?? "?");
    return new Uint8Array(binary.length).map((_, index) => binary.charCodeAt(index));
  } catch {
    return undefined;
  }
}

// This takes linear time: a delimiter holds its first byte only once, so no two attempts overlap.
function indexOfBytes(
  bytes: Uint8Array,
  needle: ArrayLike<number>,
  from: number,
): number | undefined {
  const first = needle[0] ?? 0;
  for (
    let index = bytes.indexOf(first, from);
    index >= 0;
    index = bytes.indexOf(first, index + 1)
  ) {
    if (hasBytesAt(bytes, needle, index)) return index;
  }
  return undefined;
}

function hasBytesAt(bytes: Uint8Array, needle: ArrayLike<number>, index: number): boolean {
  for (let offset = 0; offset < needle.length; offset++) {
    if (bytes[index + offset] !== needle[offset]) return false;
  }
  return true;
}
