// Times one contender. In a shared process, whichever ran first keeps the better optimised code,
// which alone made two equal Zod schemas differ tenfold.
import { timeOf } from "./time.js";

const [suite, title, name] = process.argv.slice(2);
const { inputs, contenders } = (await import(`../suites/${suite}.js`)).cases[title];
const [run] = contenders[name];

await timeOf(run, inputs, 400e6); // Warms up.
console.log(await timeOf(run, inputs, 400e6));
