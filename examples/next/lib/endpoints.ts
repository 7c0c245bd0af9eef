import * as z from "zod";
import { schemaResult, schemaResultError, schemaResultSuccess } from "@/lib/result";
import { defineEndpoint } from "@/lib/result/http";

/** No email is declared, so none leaves the server. */
export const Member = z.object({
  handle: z.string(),
  born: z.date(),
  bio: z.string(),
  newsletter: z.boolean(),
});

// Bytes that are not UTF-8 are read as U+FFFD, and UTF-16 has NUL bytes.
const isUtf8 = async (file: File) => !/[\0\uFFFD]/.test(await file.text());

export const NewMember = z.object({
  handle: z.string().regex(/^[a-z0-9]{3,20}$/, "Use 3 to 20 lowercase letters or digits."),
  email: z.email("Enter an email address."),
  born: z
    .date("Enter a date.")
    .refine(
      (born) => born.getUTCFullYear() >= 1800 && born <= new Date(),
      "Enter a date between 1800 and today.",
    ),
  bio: z
    .file()
    .max(1000, "Keep it under 1 KB.")
    .mime("text/plain", "Choose a text file.")
    .refine(isUtf8, "Save the file as UTF-8, and choose it again.")
    .optional(),
  newsletter: z.boolean(),
});

/** The result of anything that needs a signed-in user. */
export const signedIn = <D extends z.ZodType, const C extends string = never>(
  data: D,
  ...codes: C[]
) => schemaResult(schemaResultSuccess(data), schemaResultError(["UNAUTHORIZED", ...codes]));

export const endpoints = {
  listMembers: defineEndpoint({
    method: "GET",
    path: "/members",
    input: z.object({ after: z.string().nullable() }),
    result: signedIn(
      z.object({ members: z.array(Member), total: z.int(), next: z.string().nullable() }),
    ),
    openApi: { summary: "List the members, newest first" },
  }),
  exportMembers: defineEndpoint({
    method: "GET",
    path: "/members.csv",
    result: signedIn(z.file().mime("text/csv")),
    openApi: { summary: "Download the members" },
  }),
  getOrder: defineEndpoint({
    method: "GET",
    path: "/orders/:id",
    input: z.object({ id: z.int() }),
    result: signedIn(z.object({ id: z.int(), item: z.string() }), "NOT_FOUND", "FORBIDDEN"),
    openApi: { summary: "Read an order of your own" },
  }),
  sendNewsletter: defineEndpoint({
    method: "POST",
    path: "/newsletters",
    // With a JSON body, no other site's page can send this for a signed-in user.
    input: z.object({ subject: z.string().min(1) }),
    result: signedIn(z.object({ sent: z.int(), total: z.int() })),
    stream: true,
    openApi: { summary: "Send a newsletter, and follow its progress" },
  }),
};
