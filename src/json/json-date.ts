import * as z from "zod";
import { $constructor } from "zod/v4/core";
import { jsonDateClassName } from "../inspect/callbacks";
import { dateMessageFor, parseDate } from "./parse-date";

// The schema of a date that travels as JSON.

type DateCodec = z.ZodCodec<z.ZodString, z.ZodDate>;

/**
 * A `Date` in your code, and a string in JSON. It reads a time with its zone, or a day alone as its
 * midnight in UTC. It writes what `toISOString` gives.
 *
 * @example
 * z.object({ dueAt: jsonDate }).parse({ dueAt: "2024-03-01T10:00:00Z" }); // { dueAt: Date }
 */
export const jsonDate: z.ZodCodec<z.ZodString, z.ZodDate> = /* @__PURE__ */ createJsonDate();

function createJsonDate(): DateCodec {
  // This is the first code that runs on import, and it would otherwise crash with a puzzling message.
  if (typeof z.codec !== "function") {
    throw new TypeError(
      `ts-result-zod: Expected Zod 4.1 or later, but got Zod 3 or 4.0: run npm install zod@4`,
    );
  }
  const codec = z.codec(z.string().meta({ format: "date-time" }), z.date(), {
    decode(text, { issues }) {
      const date = parseDate(text);
      if (!date) issues.push({ code: "invalid_format", format: "datetime", input: text });
      return date ?? z.NEVER;
    },
    encode: (date) => date.toISOString(),
  });
  const JsonDate = $constructor<DateCodec>(jsonDateClassName, initJsonDate);
  return new JsonDate(codec.def);
}

// A message that `decode` wrote would win over every error map. To be only the default, it must be chosen
// where the maps are known, and that takes a subclass of Zod's codec.
function initJsonDate(schema: DateCodec, definition: DateCodec["def"]): void {
  z.ZodCodec.init(schema, definition);
  const parse = Reflect.get(schema._zod, "parse");
  schema._zod.parse = (payload, context) => {
    const parsed = parse(payload, context);
    for (const issue of "issues" in parsed ? parsed.issues : []) {
      if (issue.code !== "invalid_format" || issue.format !== "datetime") continue;
      const reworded =
        (context as z.core.ParseContext<z.core.$ZodIssue>).error?.(issue) ??
        z.config().customError?.(issue);
      const message = typeof reworded === "string" ? reworded : reworded?.message;
      Object.assign(issue, { message: message ?? dateMessageFor(String(issue.input)) });
    }
    return parsed;
  };
}
