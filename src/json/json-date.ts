import * as z from "zod";
import { dateMessageFor, parseDate } from "./parse-date";

// The schema of a date that travels as JSON.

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
