import { Hono } from "hono";
import { hc } from "hono/client";
import ky from "ky";
import { createClient, fetchStream } from "ts-result-zod/http";
import type { Failure, FetchFailure, InferResult, Result } from "ts-result-zod/lite";
import {
  createFetch,
  err,
  fetchErrors,
  fromResponse,
  schemaResult,
  schemaResultError,
  schemaResultSuccess,
  toFetch,
  validateResponse,
} from "ts-result-zod/lite";
import { expectTypeOf, test } from "vitest";
import * as z from "zod";

const User = z.object({ name: z.string() });
const Wait = z.object({ seconds: z.int() });
const busy = {
  BUSY: fromResponse(Wait, ({ headers }) => ({ seconds: Number(headers.get("retry-after")) })),
};
const UserResult = schemaResult(schemaResultSuccess(User), schemaResultError([busy, fetchErrors]));
const api = createFetch({ baseUrl: "/" });

test("validateResponse has the types of api.json", async () => {
  const user = await validateResponse(User, fetch("/"), { errors: { 404: "GONE", 429: busy } });
  expectTypeOf(user).toEqualTypeOf<
    Result<{ name: string }, Failure<"GONE"> | Failure<"BUSY", { seconds: number }> | FetchFailure>
  >();
  expectTypeOf(user).toEqualTypeOf(
    await api.json(User, "/", { errors: { 404: "GONE", 429: busy } }),
  );
  expectTypeOf(validateResponse(z.int(), ky("/"))).toEqualTypeOf<
    Promise<Result<number, FetchFailure>>
  >();

  const app = new Hono().get("/me", (c) => c.json({ name: "Ada" }));
  const load = (): Promise<InferResult<typeof UserResult>> =>
    validateResponse(User, hc<typeof app>("/").me.$get(), { errors: { 429: busy } });
  const generic = <T>(schema: z.ZodType<T>): Promise<Result<T>> =>
    validateResponse(schema, new Response());
  expectTypeOf([load, generic]).toBeArray();
});

test("its wrong uses do not compile", () => {
  // @ts-expect-error: this schema is for readResult.
  void validateResponse(UserResult, fetch("/"));
  // @ts-expect-error: this is a URL, and no response.
  void validateResponse(User, "/me");
  // @ts-expect-error: this is the reply of axios.
  void validateResponse(User, { data: {}, status: 200, headers: {} });
  // @ts-expect-error: the signal belongs to the request.
  void validateResponse(User, fetch("/"), { timeoutMs: 1 });
  // @ts-expect-error: a success has no rule.
  void validateResponse(User, fetch("/"), { errors: { 200: "OK" } });
});

test("fromResponse keeps the type of its schema", () => {
  expectTypeOf(busy.BUSY).toEqualTypeOf(Wait);
  fromResponse(Wait, (response, body) => {
    expectTypeOf([response, body] as const).toEqualTypeOf<readonly [Response, unknown]>();
  });
});

test("toFetch takes any client, and fits wherever a fetch does", () => {
  const send = toFetch(
    createFetch({ baseUrl: "/", errors: { 401: "OUT" }, auth: { refresh: () => err("NO") } }),
  );
  expectTypeOf(send).toExtend<typeof fetch>();
  void [
    fetchStream(User, "/", { fetch: send }),
    createClient({}, { baseUrl: "", fetch: send }),
    ky.create({ fetch: send }),
  ];
  // @ts-expect-error: it needs the client, and not its method.
  toFetch(api.json);
});

test("retryPolicy gets a FetchFailure, and gives a wait", () => {
  void api.json(User, "/", {
    retryPolicy({ tries, failure, response, delayMs }) {
      expectTypeOf(failure).toEqualTypeOf<FetchFailure>();
      expectTypeOf(response).toEqualTypeOf<Response | undefined>();
      return tries > 1 ? undefined : delayMs;
    },
  });
  // @ts-expect-error: it gives milliseconds, and no yes or no.
  createFetch({ baseUrl: "/", retryPolicy: () => true });
  // @ts-expect-error: it is sync.
  createFetch({ baseUrl: "/", retryPolicy: async () => 1 });
});
