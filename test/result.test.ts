import { err, getCause, isError, isResult, isSuccess, ok } from "ts-result-zod";
import { expect, test } from "vitest";

test("ok holds its data, and null when given none", () => {
  expect(ok(0)).toStrictEqual({ status: "success", data: 0 });
  expect(ok()).toStrictEqual({ status: "success", data: null });
  expect(ok(undefined)).toStrictEqual({ status: "success", data: undefined });
});

test("err defaults its message to the code, and has details only when given", () => {
  expect(err("A")).toStrictEqual({ status: "error", code: "A", message: "A" });
  expect(err("A", "")).toStrictEqual({ status: "error", code: "A", message: "" });
  expect(err("A", undefined, null)).toStrictEqual({ ...err("A"), details: null });
});

test("the guards tell the branches apart", () => {
  expect([ok(), err("A")].map(isSuccess)).toEqual([true, false]);
  expect([ok(), err("A")].map(isError)).toEqual([false, true]);
});

test("isResult accepts literals and refuses near misses", () => {
  expect(isResult({ status: "success", data: undefined })).toBe(true);
  expect(isResult({ status: "error", code: "A", message: "" })).toBe(true);
  const nearMisses = [
    null,
    undefined,
    "success",
    [],
    { status: "success", id: 1 },
    { status: "error", message: "no code" },
    { status: "error", code: 404, message: "" },
    { status: "error", code: "A" },
    { status: "pending" },
  ];
  expect(nearMisses.filter(isResult)).toEqual([]);
});

test("a failure that the user made has no cause", () => {
  expect(getCause(err("A"))).toBeUndefined();
});
