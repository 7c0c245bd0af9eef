import type { Field } from "../inspect/field";
import { parseBigint } from "../json/coercion";
import { parseDate } from "../json/parse-date";

// Converts the text of a form field, a query or a path to the type that its schema asks for.

const decimalPattern = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const trueWords = ["true", "on", "1", "yes"];
const falseWords = ["false", "off", "0", "no"];

/** Text that is not clearly of the field's type stays text, and the schema then reports it. */
export function convertText(text: string, field: Field): unknown {
  if (field.takesText || field.literals.includes(text)) return text;
  const { types } = field;
  const trimmed = text.trim();
  const word = trimmed.toLowerCase();

  const number = types.has("number") && decimalPattern.test(trimmed) ? Number(trimmed) : undefined;
  const bigint = types.has("bigint") ? parseBigint(trimmed) : undefined;
  // A field that accepts both gets a number, unless that would be rounded.
  if (bigint !== undefined && !Number.isSafeInteger(number)) return bigint;
  if (number !== undefined) return number;
  if (types.has("boolean") && trueWords.includes(word)) return true;
  if (types.has("boolean") && falseWords.includes(word)) return false;
  return (types.has("date") && parseDate(trimmed)) || text;
}
