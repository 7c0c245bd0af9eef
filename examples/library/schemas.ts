import { jsonDate } from "ts-result-zod/lite";
import * as z from "zod";

// What the API of a lending library sends.

export const Book = z.object({ id: z.int(), title: z.string() });
export const Loan = z.object({ id: z.int(), bookId: z.int(), dueAt: jsonDate });
export const Member = z.object({ name: z.string(), joinedAt: jsonDate });
export const Page = z.object({ books: z.array(Book), next: z.string().nullable() });

export const loanErrors = {
  ON_LOAN: z.object({ type: z.literal("on-loan"), dueAt: jsonDate }),
  LOAN_LIMIT: z.object({ type: z.literal("loan-limit"), limit: z.int() }),
};
