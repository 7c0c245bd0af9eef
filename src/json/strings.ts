import { typeTagOf } from "../internal/values";

// Converts single values to and from the strings that stand for them in JSON, a URL or a form.

const dayPattern = /(?:[+-]\d\d)?\d{4}-(?:0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])/;
const timePattern = /(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d+)?)?/;
// Java and Jira write an offset as +0000, and Postgres as +00.
const zonePattern = /Z|([+-](?:[01]\d|2[0-3]))(?::?([0-5]\d))?/;
const datePattern = /* @__PURE__ */ (() =>
  new RegExp(
    `^(${dayPattern.source})(?:[T ](${timePattern.source})(?:${zonePattern.source}))?$`,
    "i",
  ))();

/** Reads a time with its zone, or a day alone as its midnight in UTC. Other text gives `undefined`. */
export function parseDate(text: string): Date | undefined {
  const [, day, dayOfMonth, time, offsetHours, offsetMinutes = "00"] = datePattern.exec(text) ?? [];
  if (!day) return undefined;
  // `Date` would turn the 30th of February into a day in March.
  if (Number(dayOfMonth) > 28 && new Date(day).getUTCDate() !== Number(dayOfMonth))
    return undefined;
  // Engines agree only on this one spelling.
  const zone = offsetHours ? `${offsetHours}:${offsetMinutes}` : "Z";
  const isStandard = text[day.length] === "T" && text.endsWith(zone);
  const date = new Date(isStandard || !time ? text : `${day}T${time}${zone}`);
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
