import { deepStrictEqual } from "node:assert";
import { inTurns, isolate } from "./isolate.js";
import { median, ratio, table, time } from "./report.js";
import { timeOf } from "./time.js";

/**
 * Times the cases of a suite. A contender is `[run, toAnswer]`, and only `run` is timed. The first
 * is this library, which is held to `limit` times the fastest of `beside`.
 */
export async function compare(suite) {
  const { cases, sharesProcess, rounds = 3 } = await import(`../suites/${suite}.js`);
  // Every contender runs before any is timed, so that none has Zod's code optimised for itself alone.
  for (const { inputs, contenders } of sharesProcess ? Object.values(cases) : []) {
    for (const [run] of Object.values(contenders)) await timeOf(run, inputs, 100e6);
  }
  for (const [title, { inputs, contenders, beside, limit, goal }] of Object.entries(cases)) {
    if (!title.includes(process.env.ONLY ?? "")) continue;
    await assertSameAnswers(title, inputs, contenders);

    const names = Object.keys(contenders);
    const samples = await inTurns(rounds, names, (name) =>
      sharesProcess
        ? timeOf(contenders[name][0], inputs, 150e6)
        : isolate("time-one.js", suite, title, name),
    );

    // A shared machine has stretches in which all code runs 1.7 times slower. A median can land in
    // one for a single contender; the fastest process is the one that was left alone.
    const best = (name) => Math.min(...samples[name]);
    const base = Math.min(...beside.map(best));
    // In one process the turns follow closely, so a slow stretch falls on both sides of a turn's ratio.
    const inTurn = (own, turn) => own / Math.min(...beside.map((name) => samples[name][turn]));
    const ratioOf = (name) =>
      sharesProcess ? median(samples[name].map(inTurn)) : best(name) / base;
    const rows = names.map((name) => [
      name,
      time(best(name)),
      time(median(samples[name])),
      ratio(ratioOf(name), 1),
    ]);
    table(title, ["", "Fastest", "Median", "Ratio"], rows);
    const verdict = (target) => `${target}x ${ratioOf(names[0]) <= target ? "met" : "MISSED"}`;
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
