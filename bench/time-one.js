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
// The mean, because the median of short samples leaves out the garbage collection that they cause.
const options = { min_cpu_time: 400e6, batch_threshold: 0 };
await measure(batch, { ...options }); // Warms up.
console.log((await measure(batch, { ...options })).avg / inputs.length);
