import {
  andThen,
  attempt,
  err,
  getCause,
  map,
  mapError,
  ok,
  orElse,
  tap,
  tapError,
} from "ts-result-zod";
import { expect, test, vi } from "vitest";
import { boom, explode, inRange } from "../support/results";

const failure = err("LOW");

test("map and andThen change a success and skip a failure", () => {
  expect(map(ok(2), (n) => n * 10)).toEqual(ok(20));
  expect(andThen(ok(-1), inRange)).toEqual(failure);
  for (const fn of [map, andThen, tap]) expect(fn(failure, explode)).toBe(failure);
});

test("mapError, orElse and tapError skip a success", () => {
  const success = ok(1);
  for (const fn of [mapError, orElse, tapError]) expect(fn(success, explode)).toBe(success);
});

test("map keeps a returned result or undefined as data", () => {
  expect(map(ok(1), () => failure)).toEqual(ok(failure));
  expect(map(ok(1), () => {})).toStrictEqual(ok(undefined));
});

test("orElse by code handles only the codes it names", () => {
  const handlers = { HIGH: ({ details }) => ok(details.max) };
  expect(orElse(inRange(10), handlers)).toEqual(ok(9));
  expect(orElse(failure, handlers)).toBe(failure);
  expect(orElse(err("constructor"), handlers)).toEqual(err("constructor"));
});

test("a replaced failure keeps the cause, without marking a shared one", () => {
  const replaced = mapError(attempt(explode), () => failure);
  expect(replaced).toEqual(failure);
  expect(getCause(replaced)).toBe(boom);
  expect(getCause(failure)).toBeUndefined();
});

test("a replacement with a cause of its own keeps that one", () => {
  const replaced = orElse(attempt(explode), () => attempt(() => JSON.parse("{")));
  expect(getCause(replaced)).toBeInstanceOf(SyntaxError);
});

test.each([
  ["tap", tap, ok(1), 1],
  ["tapError", tapError, failure, failure],
])("%s waits for its effect and passes the result on", async (_, fn, result, seen) => {
  const finished = vi.fn();
  const effect = (value) => new Promise((done) => setTimeout(() => done(finished(value))));
  expect(await fn(result, effect)).toBe(result);
  expect(finished).toHaveBeenCalledExactlyOnceWith(seen);
});

test("exceptions from callbacks propagate", async () => {
  expect(() => map(ok(1), explode)).toThrow(boom);
  await expect(andThen(Promise.resolve(ok(1)), explode)).rejects.toBe(boom);
  await expect(tapError(failure, async () => explode())).rejects.toBe(boom);
});

test("another library's thenable comes out as a real promise", async () => {
  // biome-ignore lint/suspicious/noThenProperty: a thenable is the subject
  const thenable = (value) => ({ then: (resolve) => resolve(value) });
  for (const out of [map(thenable(ok(1)), (n) => n), map(ok(1), thenable)]) {
    expect(out).toBeInstanceOf(Promise);
    expect(await out).toEqual(ok(1));
  }
});

test("a value that is no result is a TypeError", () => {
  expect(() => map(5, String)).toThrow(
    new TypeError("map: Expected a result, but got 5: use ok() or err()"),
  );
  expect(() => andThen(ok(1), (n) => n)).toThrow(/use ok\(\) or err\(\)/);
  expect(() => mapError(failure, () => "text")).toThrow(/use ok\(\) or err\(\)/);
});
