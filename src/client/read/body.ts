import { isObject, joinBytes } from "../../internal/values";
import { type ParsedBody, type ParseJson, parseText, undecodableBody } from "../../json/parse-json";
import type { OnCancel } from "../../network/deadline";
import { notReceivedFailure } from "../../network/failures";
import { maxErrorBytesToParse, mayHoldFailure } from "../../network/large-errors";
import { charsetOf } from "../../network/response";
import type { Reading } from "./reading";
import { type Reply, toReply } from "./reply";
import { ruleFor } from "./rules";

// Reads the body of a response, up to its size limit, and parses it. No schema runs here.

/** It rejects if the connection breaks. */
export async function readReply(
  reading: Reading,
  url: string,
  response: Response,
  onCancel?: OnCancel,
): Promise<Reply> {
  const { expects, maxBytes, rules } = reading;
  const bytes = await readBytes(response, maxBytes, onCancel);
  if (!bytes)
    return toReply(url, response, notReceivedFailure(url, { kind: "too-large", maxBytes }));

  const reply = toReply(url, response);
  const hasRuleSchemas = isObject(ruleFor(rules, reply.status));
  const isDownload = expects === "file" && response.ok;
  if (isDownload) reply.bytes = bytes;
  if (isDownload && !hasRuleSchemas) return reply;

  const isLargeError = !response.ok && bytes.length > maxErrorBytesToParse;
  // Parsing a huge error body only to quote its reason is not worth the memory. It then counts as `null`.
  function parseIfNeeded(text: string): unknown {
    const parseJson = reading.parseJson ?? JSON.parse;
    const isNeeded =
      !isLargeError || hasRuleSchemas || (expects === "result" && mayHoldFailure(text, parseJson));
    return isNeeded ? parseJson(text) : null;
  }
  reply.body = parseUtf8(bytes, parseIfNeeded, response);
  return reply;
}

// Each runtime has a type of its own for a stream's reader, and some give chunks of the type `any`.
type ByteReader = {
  read(): Promise<{ done: boolean; value?: Uint8Array | undefined }>;
  cancel(): Promise<void>;
};

/** Reads a whole body, or returns `undefined` as soon as it is over `maxBytes`. */
export async function readBytes(
  message: Request | Response,
  maxBytes: number,
  onCancel?: OnCancel,
): Promise<Uint8Array | undefined> {
  // Only a stream can be stopped at the limit. A mock may have none.
  const reader: ByteReader | undefined = message.body?.getReader?.();
  if (!reader) {
    const bytes = new Uint8Array(await message.arrayBuffer());
    return bytes.length > maxBytes ? undefined : bytes;
  }
  // Cancelling frees the connection. It rejects for a broken stream, which the read has reported.
  const cancel = () => void reader.cancel().catch(() => {});
  onCancel?.(cancel);

  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let next = await reader.read(); !next.done && next.value; next = await reader.read()) {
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

// Servers often declare the wrong charset, so that is used only to word the failure.
function parseUtf8(bytes: Uint8Array, parseJson: ParseJson, response?: Response): ParsedBody {
  try {
    utf8 ??= new TextDecoder("utf-8", { fatal: true, ignoreBOM: false });
    return parseText(utf8.decode(bytes), parseJson);
  } catch (cause) {
    const declared = charsetOf(response) ?? "utf-8";
    const charset = declared === "utf-8" ? declared : `utf-8, but in ${declared}`;
    return undecodableBody(new TextDecoder().decode(bytes), charset, cause);
  }
}
