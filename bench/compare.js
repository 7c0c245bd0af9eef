import { deepStrictEqual } from "node:assert";
import { inTurns } from "./isolate.js";
import { median, range, ratio, table, time } from "./report.js";

/**
 * Times the cases of a suite. A contender is `[run, toAnswer]`, and only `run` is timed. The first
 * is this library, which is held to `limit` times the fastest of `beside`.
 */
export async function compare(suite) {
  const { cases } = await import(`./${suite}.js`);
  for (const [title, { inputs, contenders, beside, limit, goal }] of Object.entries(cases)) {
    await assertSameAnswers(title, inputs, contenders);

    const names = Object.keys(contenders);
    const samples = await inTurns(11, names, (name) => ["time-one.js", suite, title, name]);

    const typical = (name) => median(samples[name]);
    const base = Math.min(...beside.map(typical));
    const rows = names.map((name) => [
      name,
      time(typical(name)),
      range(samples[name]),
      ratio(typical(name), base),
    ]);
    table(title, ["", "Time", "Range", "Ratio"], rows);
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
