import { attempt, err, getCause, ok, toStatusTuple, toTuple } from "ts-result-zod";
import { expect, test } from "vitest";
import { boom } from "../support/results";

test("toTuple sets exactly one side", () => {
  expect(toTuple(ok(0))).toEqual([null, 0]);
  expect(toTuple(err("A"))).toEqual([err("A"), null]);
});

test("toTuple of attempt handles a promise that rejects", async () => {
  const [error, data] = await toTuple(attempt(Promise.reject(boom)));
  expect([getCause(error), data]).toEqual([boom, null]);
});

test("toStatusTuple covers the four states", async () => {
  expect(toStatusTuple({ status: "idle" })).toEqual(["idle", null]);
  expect(toStatusTuple({ status: "pending" })).toEqual(["pending", null]);
  expect(toStatusTuple(ok())).toEqual(["success", null]);
  expect(toStatusTuple(ok(1))).toEqual(["success", 1]);
  expect(await toStatusTuple(Promise.resolve(err("A")))).toEqual(["error", err("A")]);
});
