import { Hono } from "hono";
import ky from "ky";
import nodeFetch from "node-fetch";
import {
  err,
  type Failure,
  type InferResultError,
  ok,
  resultFunction,
  type Success,
  schemaResult,
  schemaResultError,
  schemaResultSuccess,
} from "ts-result-zod";
import {
  fetchErrors,
  fetchJson,
  fetchResult,
  getResponse,
  readResult,
  toOpenApiResponses,
  toResponse,
} from "ts-result-zod/http";
import { expectTypeOf, test } from "vitest";
import type { Either, Issues, Unexpected, User } from "../support/results";
import { isoDate, OrderResult, UserResult } from "../support/schemas";

type Http = { httpStatus: number; body: string };
type Client =
  | Failure<"NETWORK_ERROR">
  | Failure<"TIMEOUT">
  | Failure<"ABORTED">
  | Failure<"HTTP_ERROR", { httpStatus: number; body: string; code?: string | undefined }>
  | Failure<"INVALID_JSON">
  | Failure<"INVALID_RESULT", Issues>
  | Failure<"RESPONSE_TOO_LARGE">;
type Fetched = User | Client | Failure<"INVALID_INPUT", Issues> | Unexpected;

test("every outcome of the readers is typed", async () => {
  expectTypeOf(await fetchResult(UserResult, "")).toEqualTypeOf<Fetched>();
  expectTypeOf(await readResult(UserResult, new Response())).toEqualTypeOf<Fetched>();
  // @ts-expect-error: bare data is for fetchJson
  fetchResult(isoDate, "");
});

test("fetchJson adds the codes of its errors option", async () => {
  expectTypeOf(await fetchJson(isoDate, "")).toEqualTypeOf<Success<Date> | Client>();
  expectTypeOf(await fetchJson(isoDate, "", { errors: { 404: "A", 410: "B" } })).toEqualTypeOf<
    Success<Date> | Client | Failure<"A", Http> | Failure<"B", Http>
  >();
});

test("a rule with a schema types the body, and the released type arguments still fit", async () => {
  const errors = {
    404: "A",
    402: { code: "B", body: isoDate },
    409: { code: "C", body: UserResult },
  } as const;
  type Out =
    Success<Date> | Client | Failure<"A", Http> | Failure<"B", { httpStatus: number; body: Date }>;
  expectTypeOf(
    await fetchJson(isoDate, "", { errors: { 404: "A", 402: { code: "B", body: isoDate } } }),
  ).toEqualTypeOf<Out>();
  expectTypeOf(await fetchJson(isoDate, "", { errors })).toEqualTypeOf<
    Out | Failure<"C", { httpStatus: number; body: User }>
  >();
  expectTypeOf(
    await fetchJson<typeof isoDate, "A">(isoDate, "", { errors: { 404: "A" } }),
  ).toEqualTypeOf<Success<Date> | Client | Failure<"A", Http>>();
  // @ts-expect-error: a rule without its schema
  fetchJson(isoDate, "", { errors: { 402: { code: "B" } } });
  expectTypeOf(getResponse(ok())).toEqualTypeOf<Response | undefined>();
});

test("fetch, ky, node-fetch and Hono's client all fit options.fetch", async () => {
  fetchResult(UserResult, "", { fetch: nodeFetch });
  fetchResult(UserResult, "", { fetch: (input, init) => fetch(input, init) });
  readResult(UserResult, await nodeFetch(""));
  for (const client of [fetch, ky, new Hono().request])
    fetchResult(UserResult, "", { fetch: client });
  // @ts-expect-error: gives no Response
  fetchResult(UserResult, "", { fetch: async () => "" });
});

test("fetchErrors spreads into a map, and each of its codes has a status", () => {
  const relay = schemaResult(schemaResultSuccess(), schemaResultError({ ...fetchErrors }));
  expectTypeOf<InferResultError<typeof relay>>().toEqualTypeOf<Client>();
  toResponse(relay, ok());
});

test("toResponse takes the schema's results and resultFunction's", async () => {
  const fn = resultFunction({ result: UserResult }, () => err("NOT_FOUND"));
  expectTypeOf(toResponse(UserResult, await fn())).toEqualTypeOf<Response>();
  expectTypeOf(toResponse(UserResult, fn())).toEqualTypeOf<Promise<Response>>();
  expectTypeOf(toResponse(UserResult, {} as Either<User>)).toEqualTypeOf<Either<Response>>();
  expectTypeOf(toResponse(UserResult, JSON.parse(""))).toEqualTypeOf<Response>();
  toResponse(UserResult, { status: "error", code: "NOT_FOUND", message: "" });
  // @ts-expect-error: undeclared code
  toResponse(UserResult, err("OTHER"));
});

test("a code with no status does not compile", () => {
  const result = err("NOT_FOUND");
  toResponse(OrderResult, result, { httpStatus: { OUT_OF_STOCK: 409 } });
  toOpenApiResponses(OrderResult, { httpStatus: { OUT_OF_STOCK: 409 } });
  // @ts-expect-error: OUT_OF_STOCK has none
  toResponse(OrderResult, result);
  // @ts-expect-error: OUT_OF_STOCK has none
  toResponse(OrderResult, result, { httpStatus: { success: 201 } });
  // @ts-expect-error: OUT_OF_STOCK has none
  toOpenApiResponses(OrderResult);
});
