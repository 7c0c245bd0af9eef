import {
  compose,
  err,
  type Failure,
  gen,
  ok,
  resultFunction,
  schemaResult,
  schemaResultError,
  schemaResultSuccess,
  step,
} from "ts-result-zod";
import { defineEndpoint, toHandler, toRouter } from "ts-result-zod/http";
import { expectTypeOf, test } from "vitest";
import * as z from "zod";

type User = { name: string };
type Member = { user: User; role: "admin" | "member" };

const input = z.object({ orgId: z.int(), id: z.int() });
const result = schemaResult(
  schemaResultSuccess(),
  schemaResultError(["UNAUTHORIZED", "FORBIDDEN"]),
);
const remove = defineEndpoint({ method: "DELETE", path: "/:orgId/:id", input, result });
const list = defineEndpoint({ method: "GET", path: "/", result });

declare const user: User | undefined;
declare const found: Member | undefined;
const context = () => (user ? ok(user) : err("UNAUTHORIZED"));
const member = async (_: { orgId: number }, _extra: { context: User }) =>
  found ? ok(found) : err("FORBIDDEN");
const admin = compose(member, (who) => (who.role === "admin" ? ok(who) : err("FORBIDDEN")));
const done = () => ok();

test("an inline guard knows its arguments, and the handler its data", () => {
  toHandler(
    {
      ...remove,
      context,
      guard(given, extra) {
        expectTypeOf(given).toEqualTypeOf<{ orgId: number; id: number }>();
        expectTypeOf(extra).toEqualTypeOf<{ context: User; request: Request; headers: Headers }>();
        return given.id ? ok(given.id) : err("FORBIDDEN");
      },
      onResult: (_, about) => expectTypeOf(about.context).toEqualTypeOf<User | undefined>(),
    },
    (_, extra) => {
      expectTypeOf(extra.context).toEqualTypeOf<number>();
      return ok();
    },
  );
  resultFunction(
    { input, result, context, guard: (_, extra) => ok(extra.context.name) },
    (_, extra) => {
      expectTypeOf(extra).toEqualTypeOf<{ context: string }>();
      return ok();
    },
  );
});

test("a guard may be shared, composed or written with gen, and may guard a stream", () => {
  toHandler({ ...remove, context, guard: member }, (_, extra) => {
    expectTypeOf(extra.context).toEqualTypeOf<Member>();
    return ok();
  });
  toHandler({ ...remove, stream: true, context, guard: admin }, async function* (_, extra) {
    expectTypeOf(extra.context).toEqualTypeOf<Member>();
    yield ok();
  });
  const guard = (...args: Parameters<typeof member>) =>
    gen(async function* () {
      return (yield* step(admin(...args))).user;
    });
  const call = resultFunction({ input, result, context, guard }, (_, extra) => {
    expectTypeOf(extra.context).toEqualTypeOf<User>();
    return ok();
  });
  expectTypeOf(call).parameters.toEqualTypeOf<[{ orgId: number; id: number }]>();
});

test("a guard whose needs are not met, or that gives something else, is refused", () => {
  const undeclared = (): Failure<"TYPO"> => err("TYPO");
  // @ts-expect-error: there is no context.
  toHandler({ ...remove, guard: member }, done);
  // @ts-expect-error: the context is no user.
  toHandler({ ...remove, context: () => ok(1), guard: admin }, done);
  // @ts-expect-error: there is no input.
  toHandler({ ...list, context, guard: admin }, done);
  // @ts-expect-error: the input has no orgId.
  resultFunction({ input: input.pick({ id: true }), result, context, guard: member }, done);
  // @ts-expect-error: there is no context.
  resultFunction({ input, result, guard: member }, done);
  // @ts-expect-error: there is no request in the process.
  resultFunction({ result, guard: (_: undefined, _extra: { request: Request }) => ok() }, done);
  // @ts-expect-error: a boolean is no result.
  toHandler({ ...remove, guard: () => false }, done);
  // @ts-expect-error: nor is nothing.
  toHandler({ ...remove, guard: async () => {} }, done);
  // @ts-expect-error: the code is not declared.
  toHandler({ ...remove, guard: undeclared }, done);
});

test("a handler cannot ask for a context that nothing gives", () => {
  const asking = (_: unknown, _extra: { context: User }) => ok();
  toHandler({ ...remove, context }, asking);
  // @ts-expect-error: there is none.
  toHandler(remove, asking);
  // @ts-expect-error: the guard has replaced it.
  toHandler({ ...remove, context, guard: member }, asking);
  // @ts-expect-error: there is none.
  resultFunction({ input, result }, asking);
});

test("a router needs a handler for each of its endpoints", () => {
  const handlers = { remove: toHandler(remove, done), list: toHandler(list, done) };
  toRouter(handlers, { endpoints: { remove, list }, context });
  toRouter(handlers, { endpoints: { remove } });
  // @ts-expect-error: list has none.
  toRouter({ remove: handlers.remove }, { endpoints: { remove, list } });
  // @ts-expect-error: a context gives a result.
  toRouter(handlers, { context: () => true });
});
