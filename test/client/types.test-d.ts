import type {
  Failure,
  FetchCallOptions,
  FetchClient,
  FetchClientOptions,
  FetchFailure,
  InferResult,
  Result,
} from "ts-result-zod/lite";
import {
  createFetch,
  err,
  fetchErrors,
  jsonDate,
  ok,
  schemaResult,
  schemaResultError,
  schemaResultSuccess,
} from "ts-result-zod/lite";
import { expectTypeOf, test } from "vitest";
import * as z from "zod";

type CodeOf<Pending> = Extract<Awaited<Pending>, Failure>["code"];
type OwnCodes<Pending> = Exclude<CodeOf<Pending>, FetchFailure["code"]>;

const Loan = z.object({ id: z.int(), dueAt: jsonDate });
const loanErrors = {
  ON_LOAN: z.object({ dueAt: jsonDate }),
  LOAN_LIMIT: z.object({ limit: z.int() }),
};
const api = createFetch({ baseUrl: "/api", errors: { 401: "SIGNED_OUT" } });
const LoanResult = schemaResult(
  schemaResultSuccess(Loan),
  schemaResultError(["SIGNED_OUT", loanErrors, fetchErrors]),
);

test("a call has exactly its data, its codes and their details", async () => {
  const loan = await api.json(Loan, "/", { errors: { 404: "GONE", 409: loanErrors } });
  expectTypeOf(loan).toEqualTypeOf<
    Result<
      { id: number; dueAt: Date },
      | Failure<"SIGNED_OUT">
      | Failure<"GONE">
      | Failure<"ON_LOAN", { dueAt: Date }>
      | Failure<"LOAN_LIMIT", { limit: number }>
      | FetchFailure
    >
  >();
  const plain = createFetch({ baseUrl: "/" }).json(z.int(), "/");
  expectTypeOf(plain).toEqualTypeOf<Promise<Result<number, FetchFailure>>>();
});

test("a call's rule replaces the client's for that status, unless it may be undefined", () => {
  const replaced = api.json(Loan, "/", { errors: { 401: "WRONG_PASSWORD" } });
  expectTypeOf<OwnCodes<typeof replaced>>().toEqualTypeOf<"WRONG_PASSWORD">();
  const maybe = api.json(Loan, "/", { errors: { 401: Math.random() ? "OTHER" : undefined } });
  expectTypeOf<OwnCodes<typeof maybe>>().toEqualTypeOf<"OTHER" | "SIGNED_OUT">();
});

test("a call whose rules may be missing keeps the client's codes", () => {
  const errors = { 401: "OTHER" } as const;
  const flag = Math.random() > 0.5;
  const unset = api.json(Loan, "/", { errors: flag ? errors : undefined });
  const leftOut = api.json(Loan, "/", flag ? { errors } : {});
  const spread = api.json(Loan, "/", { ...(flag && { errors }) });
  expectTypeOf<OwnCodes<typeof unset>>().toEqualTypeOf<"OTHER" | "SIGNED_OUT">();
  expectTypeOf<OwnCodes<typeof leftOut>>().toEqualTypeOf<"OTHER" | "SIGNED_OUT">();
  expectTypeOf<OwnCodes<typeof spread>>().toEqualTypeOf<"OTHER" | "SIGNED_OUT">();
});

test("a mock of the client may give the client's codes, and an annotation cannot hide them", () => {
  const client = createFetch({ baseUrl: "/", errors: { 401: "SIGNED_OUT", "5xx": "DOWN" } });
  const mock: typeof client = { json: async () => err("DOWN"), result: async () => err("TIMEOUT") };
  // @ts-expect-error: the client has no such code.
  const wrong: typeof client.json = async () => err("GONE");
  // @ts-expect-error: this type has no rules, but the client still gives its codes.
  const hidden: FetchClient = client;
  expectTypeOf([mock, wrong, hidden]).toBeArray();
});

test("a call fits the result of a schema from the same map, and a mock needs only the code", () => {
  type Borrow = () => Promise<InferResult<typeof LoanResult>>;
  const borrow: Borrow = () =>
    api.json(Loan, "/", { json: { id: 1 }, errors: { 409: loanErrors } });
  // @ts-expect-error: the schema lacks this code.
  const wrong: Borrow = () => api.json(Loan, "/", { errors: { 404: "GONE" } });
  const find = () => api.json(Loan, "/", { errors: { 404: "GONE" } });
  const mock: typeof find = async () => err("GONE");
  expectTypeOf([borrow, wrong, mock]).toBeArray();
});

