const dayPattern = /(?!-0{6})(?:[+-]\d\d)?\d{4}-(?:0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])/;

// This file reads the text of a date strictly, and alike in every engine. `new Date(text)` does neither.

const timePattern = /(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d+)?)?/;

// Java and Jira write an offset as +0000, and Postgres as +00.
const zonePattern = /Z|([+-](?:[01]\d|2[0-3]))(?::?([0-5]\d))?/;

const timeLength = 12; // As in "10:00:00.000".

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
  // Engines agree only on this one spelling, which ends at the milliseconds.
  const zone = offsetHours ? `${offsetHours}:${offsetMinutes}` : "Z";
  const isStandard = text[day.length] === "T" && text.endsWith(zone);
  const isAsIs = !time || (isStandard && time.length <= timeLength);
  const date = new Date(isAsIs ? text : `${day}T${time.slice(0, timeLength)}${zone}`);
  return Number.isNaN(date.getTime()) ? undefined : date;
}

/** The message for text that `parseDate` refuses. */
export function dateMessageFor(value: string): string {
  if (parseDate(value.replace(/ (?=[\d:]+$)/, "+"))) {
    return `The + of the time zone came as a space: in a URL, write it as %2B`;
  }
  return parseDate(`${value}Z`)
    ? `The time zone is missing: if the sender cannot write one, as in 2024-03-01T10:00:00Z, read the text with z.iso.datetime({ local: true })`
    : "Expected a date such as 2024-03-01 or 2024-03-01T10:00:00Z";
}
