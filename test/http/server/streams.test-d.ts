import { err, ok } from "ts-result-zod";
import {
  createClient,
  defineEndpoint,
  type fetchJson,
  type fetchResult,
  fetchStream,
  toHandler,
} from "ts-result-zod/http";
import { expectTypeOf, test } from "vitest";
import * as z from "zod";
import { resultOf, UserResult } from "../../support/schemas";

const base = { method: "GET", path: "/", result: UserResult } as const;
const names = defineEndpoint({ ...base, stream: true });
const name = defineEndpoint(base);

test("a stream's function gives an AsyncIterable of fetchResult's outcomes", () => {
  type Outcome = Awaited<ReturnType<typeof fetchResult<typeof UserResult>>>;
  const api = createClient({ names, name }, { baseUrl: "" });
  expectTypeOf(api.names()).toEqualTypeOf<AsyncIterable<Outcome>>();
  expectTypeOf(api.name()).toEqualTypeOf<Promise<Outcome>>();
});

test("fetchStream gives an AsyncIterable of fetchJson's outcomes", () => {
  type Outcome = Awaited<ReturnType<typeof fetchJson<z.ZodDate, "GONE">>>;
  expectTypeOf(fetchStream(z.date(), "", { errors: { 410: "GONE" } })).toEqualTypeOf<
    AsyncIterable<Outcome>
  >();
});

test("a stream's handler gives one, or a failure", () => {
  async function* all() {
    yield ok({ name: "Ada" });
    yield err("NOT_FOUND");
  }
  toHandler(names, async function* (_, { signal }) {
    expectTypeOf(signal).toEqualTypeOf<AbortSignal>();
    yield* all();
  });
  toHandler({ ...names, context: () => ok(1) }, async (_, { context }) =>
    context ? all() : err("FORBIDDEN"),
  );
  // @ts-expect-error: one success is no stream
  toHandler(names, () => ok({ name: "Ada" }));
  // @ts-expect-error: a wrong item
  toHandler(names, async function* () {
    yield ok({ name: 1 });
  });
  // @ts-expect-error: the endpoint is no stream
  toHandler(name, all);
});

test("a file's function gives a File", async () => {
  const get = defineEndpoint({ ...base, result: resultOf(z.file()) });
  toHandler(get, () => ok(new File([], "a")));
  const got = await createClient({ get }, { baseUrl: "" }).get();
  if (got.status !== "success") return;
  expectTypeOf(got.data).toExtend<File>();
  expectTypeOf(got.data).toEqualTypeOf<z.output<z.ZodFile>>();
});
