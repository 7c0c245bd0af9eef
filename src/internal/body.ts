import { joinBytes } from "./values";

export type TextOrBytes = Uint8Array | string;

// Reads the body of a request or a response, up to a size limit. It also handles the bodies of
// node-fetch, of React Native and of mocks, which are no web streams and may give text.

/** A request or a response from any HTTP client, or a test's mock of one. */
export type HttpMessage = {
  body?: unknown;
  text?(): PromiseLike<string | undefined>;
  arrayBuffer?(): PromiseLike<ArrayBuffer>;
  json(): PromiseLike<unknown>;
};

/**
 * Reads a whole body, or returns `undefined` if it is over `maxBytes`. It cancels the stream in that
 * case and when the caller gives up, which frees the connection.
 */
export async function readBody(
  message: HttpMessage,
  maxBytes: number,
  onCancel?: (cancel: () => void) => void,
  needsBytes = false,
): Promise<TextOrBytes | undefined> {
  const reader = chunkReader(message, needsBytes);
  onCancel?.(reader.cancel);
  const chunks: TextOrBytes[] = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    size += byteLength(next.value);
    if (size > maxBytes) {
      reader.cancel();
      return undefined;
    }
    chunks.push(next.value);
  }
  return joinChunks(chunks, size);
}

// Without `strictNullChecks` a test of `done` does not narrow, so both members have a `value`.
export type NextChunk =
  { done: true; value?: TextOrBytes | undefined } | { done?: false; value: TextOrBytes };

type ChunkReader = { read(): Promise<NextChunk>; cancel: () => void };

/** Opens a body for reading. React Native has no streams, so there the whole body is one chunk. */
export function chunkReader(message: HttpMessage, needsBytes = false): ChunkReader {
  let isRead = false;
  async function read(): Promise<NextChunk> {
    if (isRead) return { done: true };
    isRead = true;
    if (needsBytes && message.arrayBuffer) {
      return { value: new Uint8Array(await message.arrayBuffer()) };
    }
    const text = message.text ? await message.text() : JSON.stringify(await message.json());
    return { value: text ?? "" };
  }
  return openStream(message.body ?? {}) ?? { read, cancel() {} };
}

// A web stream, or a Node stream as node-fetch gives.
type AnyStream = Partial<AsyncIterable<TextOrBytes>> & {
  getReader?(): ReadableStreamDefaultReader<TextOrBytes>;
  destroy?(): void;
};

function openStream(body: AnyStream): ChunkReader | undefined {
  const reader = body.getReader?.();
  if (reader) {
    // Cancelling a broken stream rejects with an error that the read has reported already.
    return { read: () => reader.read(), cancel: () => void reader.cancel().catch(() => {}) };
  }
  const iterator = body[Symbol.asyncIterator]?.();
  const cancel = () => void (body.destroy ? body.destroy() : iterator?.return?.());
  return iterator && { read: () => iterator.next(), cancel };
}

/** Joins chunks whose total length in bytes is `size`. */
export function joinChunks(chunks: TextOrBytes[], size: number): TextOrBytes {
  if (chunks.length === 1 && chunks[0]) return chunks[0];
  // A stream that a test made from strings gives strings.
  if (chunks.every((chunk) => typeof chunk === "string")) return chunks.join("");
  return joinBytes(chunks as Uint8Array[], size);
}

/** The length in UTF-8, counted by hand because a runtime without streams may lack `TextEncoder`. */
export function byteLength(content: TextOrBytes): number {
  if (typeof content !== "string") return content.length;
  let size = content.length;
  for (let index = 0; index < content.length; index++) {
    const unit = content.charCodeAt(index);
    const isSurrogate = unit >= 0xd800 && unit <= 0xdfff;
    if (unit >= 0x80) size += unit < 0x800 || isSurrogate ? 1 : 2;
  }
  return size;
}
