import { percentDecode } from "../form/urlencoded";

// A quote ends the value only before a semicolon or the end. Browsers send a backslash as it is.
const parameter = /;\s*(?:([^\s;="]+)\s*=\s*(?:"((?:\\"|[^"])*?)"\s*(?=;|$)|([^;"]*)))?/y;

/**
 * The parameters of a header, as in `form-data; name="a"`, by their names in lower case. The value
 * of `filename*` stands under `filename`, and any other goes through `readPlain`. A header that is
 * malformed gives `undefined`.
 */
export function parametersOf(
  header: string,
  readPlain = (value: string): string => value,
): Map<string, string> | undefined {
  const parameters = new Map<string, string>();
  const extended: [string, string][] = [];
  parameter.lastIndex = header.includes(";") ? header.indexOf(";") : header.length;
  while (parameter.lastIndex < header.length) {
    const match = parameter.exec(header);
    if (!match) return undefined;
    const [, given = "", quoted, bare = ""] = match;
    const [name, value] = [given.toLowerCase(), quoted?.replaceAll('\\"', '"') ?? bare.trim()];
    const decoded = name.endsWith("*") ? fromExtended(value) : undefined;
    if (decoded === undefined) parameters.set(name, readPlain(value));
    else extended.push([name.slice(0, -1), decoded]);
  }
  return new Map([...parameters, ...extended]);
}

// RFC 5987, which has these two charsets.
function fromExtended(value: string): string | undefined {
  const [, isUtf8, text] = /^(?:(utf-8)|iso-8859-1)'[^']*'(.*)/i.exec(value) ?? [];
  if (isUtf8) return percentDecode(text ?? "");
  return text?.replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number(`0x${hex}`)));
}

// From the root or a drive, or through "..", on any system.
const leavesFolder = /^([/\\]|[a-z]:)|(^|[/\\])\.\. *([/\\]|$)/i;

/** Cuts a file's name to its last part if it could lead out of the folder that it is saved in. */
export function confined(name: string): string {
  const last = name.split(/[/\\:]/).at(-1) ?? "";
  return leavesFolder.test(name) ? last.replace(/^[. ]*$/, "_") : name;
}
