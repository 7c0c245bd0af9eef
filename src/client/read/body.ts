import { joinBytes } from "../../internal/values";
import { type ParsedBody, type ParseJson, parseText, undecodableBody } from "../../json/parse-json";
import type { OnCancel } from "../../network/deadline";
import { charsetOf } from "../../network/response";

// Reads the body of a response.

/** Reads a whole body, or returns `undefined` as soon as it is over `maxBytes`. */
export async function readBytes(
  response: Response,
  maxBytes: number,
  onCancel: OnCancel,
): Promise<Uint8Array | undefined> {
  const reader = response.body?.getReader?.();
  if (!reader) {
    const bytes = new Uint8Array(await response.arrayBuffer());
    return bytes.length > maxBytes ? undefined : bytes;
  }
  // Cancelling frees the connection. It rejects for a broken stream, which the read has reported.
  const cancel = () => void reader.cancel().catch(() => {});
  onCancel(cancel);

  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    chunks.push(next.value);
    size += next.value.length;
    if (size > maxBytes) {
      cancel();
      return undefined;
    }
  }
  return joinBytes(chunks, size);
}

let utf8: { decode(bytes: Uint8Array): string } | undefined;

// Servers often declare the wrong charset, so that counts only if the bytes are not UTF-8.
export function parseUtf8(
  bytes: Uint8Array,
  parseJson: ParseJson,
  response?: Response,
): ParsedBody {
  try {
    utf8 ??= new TextDecoder("utf-8", { fatal: true });
    return parseText(utf8.decode(bytes), parseJson);
  } catch (cause) {
    const declared = charsetOf(response) ?? "utf-8";
    const charset = declared === "utf-8" ? declared : `utf-8, but in ${declared}`;
    return undecodableBody(new TextDecoder().decode(bytes), charset, cause);
  }
}
