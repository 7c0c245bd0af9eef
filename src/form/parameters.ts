import { percentDecode } from "./urlencoded";

// A quote ends the value only before a semicolon or the end. Browsers send a backslash as it is.
const parameter = /;\s*(?:([^\s;="]+)\s*=\s*(?:"((?:\\"|[^"])*?)"\s*(?=;|$)|([^;"]*)))?/y;

/**
 * The parameters of a header, as in `form-data; name="a"`, by their names in lower case. The UTF-8
 * value of `filename*` stands under `filename`. A header that is malformed gives `undefined`.
 */
export function parametersOf(header: string): Map<string, string> | undefined {
  const parameters = new Map<string, string>();
  const extended: [string, string][] = [];
  parameter.lastIndex = header.includes(";") ? header.indexOf(";") : header.length;
  while (parameter.lastIndex < header.length) {
    const match = parameter.exec(header);
    if (!match) return undefined;
    const [, given = "", quoted, bare = ""] = match;
    const [name, value] = [given.toLowerCase(), quoted?.replaceAll('\\"', '"') ?? bare.trim()];
    const encoded = name.endsWith("*") ? /^utf-8'[^']*'(.*)/i.exec(value)?.[1] : undefined;
    const decoded = encoded && percentDecode(encoded);
    if (decoded === undefined) parameters.set(name, value);
    else extended.push([name.slice(0, -1), decoded]);
  }
  return new Map([...parameters, ...extended]);
}
