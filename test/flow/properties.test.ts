import fc from "fast-check";
import {
  all,
  andThen,
  attempt,
  compose,
  err,
  gen,
  map,
  mapError,
  match,
  ok,
  orElse,
  partition,
  step,
  tap,
  tapError,
  toStatusTuple,
  toTuple,
  unwrap,
  unwrapOr,
} from "ts-result-zod";
import { expect, test } from "vitest";
import { boom, explode } from "../support/results";

const failure = fc.constantFrom("A", "B").map((code) => err(code));
const result = fc.oneof(fc.integer().map(ok), failure);
const toResult = fc.func(result);
const toNumber = fc.func(fc.integer());

test("the identity laws hold", () => {
  fc.assert(
    fc.property(result, fc.integer(), toResult, (r, n, f) => {
      expect(map(r, (x) => x)).toEqual(r);
      expect(andThen(r, ok)).toEqual(r);
      expect(andThen(ok(n), f)).toEqual(f(n));
      expect(orElse(r, (e) => e)).toEqual(r);
    }),
  );
});

test("the associativity laws hold", () => {
  fc.assert(
    fc.property(result, toResult, toResult, toNumber, toNumber, (r, f, g, h, k) => {
      expect(andThen(andThen(r, f), g)).toEqual(andThen(r, (x) => andThen(f(x), g)));
      expect(orElse(orElse(r, f), g)).toEqual(orElse(r, (e) => orElse(f(e), g)));
      expect(map(map(r, h), k)).toEqual(map(r, (x) => k(h(x))));
      expect(compose(compose(f, g), h)(1)).toEqual(compose(f, compose(g, h))(1));
    }),
  );
});

// Each program takes two inputs, as functions that may throw, and two callbacks.
const programs = {
  map: (a, _, f) => map(a(), f),
  andThen: (a, _, f) => andThen(a(), f),
  mapError: (a, _, f) => mapError(a(), f),
  orElse: (a, _, f) => orElse(a(), f),
  tap: (a, _, f) => tap(a(), f),
  tapError: (a, _, f) => tapError(a(), f),
  unwrap: (a) => unwrap(a()),
  toTuple: (a) => toTuple(a()),
  toStatusTuple: (a) => toStatusTuple(a()),
  unwrapOr: (a) => unwrapOr(a(), 0),
  orElseByCode: (a, _, f) => orElse(a(), { A: f }),
  match: (a, _, f, g) => match(a(), { success: f, error: { A: g, _: f } }),
  attempt: (a) => attempt(a),
  compose: (a, _, f, g) => compose(a, f, g)(),
  gen: (a, _, f, g) =>
    gen(function* () {
      try {
        return yield* step(f(yield* step(a())));
      } finally {
        yield* step(g(0));
      }
    }),
  all: (a, b) => all([attempt(a), andThen(attempt(b), (inner) => inner)]),
  partition: (a, b) => partition([attempt(a), attempt(b)]),
};

const outcome = async (run) => {
  try {
    return { value: await run() };
  } catch (thrown) {
    return { thrown: thrown.message };
  }
};

async function unhandledDuring(work) {
  const seen = [];
  const record = (reason) => seen.push(reason);
  process.on("unhandledRejection", record);
  await work();
  await new Promise((resolve) => setTimeout(resolve));
  process.off("unhandledRejection", record);
  return seen;
}

test.each(Object.entries(programs))(
  "%s has one outcome whatever is async, and leaves no unhandled rejection",
  async (_, program) => {
    const part = fc.tuple(fc.option(toResult, { freq: 5 }), fc.boolean());
    const property = fc.asyncProperty(fc.tuple(part, part, part, part), async (parts) => {
      const sync = parts.map(([fn]) => fn ?? explode);
      const mixed = sync.map((fn, index) => (parts[index][1] ? async (...x) => fn(...x) : fn));
      expect(await outcome(() => program(...mixed))).toEqual(await outcome(() => program(...sync)));
    });
    expect(await unhandledDuring(() => fc.assert(property))).toEqual([]);
  },
);

test.each([all, partition])("several rejections among the members are all handled", async (fn) => {
  const members = () => [err("A"), Promise.reject(boom), Promise.reject(new Error("second"))];
  expect(await unhandledDuring(() => expect(fn(members())).rejects.toBe(boom))).toEqual([]);
});
