import { err, gen, ok, step } from "ts-result-zod";
import { describe, expect, test } from "vitest";
import { boom, explode, inRange } from "../support/results";

test("a sync generator gives a plain result", () => {
  const sum = (a, b) =>
    gen(function* () {
      return ok((yield* step(inRange(a))) + (yield* step(inRange(b))));
    });
  expect(sum(1, 2)).toEqual(ok(3));
  expect(sum(1, -1)).toEqual(err("LOW"));
});

test("a plain return value is a success", () => {
  expect(
    gen(function* () {
      return yield* step(ok(1));
    }),
  ).toEqual(ok(1));
});

test("a long loop does not grow the stack", async () => {
  const count = (wrap) =>
    gen(function* () {
      let total = 0;
      for (let index = 0; index < 50_000; index++) total += yield* step(wrap(ok(1)));
      return ok(total);
    });
  expect(count((result) => result)).toEqual(ok(50_000));
  expect(await count(async (result) => result)).toEqual(ok(50_000));
});

test("yield without the star is a TypeError", () => {
  expect(() =>
    gen(function* () {
      yield step(ok(1));
    }),
  ).toThrow(TypeError);
});

const inAsync = (body) =>
  gen(async function* () {
    return yield* body();
  });

describe.each([
  ["a sync generator", gen, (result) => result],
  ["a sync generator of promises", gen, async (result) => result],
  ["an async generator", inAsync, (result) => result],
  ["an async generator of promises", inAsync, async (result) => result],
])("%s", (_, run, wrap) => {
  test("runs finally blocks, but no catch block, on an early exit", async () => {
    const log = [];
    const result = await run(function* () {
      try {
        yield* step(wrap(err("FIRST")));
        log.push("went on");
      } catch {
        log.push("caught");
      } finally {
        log.push("finally");
      }
    });
    expect(result).toEqual(err("FIRST"));
    expect(log).toEqual(["finally"]);
  });

  test("finishes steps inside finally, and keeps the first failure", async () => {
    const log = [];
    const result = await run(function* () {
      try {
        try {
          yield* step(wrap(err("FIRST")));
        } finally {
          log.push(yield* step(wrap(ok("rolled back"))));
          yield* step(wrap(err("SECOND")));
        }
      } finally {
        log.push("closed");
      }
    });
    expect(result).toEqual(err("FIRST"));
    expect(log).toEqual(["rolled back", "closed"]);
  });

  test("lets a throw propagate", async () => {
    await expect(async () =>
      run(function* () {
        yield* step(wrap(ok()));
        explode();
      }),
    ).rejects.toBe(boom);
  });
});

test("an async finally block finishes before the result arrives", async () => {
  let closed = false;
  await gen(async function* () {
    try {
      yield* step(err("A"));
    } finally {
      closed = await new Promise((resolve) => setTimeout(resolve, 5, true));
    }
  });
  expect(closed).toBe(true);
});

test("a helper run by its own gen cleans up, and then its caller stops", async () => {
  const seen = [];
  async function* reserve() {
    try {
      return yield* step(err("SOLD_OUT"));
    } finally {
      seen.push(yield* step(Promise.resolve(ok("released"))));
    }
  }
  const result = await gen(async function* () {
    seen.push(yield* step(gen(reserve)));
  });
  expect([result, seen]).toEqual([err("SOLD_OUT"), ["released"]]);
});

test("a rejected step throws inside the generator", async () => {
  const fromSync = gen(function* () {
    try {
      return yield* step(Promise.reject(boom));
    } catch (cause) {
      return ok(cause);
    }
  });
  const fromAsync = gen(async function* () {
    try {
      return yield* step(Promise.reject(boom));
    } catch (cause) {
      return ok(cause);
    }
  });
  expect([await fromSync, await fromAsync]).toEqual([ok(boom), ok(boom)]);
});
