import type { Schema } from "../../inspect/definition";
import { mimeTypesOf } from "../../inspect/files";
import { toSafeFileName } from "../../internal/file-name";
import { parseHeaderParameters } from "../../internal/header-parameters";
import { percentDecode, percentDecodeLeniently } from "../../internal/percent-encoding";

// Reads a download as a `File`, with the name and the type that its headers give.

/** Without a name in `Content-Disposition`, the file is named after the last segment of its URL. */
export function toDownloadedFile(
  content: Uint8Array | string,
  url: string,
  header: (name: string) => string | undefined,
): File {
  const parameters = parseHeaderParameters(header("content-disposition") ?? "", decodeLikeBrowsers);
  const lastSegment = url.split(/[?#]/)[0]?.split("/").pop() ?? "";
  const name = toSafeFileName(
    parameters?.get("filename") ?? percentDecode(lastSegment) ?? lastSegment,
  );
  // This library's server adds a `type` parameter when `Content-Type` cannot hold the file's exact type.
  const type = parameters?.get("type") ?? header("content-type") ?? "";
  // The cast only rules out a `SharedArrayBuffer`, which no response has.
  return new File([content as never], name, { type });
}

// `fetch` decodes a header as Latin-1, but servers put UTF-8 in a file name, raw or percent-encoded.
function decodeLikeBrowsers(text: string): string {
  const escaped = text.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16)}`);
  return percentDecodeLeniently(escaped) ?? text;
}

/** Cuts a type such as "text/csv; charset=utf-8" to "text/csv", if that is what `.mime()` asks for. */
export function matchMimeType(schema: Schema, file: File): File {
  const allowed = mimeTypesOf(schema);
  const [type = ""] = file.type.split(/\s*;/);
  return allowed.includes(type) && !allowed.includes(file.type)
    ? new File([file], file.name, { type })
    : file;
}