test("api.result adds the rules and the built-in failures, and no functionErrors", () => {
  const Found = schemaResult(schemaResultSuccess(Loan), schemaResultError(["GONE"]));
  const found = api.result(Found, "/", { errors: { "5xx": "DOWN" } });
  expectTypeOf<OwnCodes<typeof found>>().toEqualTypeOf<"GONE" | "DOWN" | "SIGNED_OUT">();
  // @ts-expect-error: this schema is for api.result.
  void api.json(Found, "/");
  // @ts-expect-error: this schema is for api.json.
  void api.result(Loan, "/");
});

test("the failure of a refresh is in the type of each call", () => {
  const client = createFetch({
    baseUrl: "/",
    auth: {
      token: async () => localStorage.getItem("token"),
      async refresh(stale) {
        expectTypeOf(stale).toEqualTypeOf<string | null>();
        return stale ? ok("new") : err("EXPIRED");
      },
    },
  });
  const loan = client.json(Loan, "/");
  expectTypeOf<OwnCodes<typeof loan>>().toEqualTypeOf<"EXPIRED">();
  createFetch({ baseUrl: "/", auth: { refresh: () => api.json(z.void(), "/refresh") } });
  createFetch({ baseUrl: "/", auth: { token: () => "a", refresh: (stale: string) => ok(stale) } });
  // @ts-expect-error: a refresh returns a result.
  createFetch({ baseUrl: "/", auth: { refresh: async () => "new" } });
  // @ts-expect-error: its data is the token alone.
  createFetch({ baseUrl: "/", auth: { refresh: async () => ok({ token: "new" }) } });
});

test("the client and its options can be wrapped", () => {
  const get = <S extends z.ZodType, const Rules = never>(
    schema: S,
    path: string,
    options?: FetchCallOptions<Rules>,
  ) => api.json(schema, path, { ...options, credentials: "include" });
  const loan = get(Loan, "/", { errors: { 404: "GONE" } });
  expectTypeOf<OwnCodes<typeof loan>>().toEqualTypeOf<"GONE" | "SIGNED_OUT">();

  const data = <T>(schema: z.ZodType<T>): Promise<Result<T>> =>
    api.json(schema, "/", { errors: { 404: "GONE" } });
  const orCode = <Code extends string>(code: Code) =>
    api.json(Loan, "/", { errors: { 404: code } });
  const gone = orCode("GONE");
  expectTypeOf<OwnCodes<typeof gone>>().toEqualTypeOf<"GONE" | "SIGNED_OUT">();
  const logged: typeof api.json = (schema, path, options) => api.json(schema, path, options);
  const make = (options: FetchClientOptions): FetchClient => createFetch(options);
  expectTypeOf(api).toEqualTypeOf<FetchClient<{ readonly 401: "SIGNED_OUT" }>>();
  expectTypeOf([data, logged, make]).toBeArray();

  interface Search {
    page: number;
  }
  const query: Search = { page: 1 };
  void api.json(JSON.parse(""), "/", { query, headers: { a: undefined }, fetch });
});

test("a wrong option does not compile", () => {
  const variable = { 404: "GONE" };
  // @ts-expect-error: its codes are no literals.
  void api.json(Loan, "/", { errors: variable });
  // @ts-expect-error: a success has no rule.
  void api.json(Loan, "/", { errors: { 200: "OK" } });
  // @ts-expect-error: this takes only a map.
  void api.json(Loan, "/", { errors: { "2xx": "FAILED" } });
  // @ts-expect-error: the code is built in.
  void api.json(Loan, "/", { errors: { 408: "TIMEOUT" } });
  // @ts-expect-error: a map needs schemas.
  void api.json(Loan, "/", { errors: { 404: { GONE: null } } });
  // @ts-expect-error: a schema needs a code.
  void api.json(Loan, "/", { errors: { 404: Loan } });
  // @ts-expect-error: null is no rule.
  void api.json(Loan, "/", { errors: { 404: null } });
  // @ts-expect-error: this is the form of fetchJson.
  void api.json(Loan, "/", { errors: { 404: { code: "GONE", body: Loan } } });
  // @ts-expect-error: only the client's headers may be a function.
  void api.json(Loan, "/", { headers: () => ({}) });
  // @ts-expect-error: a query is flat.
  void api.json(Loan, "/", { query: { a: { b: 1 } } });
  // @ts-expect-error: this belongs to the client.
  void api.json(Loan, "/", { auth: {} });
  // @ts-expect-error: the variable may be unset.
  createFetch({ baseUrl: localStorage.getItem("url") });
  // @ts-expect-error: this belongs to a call.
  createFetch({ baseUrl: "/", json: 1 });
});
