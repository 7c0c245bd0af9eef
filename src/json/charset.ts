const byteOrderMarks = [
  { charset: "utf-8", mark: [0xef, 0xbb, 0xbf] },
  { charset: "utf-16le", mark: [0xff, 0xfe] },
  { charset: "utf-16be", mark: [0xfe, 0xff] },
];

export function markedCharset(bytes: Uint8Array): string | undefined {
  return byteOrderMarks.find(({ mark }) => mark.every((byte, at) => bytes[at] === byte))?.charset;
}

export function decodeBytes(bytes: Uint8Array, charset: string): string {
  if (charset === "utf-8") return utf8Decoder()?.decode(bytes) ?? decodeByHand(bytes);
  const decoder = new TextDecoder(charset, { fatal: true });
  // Unless it streams, Node 20 reads windows-1252 as ISO-8859-1, and so garbles "€" and quotes.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** Decodes what it can, which is fine for the excerpt of an error page and for nothing else. */
export function decodeRoughly(bytes: Uint8Array): string {
  if (typeof TextDecoder === "function") return new TextDecoder().decode(bytes);
  return Array.from(bytes, (byte) => (byte < 0x80 ? String.fromCharCode(byte) : "\uFFFD")).join("");
}

type Decoder = { decode(bytes: Uint8Array): string };

let strictUtf8: Decoder | undefined;

// jsdom and older React Native have no `TextDecoder`, and some polyfills of it refuse `fatal`.
function utf8Decoder(): Decoder | undefined {
  if (typeof TextDecoder !== "function") return undefined;
  try {
    strictUtf8 ??= new TextDecoder("utf-8", { fatal: true });
    return strictUtf8;
  } catch {
    return undefined;
  }
}

// `decodeURIComponent` is a strict UTF-8 decoder that every engine has.
function decodeByHand(bytes: Uint8Array): string {
  let escaped = "";
  for (const byte of bytes) escaped += `%${byte.toString(16).padStart(2, "0")}`;
  return decodeURIComponent(escaped);
}
