import { toQueryString } from "../json/write-text";
import type { Entry, EntryValue } from "./entries";
import { isReactNativeFile } from "./to-entries";

// Writes a form's entries as a request body: URL-encoded, or multipart if there is a file.

/** A request's body with its content type. For a `FormData` the runtime writes the type itself. */
export type RequestBody = { type?: string; content: string | Blob | FormData };

export const multipartType = "multipart/form-data";
export const urlEncodedType = "application/x-www-form-urlencoded";

/** `typeParameters` are added to the content type. */
export function toFormBody(entries: Entry[], typeParameters = ""): RequestBody {
  if (hasOnlyText(entries))
    return { type: urlEncodedType + typeParameters, content: toQueryString(entries) };
  if (entries.some(([, value]) => isReactNativeFile(value))) {
    const form = new FormData();
    for (const [name, value] of entries) form.append(name, value);
    return { content: form };
  }
  // This is written by hand, because `FormData` turns each "\n" in a text into "\r\n".
  const random = () => Math.random().toString(36).slice(2);
  const boundary = `----${random()}${random()}${random()}`;
  const parts = entries.flatMap(([name, value]) => [
    `--${boundary}\r\nContent-Disposition: form-data; name=${quoteName(name)}${filePartHeaders(value)}\r\n\r\n`,
    value,
    `\r\n`,
  ]);
  const content = new Blob([...parts, `--${boundary}--\r\n`]);
  return { type: `${multipartType}${typeParameters}; boundary=${boundary}`, content };
}

/** Drops the entries that a server would read differently from a multipart body, if the form needs one. */
export function dropUnsendableEntries(entries: Entry[]): Entry[] {
  return hasOnlyText(entries) ? entries : entries.filter(survivesMultipart);
}

function hasOnlyText(entries: Entry[]): entries is [string, string][] {
  return entries.every(([, value]) => typeof value === "string");
}

function survivesMultipart([name, value]: Entry): boolean {
  // Readers take these three escapes for those of `quoteName`, and a first U+FEFF for a byte-order mark.
  const isMisread = (text: string) => text === "" || /^\uFEFF|%(22|0D|0A)/i.test(text);
  if (isMisread(name)) return false;
  return typeof value === "string" ? !value.startsWith(`\uFEFF`) : !isMisread(fileNameOf(value));
}

function fileNameOf(file: Blob): string {
  return (file as File).name ?? "blob";
}

function filePartHeaders(value: EntryValue): string {
  if (typeof value === "string") return "";
  const type = value.type || "application/octet-stream";
  return `; filename=${quoteName(fileNameOf(value))}\r\nContent-Type: ${type}`;
}

// Browsers escape only these three characters.
function quoteName(name: string): string {
  return `"${name.replace(/["\r\n]/g, encodeURIComponent)}"`;
}
