import type * as z from "zod";

// Checks a value that came from JSON against a schema.

/** The options for parsing a value that came from JSON, where `z.date()` can only meet a string. */
export const withDateAdvice: { error: z.core.$ZodErrorMap } = {
  error: ({ expected, input }) =>
    expected === "date" && typeof input === "string"
      ? "JSON has no dates: use jsonDate in place of z.date()"
      : undefined,
};
