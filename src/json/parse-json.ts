import * as z from "zod";
import { usageError } from "../internal/values";

// Reads JSON: first the text of a body, and then the strings in it that stand for dates. If a body is
// not JSON, this says what it is instead, so that a message can name the real cause.

export const jsonType = "application/json";

export type ParseJson = (text: string) => unknown;

export type ParsedBody = { kind: "json"; text: string; json: unknown } | NotJson;

export type NotJson = {
  /** "markup" is HTML or XML. "wide" has NUL bytes, as UTF-16 does when it is read as UTF-8. */
  kind: "empty" | "markup" | "text" | "malformed" | "wide" | "undecodable";
  text: string;
  /** The charset in which the bytes were read. */
  charset: string;
  cause?: unknown;
};

/** Parses a body that has been decoded. It never throws. */
export function parseText(
  text: string,
  parseJson: ParseJson = JSON.parse,
  charset = "utf-8",
): ParsedBody {
  // This also drops a repeated byte-order mark, and non-breaking spaces.
  const trimmed = text.trim();
  if (!trimmed) return { kind: "empty", text, charset };
  try {
    return { kind: "json", text, json: parseJson(trimmed) };
  } catch (cause) {
    return { kind: guessBodyKind(trimmed), text, charset, cause };
  }
}

/** An async `parseJson` gives a promise, which a schema with only optional fields would take for `{}`. */
export function holdsPromise(
  body: ParsedBody,
): body is ParsedBody & { kind: "json"; json: Promise<unknown> } {
  return body.kind === "json" && body.json instanceof Promise;
}

export function asyncParserError(caller: string, json: Promise<unknown>): TypeError {
  json.catch(() => {}); // Nothing else will wait for it.
  return usageError(caller, "JSON from parseJson", json);
}

/** A body whose bytes are not valid in `charset`. In `text`, those bytes have been replaced. */
export function undecodableBody(text: string, charset: string, cause: unknown): NotJson {
  const guess = guessBodyKind(text);
  const kind = guess === "markup" || guess === "wide" ? guess : "undecodable";
  return { kind, text, charset, cause };
}

function guessBodyKind(text: string): NotJson["kind"] {
  if (/^\s*</.test(text)) return "markup";
  if (text.includes("\0")) return "wide";
  return /^\s*[{["]/.test(text) ? "malformed" : "text";
}

/** Tells whether a body's text is garbled, because its bytes are not in the charset that was tried. */
export function hasWrongEncoding(body: ParsedBody): boolean {
  return body.kind === "undecodable" || body.kind === "wide";
}

/** The words that follow "the body is". Unlike the message of `JSON.parse`, they quote nothing. */
export function describeNotJson({ kind, charset }: NotJson): string {
  const descriptions = {
    empty: "empty",
    markup: "HTML or XML, not JSON",
    text: "plain text, not JSON",
    malformed: `malformed or truncated JSON (read as ${charset})`,
    wide: `not JSON: it has NUL bytes, as the encoding UTF-16 or UTF-32 has`,
    undecodable: `not in the encoding ${charset}`,
  };
  return descriptions[kind];
}

// ---- Dates ----

/**
 * A `Date` in your code, and a string in JSON. It reads a time with its zone, or a day alone as its
 * midnight in UTC. It writes what `toISOString` gives.
 *
 * @example
 * z.object({ dueAt: jsonDate }).parse({ dueAt: "2024-03-01T10:00:00Z" }); // { dueAt: Date }
 */
export const jsonDate: z.ZodCodec<z.ZodString, z.ZodDate> = /* @__PURE__ */ (() =>
  z.codec(z.string().meta({ format: "date-time" }), z.date(), {
    decode(text, { issues }) {
      const date = parseDate(text);
      if (date) return date;
      issues.push({
        code: "invalid_format",
        format: "datetime",
        input: text,
        message: dateMessageFor(text),
      });
      return z.NEVER;
    },
    encode: (date) => date.toISOString(),
  }))();

/** The options for parsing a value that came from JSON, where `z.date()` can only meet a string. */
export const withDateAdvice: { error: z.core.$ZodErrorMap } = {
  error: ({ expected, input }) =>
    expected === "date" && typeof input === "string"
      ? "JSON has no dates: use jsonDate in place of z.date()"
      : undefined,
};

const dayPattern = /(?!-0{6})(?:[+-]\d\d)?\d{4}-(?:0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])/;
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
    ? "The time zone is missing: add Z or an offset, as in 2024-03-01T10:00:00Z"
    : "Expected a date such as 2024-03-01 or 2024-03-01T10:00:00Z";
}
