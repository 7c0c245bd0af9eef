import type { OutgoingResponse } from "../formats";

// Writes a file as a download.

export const binaryType = "application/octet-stream";

/** The file's bytes are read only as they are sent. */
export function toFileResponse(file: Blob, status: number): OutgoingResponse {
  const { name = "" } = file as File;
  const asciiName = name.replace(/[^ -~]|["\\%;]/g, "_");
  const parameters = [`filename="${asciiName}"`];
  if (asciiName !== name) parameters.push(`filename*=UTF-8''${encodeExtendedValue(name)}`);
  // `Content-Type` cannot be empty or keep outer spaces, so then a parameter gives our client the exact type.
  const type = file.type.trim() || binaryType;
  if (type !== file.type) parameters.push(`type*=UTF-8''${encodeExtendedValue(file.type)}`);
  const headers = {
    "content-type": type,
    "content-length": `${file.size}`,
    "content-disposition": `attachment; ${parameters.join(`; `)}`,
    "x-content-type-options": "nosniff",
  };
  return { status, headers, body: file };
}

// RFC 8187 allows fewer characters than a URL does.
function encodeExtendedValue(text: string): string {
  return encodeURIComponent(text).replace(
    /['()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16)}`,
  );
}
