import { typeTagOf } from "../internal/values";

// Converts single values to and from the strings that stand for them in JSON, a URL or a form.

const datePattern = /* @__PURE__ */ (() => {
  const day = "(?:[+-]\\d\\d)?\\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\\d|3[01])";
  const minute = "(?:[01]\\d|2[0-3]):[0-5]\\d";
  const time = `[Tt ]${minute}(?::[0-5]\\d(?:\\.\\d+)?)?`;
  return new RegExp(`^${day}(?:${time}(?:[Zz]|[+-]${minute}))?$`);
})();

/** Reads an RFC 3339 time, or a day alone as its midnight in UTC. Other text gives `undefined`. */
export function parseDate(text: string): Date | undefined {
  if (!datePattern.test(text)) return undefined;
  const endOfDay = text.indexOf("-", 1) + "-01-01".length;
  const dayOfMonth = Number(text.slice(endOfDay - 2, endOfDay));
  // `Date` would turn the 30th of February into a day in March.
  if (dayOfMonth > 28 && new Date(text.slice(0, endOfDay)).getUTCDate() !== dayOfMonth) return;
  const isIsoFormat = text[endOfDay] === "T" && !text.endsWith("z");
  const date = new Date(isIsoFormat ? text : text.toUpperCase().replace(` `, "T"));
  return Number.isNaN(date.getTime()) ? undefined : date;
}

/** Reads up to 4,096 decimal digits. The time to read more grows faster than their number. */
export function parseBigint(text: string): bigint | undefined {
  return /^[+-]?\d{1,4096}$/.test(text) ? BigInt(text) : undefined;
}

/** Writes a string, number, bigint, boolean or valid date as text. Anything else gives `undefined`. */
export function scalarToText(value: unknown): string | undefined {
  if (Object.is(value, -0)) return "-0";
  if (["string", "number", "bigint", "boolean"].includes(typeof value)) return String(value);
  // An invalid date gives `null`.
  return typeTagOf(value) === "Date" ? ((value as Date).toJSON() ?? undefined) : undefined;
}

/** Tells whether text has no lone half of a surrogate pair, which UTF-8 cannot encode. */
export function isWellFormed(text: string): boolean {
  return !/[\uD800-\uDFFF]/u.test(text);
}
