import { misuse } from "../internal/misuse";

/** Refuses headers that HTTP cannot carry. The runtime's own error would quote them, secrets and all. */
export function assertHeaders(caller: string, headers: RequestInit["headers"]): void {
  try {
    if (headers && typeof Headers === "function") new Headers(headers);
  } catch {
    const advice = "look for a space in a name, or a line break or a non-Latin letter in a value";
    throw misuse(caller, "valid HTTP headers", headers, advice);
  }
}
