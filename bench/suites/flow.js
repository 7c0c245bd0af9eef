import { Result as By } from "@praha/byethrow";
import { Result as Better } from "better-result";
import * as never from "neverthrow";
import { andThen, err, gen, map, ok, step } from "../../dist/index.js";
import { many } from "../shared/payloads.js";

export const cases = {};

// One input in ten fails in the middle, and every library's failure has a code and a message.
const inputs = many(100, (index) => index);
const double = (n) => n * 2;
const increment = (n) => n + 1;
const problem = () => ({ code: "ROUND", message: "A round number" });

const check = {
  ours: (n) => (n % 20 ? ok(n) : err("ROUND", "A round number")),
  never: (n) => (n % 20 ? never.ok(n) : never.err(problem())),
  better: (n) => (n % 20 ? Better.ok(n) : Better.err(problem())),
  by: (n) => (n % 20 ? By.succeed(n) : By.fail(problem())),
};
const ourAnswer = (result) => result.data ?? result.code;
const peerAnswer = (result) => result.value ?? result.error.code;

const ourChain = (start) => map(andThen(map(start, double), check.ours), increment);
const byChain = (start) => By.pipe(start, By.map(double), By.andThen(check.by), By.map(increment));

cases["Sync map, andThen, map"] = {
  inputs,
  contenders: {
    "ts-result-zod": [(n) => ourChain(ok(n)), ourAnswer],
    "better-result": [
      (n) => Better.ok(n).map(double).andThen(check.better).map(increment),
      peerAnswer,
    ],
    byethrow: [(n) => byChain(By.succeed(n)), peerAnswer],
    neverthrow: [(n) => never.ok(n).map(double).andThen(check.never).map(increment), peerAnswer],
  },
  beside: ["better-result", "byethrow"],
  limit: 1,
};

cases["The same chain from a promise"] = {
  inputs,
  contenders: {
    "ts-result-zod": [(n) => ourChain(Promise.resolve(ok(n))), ourAnswer],
    byethrow: [(n) => byChain(Promise.resolve(By.succeed(n))), peerAnswer],
    neverthrow: [
      (n) => never.okAsync(n).map(double).andThen(check.never).map(increment),
      peerAnswer,
    ],
    "three `.then` calls, no library": [
      (n) =>
        Promise.resolve({ data: n })
          .then((result) => (result.code ? result : { data: double(result.data) }))
          .then((result) => (result.code || result.data % 20 ? result : problem()))
          .then((result) => (result.code ? result : { data: increment(result.data) })),
      ourAnswer,
    ],
  },
  beside: ["neverthrow", "byethrow"],
  limit: 1,
  goal: 0.4,
};

cases["A generator with two steps"] = {
  inputs,
  contenders: {
    "ts-result-zod": [
      (n) =>
        gen(function* () {
          const first = yield* step(ok(n));
          return ok(first + (yield* step(check.ours(first * 2))));
        }),
      ourAnswer,
    ],
    "better-result": [
      (n) =>
        Better.gen(function* () {
          const first = yield* Better.ok(n);
          return Better.ok(first + (yield* check.better(first * 2)));
        }),
      peerAnswer,
    ],
    neverthrow: [
      (n) =>
        never.safeTry(function* () {
          const first = yield* never.ok(n);
          return never.ok(first + (yield* check.never(first * 2)));
        }),
      peerAnswer,
    ],
    "making a generator, and not running it": [
      (n) =>
        (function* () {
          yield (n * 2) % 20 ? { data: n + n * 2 } : problem();
        })(),
      (generator) => ourAnswer(generator.next().value),
    ],
  },
  beside: ["neverthrow", "better-result"],
  limit: 1,
  goal: 0.5,
};
