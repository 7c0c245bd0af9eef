import { percentDecode } from "./percent-encoding";

// Reads the parameters of headers such as `Content-Disposition: attachment; filename="a.txt"`.

// A quote ends the value only before a semicolon or the end. Browsers send a backslash unescaped.
const parameterPattern = /;\s*(?:([^\s;="]+)\s*=\s*(?:"((?:\\"|[^"])*?)"\s*(?=;|$)|([^;"]*)))?/y;

/**
 * Returns a header's parameters by their lower-case names, or `undefined` if it is malformed. An
 * extended parameter such as `filename*` is decoded, and replaces `filename`. Any other value goes
 * through `decode`.
 */
export function parseHeaderParameters(
  header: string,
  decode = (value: string): string => value,
): Map<string, string> | undefined {
  const parameters = new Map<string, string>();
  const extended: [string, string][] = [];
  parameterPattern.lastIndex = header.includes(";") ? header.indexOf(";") : header.length;
  while (parameterPattern.lastIndex < header.length) {
    const match = parameterPattern.exec(header);
    if (!match) return undefined;
    const [, rawName = "", quoted, unquoted = ""] = match;
    const name = rawName.toLowerCase();
    const value = quoted?.replace(/\\"/g, '"') ?? unquoted.trim();
    const decoded = name.endsWith("*") ? decodeExtendedValue(value) : undefined;
    if (decoded === undefined) parameters.set(name, decode(value));
    else extended.push([name.slice(0, -1), decoded]);
  }
  return new Map([...parameters, ...extended]);
}

// A value such as `UTF-8''na%C3%AFve`. RFC 5987 has these two charsets.
function decodeExtendedValue(value: string): string | undefined {
  const [, isUtf8, text] = /^(?:(utf-8)|iso-8859-1)'[^']*'(.*)/i.exec(value) ?? [];
  if (isUtf8) return percentDecode(text ?? "");
  return text?.replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number(`0x${hex}`)));
}
