import { byteLength, joinChunks, type TextOrBytes } from "../../internal/body";
import { charsetFromBom, decodeStrictly } from "../../json/parse-body";

// Splits the chunks of a streamed body into lines of text. A line ends in CRLF, LF or CR.

/** Why a stream cannot be read any further. "cut" means that it ended in the middle of an event. */
export type StreamFault =
  | { kind: "too-large" }
  | { kind: "undecodable"; cause: unknown }
  | { kind: "cut"; data: string | undefined };

type LineReader = {
  /** Calls `onLine` for each line that this chunk completes. */
  push(chunk: TextOrBytes): StreamFault | undefined;
  /** Returns the text after the last line break, or `undefined` if it ends in mid-character. */
  rest(): string | undefined;
};

const lineFeed = 0x0a;
const carriageReturn = 0x0d;

/** The reader buffers at most `maxBytes` of a line, and takes linear time however the chunks are split. */
export function lineReader(maxBytes: number, onLine: (line: string) => void): LineReader {
  let buffer: TextOrBytes[] = [];
  let bufferedBytes = 0;
  let isStart = true;
  let endedInCarriageReturn = false;

  // It is given whole lines only, so no character is split and the decoder needs no state.
  function decode(content: TextOrBytes): string {
    const text = typeof content === "string" ? content : decodeKeepingBom(content);
    // Skips the stream's byte-order mark, and the second half of a CRLF that was split.
    const skipsFirst = isStart ? text[0] === `\uFEFF` : endedInCarriageReturn && text[0] === `\n`;
    return skipsFirst ? text.slice(1) : text;
  }

  function emitLines(content: TextOrBytes): StreamFault | undefined {
    let text: string;
    try {
      text = decode(content);
    } catch (cause) {
      return emitOneByOne(content as Uint8Array) ?? { kind: "undecodable", cause };
    }
    isStart = false;
    endedInCarriageReturn = text.endsWith(`\r`);
    const lines = text.includes(`\r`) ? text.replace(/\r\n?/g, `\n`) : text;
    for (let start = 0, end = 0; start < lines.length; start = end + 1) {
      end = lines.indexOf(`\n`, start);
      onLine(lines.slice(start, end));
    }
    return undefined;
  }

  // The lines before an invalid byte are still emitted, wherever their chunk happens to begin.
  function emitOneByOne(bytes: Uint8Array): StreamFault | undefined {
    let start = 0;
    for (let end = 1; end < bytes.length; end++) {
      if (!isLineBreak(bytes, end - 1)) continue;
      const fault = emitLines(bytes.subarray(start, end));
      if (fault) return fault;
      start = end;
    }
    return undefined;
  }

  function addToBuffer(content: TextOrBytes): void {
    buffer.push(content);
    bufferedBytes += byteLength(content);
  }

  function takeBuffer(): TextOrBytes {
    const content = joinChunks(buffer, bufferedBytes);
    buffer = [];
    bufferedBytes = 0;
    return content;
  }

  return {
    push(chunk) {
      const end = endOfLastLine(chunk);
      // Only a line that began in an earlier chunk is copied. The others are decoded in place.
      const start = end && buffer.length ? endOfFirstLine(chunk) : 0;
      let fault: StreamFault | undefined;
      if (start) {
        addToBuffer(sliceChunk(chunk, 0, start));
        fault = emitLines(takeBuffer());
      }
      if (start < end) fault ??= emitLines(sliceChunk(chunk, start, end));
      if (fault) return fault;
      if (end < chunk.length) addToBuffer(sliceChunk(chunk, end, chunk.length));
      return bufferedBytes > maxBytes ? { kind: "too-large" } : undefined;
    },
    rest() {
      try {
        return decode(takeBuffer());
      } catch {
        return undefined;
      }
    },
  };
}

function isLineBreak(chunk: TextOrBytes, index: number): boolean {
  const unit = typeof chunk === "string" ? chunk.charCodeAt(index) : chunk[index];
  return unit === lineFeed || unit === carriageReturn;
}

function endOfFirstLine(chunk: TextOrBytes): number {
  let end = 1;
  while (end < chunk.length && !isLineBreak(chunk, end - 1)) end++;
  return end;
}

function endOfLastLine(chunk: TextOrBytes): number {
  let end = chunk.length;
  while (end > 0 && !isLineBreak(chunk, end - 1)) end--;
  return end;
}

function sliceChunk(chunk: TextOrBytes, start: number, end: number): TextOrBytes {
  if (end - start === chunk.length) return chunk;
  return typeof chunk === "string" ? chunk.slice(start, end) : chunk.subarray(start, end);
}

// A decoder drops U+FEFF at the start of every call, but later in a stream that character is data.
// So it is replaced with spaces for the decoder, and put back afterwards.
function decodeKeepingBom(bytes: Uint8Array): string {
  if (bytes[0] !== 0xef || charsetFromBom(bytes) !== "utf-8") return decodeStrictly(bytes, "utf-8");
  return `\uFEFF${decodeStrictly(Uint8Array.from(bytes).fill(0x20, 0, 3), "utf-8").slice(3)}`;
}
