import { all, gen, step } from "ts-result-zod/flow";
import {
  fetchErrors,
  getResultData,
  type InferResult,
  ok,
  parseResultJson,
  schemaResult,
  schemaResultError,
  schemaResultSuccess,
  stringifyResult,
} from "ts-result-zod/lite";
import * as z from "zod";
import { Book, Loan, loanErrors, Member, Page } from "./schemas";
import { api } from "./session";
import { localStorage } from "./storage";

// A front end's service layer, on the lite and flow items alone. `api` is the client of whoever is signed in.

export { signIn, signOut } from "./session";

export function getMember() {
  return api.json(Member, "/me");
}

export function listLoans() {
  return api.json(z.array(Loan), "/loans");
}

export function getAccount() {
  return all({ member: getMember(), loans: listLoans() });
}

export function searchBooks(text: string) {
  return gen(async function* () {
    let page = yield* step(api.json(Page, "/books", { query: { text } }));
    const books = [...page.books];
    while (page.next) {
      page = yield* step(api.json(Page, page.next));
      books.push(...page.books);
    }
    return books;
  });
}

const BookResult = schemaResult(
  schemaResultSuccess(Book),
  schemaResultError(["NO_BOOK", "SIGNED_OUT", fetchErrors]),
);

export async function getBook(id: number): Promise<InferResult<typeof BookResult>> {
  const path = `/books/${id}`;
  const cached = parseResultJson(BookResult, localStorage.getItem(path));
  if (cached.status === "success") return cached;
  const book = await api.json(Book, path, { errors: { 404: "NO_BOOK" } });
  if (book.status === "success") localStorage.setItem(path, stringifyResult(BookResult, book));
  return book;
}

export const BorrowResult = schemaResult(
  schemaResultSuccess(z.object({ book: Book, loan: Loan })),
  schemaResultError([getResultData(BookResult).errors, loanErrors]),
);

export async function borrow(bookId: number): Promise<InferResult<typeof BorrowResult>> {
  const book = await getBook(bookId);
  if (book.status === "error") return book;
  const loan = await api.json(Loan, "/loans", { json: { bookId }, errors: { 409: loanErrors } });
  return loan.status === "error" ? loan : ok({ book: book.data, loan: loan.data });
}

export function giveBack(loanId: number) {
  return api.json(z.null(), `/loans/${loanId}`, { method: "DELETE", errors: { 404: "NO_LOAN" } });
}
