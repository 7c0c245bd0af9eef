import * as z from "zod";
import {
  type InferResult,
  schemaResult,
  schemaResultError,
  schemaResultSuccess,
} from "@/lib/result";

export const NewMember = z.object({
  handle: z.string().regex(/^[a-z0-9]{3,20}$/, "Use 3 to 20 lowercase letters or digits."),
  email: z.email("Enter an email address."),
});

// A Date in the program, and an ISO string in JSON.
const date = z.codec(z.iso.datetime(), z.date(), {
  decode: (text) => new Date(text),
  encode: (value) => value.toISOString(),
});

/** Types the server action, the route handler and the client. No email is declared, so none leaves. */
export const MemberResult = schemaResult(
  schemaResultSuccess(z.object({ handle: z.string(), joinedAt: date })),
  schemaResultError({ NOT_FOUND: null, HANDLE_TAKEN: z.object({ suggestion: z.string() }) }),
);
export type MemberResult = InferResult<typeof MemberResult>;
