type Bytes = Uint8Array;

/**
 * Reads a body, or gives `undefined` once it passes `maxBytes`. The stream is cancelled then, and
 * when the signal fires, which frees the connection whichever client opened it.
 */
export async function readBytes(
  response: Response,
  maxBytes: number,
  signal: AbortSignal,
): Promise<Bytes | undefined> {
  const reader = response.body?.getReader();
  // Cancelling a broken stream rejects with an error that the read has reported already.
  const cancel = () => void reader?.cancel().catch(() => {});
  signal.addEventListener("abort", cancel);
  if (signal.aborted) cancel();

  const chunks: Bytes[] = [];
  let size = 0;
  for (;;) {
    const chunk = (await reader?.read())?.value;
    if (!chunk) break;
    size += chunk.length;
    if (size > maxBytes) return cancel();
    chunks.push(chunk);
  }

  const bytes = new Uint8Array(size);
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}
