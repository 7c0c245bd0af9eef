import { attempt, err, getCause, ok, resultFunction } from "ts-result-zod";
import { expect, test, vi } from "vitest";
import * as z from "zod";
import { boom, explode } from "../support/results";
import { UserResult } from "../support/schemas";

const result = UserResult;

test.each([() => ok("Ada"), async () => ok("Ada")])(
  "the context's data reaches the handler, and no caller's does",
  async (context) => {
    const greet = resultFunction({ input: z.string(), result, context }, (greeting, { context }) =>
      ok({ name: `${greeting} ${context}` }),
    );
    expect(await greet("Hello", { context: "Mallory" })).toEqual(ok({ name: "Hello Ada" }));
  },
);

test("its failure is the outcome, stripped and with its cause, before the input is checked", async () => {
  const refinement = vi.fn();
  const context = () => attempt(explode, () => ({ ...err("FORBIDDEN"), token: "secret" }));
  const failure = await resultFunction(
    { input: z.any().refine(refinement), result, context },
    explode,
  )(1);
  expect([failure, getCause(failure)]).toStrictEqual([err("FORBIDDEN"), boom]);
  expect(refinement).not.toHaveBeenCalled();
});

test.each([
  ["an undeclared failure", () => err("OTHER"), "INVALID_RESULT", "onInvalid"],
  ["a throw", explode, "UNEXPECTED_ERROR", "onThrow"],
  ["no result", () => ({ user: "Ada" }), "UNEXPECTED_ERROR", "onThrow"],
])("%s from it is reported, and the handler does not run", async (_, context, code, hook) => {
  const [handler, report] = [vi.fn(), vi.fn()];
  expect((await resultFunction({ result, context, [hook]: report }, handler)()).code).toBe(code);
  expect(report).toHaveBeenCalledOnce();
  expect(handler).not.toHaveBeenCalled();
});
