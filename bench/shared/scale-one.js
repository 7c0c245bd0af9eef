// Measures one case of scale.js. Peak memory is the process's, so each case needs its own.
import { strictEqual } from "node:assert";
import { readFileSync, writeFileSync } from "node:fs";
import { cases } from "../suites/scale.js";
import { median } from "./report.js";

const [title, name] = process.argv.slice(2);
const { prepare, expected } = cases[title][name];
const run = await prepare();

async function settledHeap() {
  // Finalisers run a turn after a collection, and free more for the next one.
  for (let turn = 0; turn < 3; turn++) {
    await new Promise((resolve) => setTimeout(resolve, 20));
    gc();
  }
  return process.memoryUsage().heapUsed;
}

async function timed() {
  const start = process.hrtime.bigint();
  strictEqual(await run(), expected);
  return Number(process.hrtime.bigint() - start);
}

// Linux alone can reset the high-water mark, which building the input has raised.
const highWater = () => /VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1] * 1024;
const linux = process.platform === "linux";

await settledHeap();
if (linux) writeFileSync("/proc/self/clear_refs", "5");
const before = linux && highWater();
const times = [await timed()];
const peak = linux ? highWater() - before : null;

// The first run has filled every cache, so what the later ones keep is a leak.
const heap = await settledHeap();
const deadline = Date.now() + 500;
while (times.length < 2 || (Date.now() < deadline && times.length < 500)) times.push(await timed());
const kept = ((await settledHeap()) - heap) / (times.length - 1);

console.log(JSON.stringify({ time: median(times), peak, kept }));
process.exit();
