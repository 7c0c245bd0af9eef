import { deepStrictEqual } from "node:assert";
import { isolate } from "./isolate.js";
import { median, ratio, table, time } from "./report.js";

const rounds = Number(process.env.ROUNDS ?? 5);

/**
 * Times the cases of a suite. A contender is `[run, toAnswer]`, and only `run` is timed. The first
 * is this library, which is held to `limit` times the fastest of `beside`.
 */
export async function compare(suite) {
  const { cases } = await import(`./${suite}.js`);
  for (const [title, { inputs, contenders, beside, limit, goal }] of Object.entries(cases)) {
    await assertSameAnswers(title, inputs, contenders);

    // They take turns, so that a drift in the machine's speed hits all alike.
    const names = Object.keys(contenders);
    const samples = Object.fromEntries(names.map((name) => [name, []]));
    for (let round = 0; round < rounds; round++) {
      for (const name of names)
        samples[name].push(await isolate("time-one.js", suite, title, name));
    }

    const typical = (name) => median(samples[name]);
    const base = Math.min(...beside.map(typical));
    const rows = names.map((name) => [name, time(typical(name)), ratio(typical(name), base)]);
    table(title, ["", "Time", "Ratio"], rows);
    const verdict = (target) =>
      `${target}x ${typical(names[0]) / base <= target ? "met" : "MISSED"}`;
    if (limit) console.log(`\nLimit ${verdict(limit)}${goal ? `, goal ${verdict(goal)}` : ""}.`);
  }
}

async function assertSameAnswers(title, inputs, contenders) {
  let expected;
  for (const [name, [run, toAnswer = (output) => output]] of Object.entries(contenders)) {
    const answers = (await Promise.all(inputs.map((input) => run(input)))).map(toAnswer);
    expected ??= answers;
    deepStrictEqual(answers, expected, `${name} disagrees on "${title}"`);
  }
}
