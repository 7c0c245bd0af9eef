import { byteLength, type Content, join } from "../../internal/body";
import { decodeBytes, markedCharset } from "../../json/charset";

export type Damage =
  | { kind: "too-large" }
  | { kind: "undecodable"; cause: unknown }
  | { kind: "cut"; data: string | undefined };

/** Cuts the chunks of a body into lines, which end in CRLF, LF or CR. */
export type LineReader = {
  /** Hands on each line that this chunk ends. */
  push(chunk: Content): Damage | undefined;
  /** Gives what came after the last line's end, or `undefined` if that stops in mid-character. */
  rest(): string | undefined;
};

const [lineFeed, carriageReturn] = [0x0a, 0x0d];

/** Makes a reader that holds at most `maxBytes` of a line, and takes linear time however it is cut. */
export function lineReader(maxBytes: number, onLine: (line: string) => void): LineReader {
  let held: Content[] = [];
  let heldBytes = 0;
  let isFirst = true;
  let wasCarriageReturn = false;

  // Whole lines only, so that no character is cut and the decoder needs no state.
  function toText(content: Content): string {
    const text = typeof content === "string" ? content : decodeKeepingMark(content);
    const skips = isFirst ? text[0] === `\uFEFF` : wasCarriageReturn && text[0] === `\n`;
    return skips ? text.slice(1) : text;
  }

  function emit(content: Content): Damage | undefined {
    let text: string;
    try {
      text = toText(content);
    } catch (cause) {
      return emitEach(content as Uint8Array) ?? { kind: "undecodable", cause };
    }
    isFirst = false;
    wasCarriageReturn = text.endsWith(`\r`);
    const lines = text.includes(`\r`) ? text.replace(/\r\n?/g, `\n`) : text;
    for (let start = 0, end = 0; start < lines.length; start = end + 1) {
      end = lines.indexOf(`\n`, start);
      onLine(lines.slice(start, end));
    }
    return undefined;
  }

  // The lines before an invalid byte count, wherever the chunk happens to begin.
  function emitEach(bytes: Uint8Array): Damage | undefined {
    let start = 0;
    for (let end = 1; end < bytes.length; end++) {
      if (!isLineEnd(bytes, end - 1)) continue;
      const damage = emit(bytes.subarray(start, end));
      if (damage) return damage;
      start = end;
    }
    return undefined;
  }

  function hold(content: Content): void {
    held.push(content);
    heldBytes += byteLength(content);
  }

  function release(): Content {
    const content = join(held, heldBytes);
    held = [];
    heldBytes = 0;
    return content;
  }

  return {
    push(chunk) {
      const end = endOfLastLine(chunk);
      // Only the line that began in an earlier chunk is copied.
      const start = end && held.length ? endOfFirstLine(chunk) : 0;
      if (start) hold(partOf(chunk, 0, start));
      const damage =
        (start ? emit(release()) : undefined) ??
        (start < end ? emit(partOf(chunk, start, end)) : undefined);
      if (damage) return damage;
      if (end < chunk.length) hold(partOf(chunk, end, chunk.length));
      return heldBytes > maxBytes ? { kind: "too-large" } : undefined;
    },
    rest() {
      try {
        return toText(release());
      } catch {
        return undefined;
      }
    },
  };
}

function isLineEnd(chunk: Content, at: number): boolean {
  const unit = typeof chunk === "string" ? chunk.charCodeAt(at) : chunk[at];
  return unit === lineFeed || unit === carriageReturn;
}

function endOfFirstLine(chunk: Content): number {
  let end = 1;
  while (end < chunk.length && !isLineEnd(chunk, end - 1)) end++;
  return end;
}

function endOfLastLine(chunk: Content): number {
  let end = chunk.length;
  while (end > 0 && !isLineEnd(chunk, end - 1)) end--;
  return end;
}

function partOf(chunk: Content, start: number, end: number): Content {
  if (end - start === chunk.length) return chunk;
  return typeof chunk === "string" ? chunk.slice(start, end) : chunk.subarray(start, end);
}

// A decoder drops a byte-order mark at the start of each call, and only the stream's first is one.
function decodeKeepingMark(bytes: Uint8Array): string {
  if (bytes[0] !== 0xef || markedCharset(bytes) !== "utf-8") return decodeBytes(bytes, "utf-8");
  return `\uFEFF${decodeBytes(Uint8Array.from(bytes).fill(0x20, 0, 3), "utf-8").slice(3)}`;
}
