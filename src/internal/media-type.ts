export const jsonType = "application/json";

// This file reads the `Content-Type` header.

/** The `Content-Type` in lower case, without parameters such as the charset. */
export function mediaTypeOf(headers: Headers): string {
  return (headers.get("content-type") ?? "").replace(/;.*/, "").trim().toLowerCase();
}

/** Tells whether a media type is JSON, including one such as application/problem+json. */
export function isJsonType(type: string): boolean {
  return type === jsonType || /^application\/.+\+json$/.test(type);
}
