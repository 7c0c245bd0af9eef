import { all, gen, map, step, tap } from "ts-result-zod/flow";
import {
  createFetch,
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
import { Book, Loan, loanErrors, Member, Page, Session } from "./schemas";
import { baseUrl } from "./server";

// A front end's service layer, on the lite and flow items alone. The two maps stand for localStorage.

const session = new Map<"token", string>();
const cache = new Map<string, string>();

// Signing in and refreshing have a client of their own, which never tries to refresh.
const authApi = createFetch({ baseUrl });
const api = createFetch({
  baseUrl,
  retries: 2,
  errors: { 401: "SIGNED_OUT" },
  auth: { token: () => session.get("token"), refresh: renewToken },
});

function keepToken({ token }: z.output<typeof Session>): string {
  session.set("token", token);
  return token;
}

function renewToken(token: string | undefined) {
  const errors = { 401: "SIGNED_OUT" } as const;
  return map(authApi.json(Session, "/sessions/renew", { json: { token }, errors }), keepToken);
}

export function signIn(name: string, password: string) {
  const errors = { 401: "WRONG_PASSWORD" } as const;
  return map(authApi.json(Session, "/sessions", { json: { name, password }, errors }), keepToken);
}

export function signOut() {
  return tap(api.json(z.null(), "/sessions", { method: "DELETE" }), () => session.clear());
}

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
  const cached = parseResultJson(BookResult, cache.get(path));
  if (cached.status === "success") return cached;
  const book = await api.json(Book, path, { errors: { 404: "NO_BOOK" } });
  if (book.status === "success") cache.set(path, stringifyResult(BookResult, book));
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
