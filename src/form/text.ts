import type { Field } from "../inspect/field";
import { toBigint, toDate } from "../json/coercion";

const decimal = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const trueWords = ["true", "on", "1", "yes"];
const falseWords = ["false", "off", "0", "no"];

/** Gives text the type of its field. Text that is not plainly of that type stays text. */
export function fromText(text: string, field: Field): unknown {
  if (field.takesText || field.literals.includes(text)) return text;
  const { types } = field;
  const trimmed = text.trim();
  const word = trimmed.toLowerCase();

  const number = types.has("number") && decimal.test(trimmed) ? Number(trimmed) : undefined;
  const bigint = types.has("bigint") ? toBigint(trimmed) : undefined;
  if (bigint !== undefined && !Number.isSafeInteger(number)) return bigint;
  if (number !== undefined) return number;
  if (types.has("boolean") && trueWords.includes(word)) return true;
  if (types.has("boolean") && falseWords.includes(word)) return false;
  return (types.has("date") && toDate(trimmed)) || text;
}

/** The text that `fromText` reads back as this value, if it has one. */
export function toText(value: unknown): string | undefined {
  if (value instanceof Date) return value.toJSON() ?? undefined;
  if (Object.is(value, -0)) return "-0";
  return ["string", "number", "bigint", "boolean"].includes(typeof value)
    ? String(value)
    : undefined;
}
