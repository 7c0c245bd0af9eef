import type { Entry } from "./names";
import { toQuery } from "./urlencoded";

/** A request's body, with its content type. */
export type RequestBody = { type: string; content: string | Blob };

/** Writes a form: URL-encoded, or multipart if it has a file. */
export function toFormBody(entries: Entry[]): RequestBody {
  if (!hasFile(entries)) {
    return { type: "application/x-www-form-urlencoded", content: toQuery(entries) };
  }

  // Not `FormData`, which turns each "\n" of a text into "\r\n".
  const random = () => Math.random().toString(36).slice(2);
  const boundary = `----${random()}${random()}${random()}`;
  const parts = entries.flatMap(([name, value]) => [
    `--${boundary}\r\nContent-Disposition: form-data; name=${quote(name)}${fileHeaders(value)}\r\n\r\n`,
    value,
    "\r\n",
  ]);
  const content = new Blob([...parts, `--${boundary}--\r\n`]);
  return { type: `multipart/form-data; boundary=${boundary}`, content };
}

/** Leaves out the entries that a server's multipart parser would change, if the form needs one. */
export function carriedByForm(entries: Entry[]): Entry[] {
  if (!hasFile(entries)) return entries;
  // It takes these for the escapes of `quote`, and a leading U+FEFF for a byte-order mark.
  const isChanged = (name: string) => name === "" || /^\uFEFF|%(22|0D|0A)/i.test(name);
  return entries.filter(([name, value]) => {
    if (isChanged(name)) return false;
    return typeof value === "string" ? !value.startsWith("\uFEFF") : !isChanged(fileName(value));
  });
}

function hasFile(entries: Entry[]): boolean {
  return entries.some(([, value]) => typeof value !== "string");
}

function fileName(file: Blob): string {
  return (file as File).name ?? "blob";
}

function fileHeaders(value: string | Blob): string {
  if (typeof value === "string") return "";
  const type = value.type || "application/octet-stream";
  return `; filename=${quote(fileName(value))}\r\nContent-Type: ${type}`;
}

// The three escapes that browsers use.
function quote(name: string): string {
  return `"${name.replace(/["\r\n]/g, encodeURIComponent)}"`;
}
