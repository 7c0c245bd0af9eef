// Times one contender. In a shared process, whichever ran first keeps the better optimised code,
// which alone made two equal Zod schemas differ tenfold.
import { do_not_optimize, measure } from "mitata";

const [suite, title, name] = process.argv.slice(2);
const { inputs, contenders } = (await import(`./${suite}.js`)).cases[title];
const [run] = contenders[name];

// Every output is stored and handed to mitata, so the JIT cannot remove the work.
const atOnce = () => do_not_optimize(inputs.map((input) => run(input)));
async function inTurn() {
  const outputs = [];
  for (const input of inputs) outputs.push(await run(input));
  do_not_optimize(outputs);
}

const batch = typeof run(inputs[0]).then === "function" ? inTurn : atOnce;
const options = { min_cpu_time: 300e6, batch_samples: 64 };
await measure(batch, { ...options }); // Warms up.
console.log((await measure(batch, { ...options })).p50 / inputs.length);
