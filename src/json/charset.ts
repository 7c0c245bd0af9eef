const byteOrderMarks = [
  { charset: "utf-8", mark: [0xef, 0xbb, 0xbf] },
  { charset: "utf-16le", mark: [0xff, 0xfe] },
  { charset: "utf-16be", mark: [0xfe, 0xff] },
];

// Decodes bytes to text, also in runtimes that have no `TextDecoder`.

/** The charset that a byte-order mark at the start of these bytes names, if there is one. */
export function charsetFromBom(bytes: Uint8Array): string | undefined {
  return byteOrderMarks.find(({ mark }) => mark.every((byte, index) => bytes[index] === byte))
    ?.charset;
}

/** Throws for bytes that are invalid in the charset, because replacing them would change the data. */
export function decodeStrictly(bytes: Uint8Array, charset: string): string {
  if (charset === "utf-8")
    return getUtf8Decoder()?.decode(bytes) ?? decodeWithoutTextDecoder(bytes);
  const decoder = new TextDecoder(charset, { fatal: true });
  // Unless it streams, Node 20 reads windows-1252 as ISO-8859-1, and so garbles "€" and quotes.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** Decodes UTF-8, or returns `undefined` if the bytes are not valid. */
export function tryDecodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    return decodeStrictly(bytes, "utf-8");
  } catch {
    return undefined;
  }
}

/** Replaces invalid bytes. Use it only for text that people read, such as part of an error page. */
export function decodeLossily(bytes: Uint8Array): string {
  if (typeof TextDecoder === "function") return new TextDecoder().decode(bytes);
  return Array.from(bytes, (byte) => (byte < 0x80 ? String.fromCharCode(byte) : "\uFFFD")).join("");
}

type Decoder = { decode(bytes: Uint8Array): string };

let utf8Decoder: Decoder | undefined;

// jsdom and older React Native have no `TextDecoder`, and some polyfills of it refuse `fatal`.
function getUtf8Decoder(): Decoder | undefined {
  if (typeof TextDecoder !== "function") return undefined;
  try {
    utf8Decoder ??= new TextDecoder("utf-8", { fatal: true });
    return utf8Decoder;
  } catch {
    return undefined;
  }
}

// `decodeURIComponent` is a strict UTF-8 decoder that every engine has.
function decodeWithoutTextDecoder(bytes: Uint8Array): string {
  let escaped = "";
  for (const byte of bytes) escaped += `%${byte.toString(16).padStart(2, "0")}`;
  return decodeURIComponent(escaped);
}
