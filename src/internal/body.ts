export type OnStop = (cancel: () => void) => void;

/** A request or a response from any client, or a test's mock of one. */
export type Message = {
  body?: unknown;
  text?(): PromiseLike<string | undefined>;
  arrayBuffer?(): PromiseLike<ArrayBuffer>;
  json(): PromiseLike<unknown>;
};

/** A whole body: bytes from a stream, or text from a client that does its own decoding. */
export type Content = Uint8Array | string;

/**
 * Reads a body, or gives `undefined` if it passes `maxBytes`. A stream is cancelled there, and when
 * told to stop, which frees the connection whichever client opened it.
 */
export async function readBody(
  message: Message,
  maxBytes: number,
  onStop?: OnStop,
  needsBytes = false,
): Promise<Content | undefined> {
  const stream = chunksOf(message, needsBytes);
  onStop?.(stream.cancel);
  const chunks: Content[] = [];
  let size = 0;
  for (let next = await stream.read(); !next.done; next = await stream.read()) {
    size += byteLength(next.value);
    if (size > maxBytes) {
      stream.cancel();
      return undefined;
    }
    chunks.push(next.value);
  }
  return join(chunks, size);
}

export type Chunks = {
  read(): Promise<{ done: true; value?: Content | undefined } | { done?: false; value: Content }>;
  cancel: () => void;
};

/** Opens a body. React Native has no streams, so there the whole of it comes as one chunk. */
export function chunksOf(message: Message, needsBytes = false): Chunks {
  let isRead = false;
  async function read(): ReturnType<Chunks["read"]> {
    if (isRead) return { done: true };
    isRead = true;
    if (needsBytes && message.arrayBuffer)
      return { value: new Uint8Array(await message.arrayBuffer()) };
    const text = message.text ? await message.text() : JSON.stringify(await message.json());
    return { value: text ?? "" };
  }
  return open(message.body ?? {}) ?? { read, cancel() {} };
}

// node-fetch gives one of Node's own streams.
type Stream = Partial<AsyncIterable<Content>> & {
  getReader?(): ReadableStreamDefaultReader<Content>;
  destroy?(): void;
};

function open(body: Stream): Chunks | undefined {
  const reader = body.getReader?.();
  // Cancelling a broken stream rejects with an error that the read has reported already.
  if (reader)
    return { read: () => reader.read(), cancel: () => void reader.cancel().catch(() => {}) };
  const iterator = body[Symbol.asyncIterator]?.();
  const cancel = () => void (body.destroy ? body.destroy() : iterator?.return?.());
  return iterator && { read: () => iterator.next(), cancel };
}

export function join(chunks: Content[], size: number): Content {
  if (chunks.length === 1 && chunks[0]) return chunks[0];
  // A stream that a test made from strings gives those.
  if (chunks.every((chunk) => typeof chunk === "string")) return chunks.join("");
  const bytes = new Uint8Array(size);
  let offset = 0;
  for (const chunk of chunks as Uint8Array[]) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}

/** Counted by hand, because a runtime without streams may have no `TextEncoder` either. */
export function byteLength(content: Content): number {
  if (typeof content !== "string") return content.length;
  let size = content.length;
  for (let index = 0; index < content.length; index++) {
    const unit = content.charCodeAt(index);
    const isHalfOfPair = unit >= 0xd800 && unit <= 0xdfff;
    if (unit >= 0x80) size += unit < 0x800 || isHalfOfPair ? 1 : 2;
  }
  return size;
}
