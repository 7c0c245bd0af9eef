import {
  err,
  type InferResult,
  type InferResultErrorCode,
  ok,
  resultFunction,
  schemaResult,
  schemaResultError,
  schemaResultSuccess,
} from "ts-result-zod";
import { createClient, defineEndpoint, toHandler } from "ts-result-zod/http";
import { expectTypeOf, test } from "vitest";
import * as z from "zod";

const signedIn = <D extends z.ZodType, const C extends string = never>(data: D, ...codes: C[]) =>
  schemaResult(schemaResultSuccess(data), schemaResultError(["UNAUTHORIZED", ...codes]));

const signedInWith = <D extends z.ZodType, const M extends Record<string, z.ZodType | null>>(
  data: D,
  errors: M,
) => schemaResult(schemaResultSuccess(data), schemaResultError({ UNAUTHORIZED: null, ...errors }));

test("a helper adds a code to a list, and the codes stay exact", () => {
  const Name = signedIn(z.string(), "NOT_FOUND", "CONFLICT");
  expectTypeOf<InferResult<typeof Name>>().toEqualTypeOf<
    | { status: "success"; data: string }
    | { status: "error"; code: "UNAUTHORIZED" | "NOT_FOUND" | "CONFLICT"; message: string }
  >();
  const Alone = signedIn(z.string());
  expectTypeOf<InferResultErrorCode<typeof Alone>>().toEqualTypeOf<"UNAUTHORIZED">();
});

test("a helper adds a code to a map, and the details stay exact", () => {
  const Name = signedInWith(z.string(), { LOW: z.int() });
  expectTypeOf<InferResult<typeof Name>>().toEqualTypeOf<
    | { status: "success"; data: string }
    | { status: "error"; code: "UNAUTHORIZED"; message: string }
    | { status: "error"; code: "LOW"; message: string; details: number }
  >();
});

test("a helper may define the endpoint too", async () => {
  const getOne = <D extends z.ZodType, const C extends string>(data: D, ...codes: C[]) =>
    defineEndpoint({
      method: "GET",
      path: "/things/:id",
      input: z.object({ id: z.int(), like: data }),
      result: signedIn(data, ...codes),
      httpStatus: { success: 203 },
    });
  const get = getOne(z.date(), "NOT_FOUND");
  const got = await createClient({ get }, { baseUrl: "" }).get({ id: 1, like: new Date() });
  if (got.status === "success") expectTypeOf(got.data).toEqualTypeOf<Date>();
  toHandler(get, ({ like }) => ok(like));
  // @ts-expect-error: undeclared code
  toHandler(get, () => err("CONFLICT"));
});

test("a code without a status is refused while the data is a type parameter", () => {
  <D extends z.ZodType>(data: D) =>
    // @ts-expect-error: CLOSED has no status
    defineEndpoint({ method: "GET", path: "/", result: signedIn(data, "CLOSED") });
});

test("a client's function needs no argument where every field is optional", () => {
  const result = schemaResultSuccess(z.string());
  const get = <I extends z.ZodType>(input: I) =>
    defineEndpoint({ method: "GET", path: "/", input, result });
  const [list, find] = [get(z.object({ q: z.string().optional() })), get(z.object({ q: z.int() }))];
  const api = createClient({ list, find }, { baseUrl: "" });
  api.list();
  api.list(undefined, { timeoutMs: 1 });
  // @ts-expect-error: q is required
  api.find();
});

test("resultFunction's handler may refuse its input", () => {
  const result = signedIn(z.string());
  const issues = [{ path: ["name"], message: "Taken" }];
  resultFunction({ result }, () => err("INVALID_INPUT", "Taken", { issues }));
  // @ts-expect-error: the issues are missing
  resultFunction({ result }, () => err("INVALID_INPUT", "Taken"));
});

test("a helper with generic codes may give a context, and a handler that returns them", async () => {
  const context = async () => (Math.random() ? ok("ada") : err("UNAUTHORIZED"));
  function action<const C extends string>(codes: C[], code: C) {
    const result = schemaResult(
      schemaResultSuccess(z.string()),
      schemaResultError(["UNAUTHORIZED", ...codes]),
    );
    // @ts-expect-error: undeclared code
    resultFunction({ context: () => err("FORBIDDEN"), result }, () => ok(""));
    return resultFunction({ context, result }, (_, { context }) =>
      context ? ok(context) : err(code),
    );
  }
  const outcome = await action(["TAKEN"], "TAKEN")();
  if (outcome.status === "success") return;
  expectTypeOf(outcome.code).toEqualTypeOf<
    "UNAUTHORIZED" | "TAKEN" | "INVALID_INPUT" | "INVALID_RESULT" | "UNEXPECTED_ERROR"
  >();
});
