import * as z from "zod";
import {
  type InferResult,
  schemaResult,
  schemaResultError,
  schemaResultSuccess,
} from "@/lib/result";
import { defineEndpoint } from "@/lib/result/http";

export const Topic = z.enum(["maths", "engines", "poetry"]);

export const NewMember = z.object({
  handle: z.string().regex(/^[a-z0-9]{3,20}$/, "Use 3 to 20 lowercase letters or digits."),
  email: z.email("Enter an email address."),
  topics: z.array(Topic).min(1, "Pick at least one topic."),
  bio: z
    .file()
    .max(1000, "Keep it under 1 KB.")
    .mime("text/plain", "Choose a text file.")
    .optional(),
});

// A Date in the program, and an ISO string in JSON.
const date = z.codec(z.iso.datetime(), z.date(), {
  decode: (text) => new Date(text),
  encode: (value) => value.toISOString(),
});

/** Types the server action, the route handler and the client. No email is declared, so none leaves. */
export const MemberResult = schemaResult(
  schemaResultSuccess(
    z.object({ handle: z.string(), topics: z.array(Topic), bio: z.string(), joinedAt: date }),
  ),
  schemaResultError({ NOT_FOUND: null, HANDLE_TAKEN: z.object({ suggestion: z.string() }) }),
);
export type MemberResult = InferResult<typeof MemberResult>;

/** The route handler and the look-up form both follow from this. */
export const getMember = defineEndpoint({
  method: "GET",
  path: "/members/:handle",
  input: z.object({ handle: z.string() }),
  result: MemberResult,
  httpStatus: { HANDLE_TAKEN: 409 },
});
