import type { Field } from "../validate/field";

const decimal = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
// Bounded, because reading a bigint takes more than linear time.
const integer = /^[+-]?\d{1,4096}$/;
const trueWords = ["true", "on", "1", "yes"];
const falseWords = ["false", "off", "0", "no"];

/** Gives text the type of its field. Text that is not plainly of that type stays text. */
export function fromText(text: string, field: Field): unknown {
  if (field.takesText || field.literals.includes(text)) return text;
  const { types } = field;
  const trimmed = text.trim();
  const word = trimmed.toLowerCase();

  const number = types.has("number") && decimal.test(trimmed) ? Number(trimmed) : undefined;
  const isBigint = types.has("bigint") && integer.test(trimmed) && !Number.isSafeInteger(number);
  if (isBigint) return BigInt(trimmed);
  if (number !== undefined) return number;
  if (types.has("boolean") && trueWords.includes(word)) return true;
  if (types.has("boolean") && falseWords.includes(word)) return false;
  // Only what `toISOString` writes: any shorter form would need a guess at the time zone.
  if (types.has("date") && new Date(trimmed).toJSON() === trimmed) return new Date(trimmed);
  return text;
}

/** The text that `fromText` reads back as this value, if it has one. */
export function toText(value: unknown): string | undefined {
  if (value instanceof Date) return value.toJSON() ?? undefined;
  if (Object.is(value, -0)) return "-0";
  return ["string", "number", "bigint", "boolean"].includes(typeof value)
    ? String(value)
    : undefined;
}
