import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

/** Measures each name several times. They take turns, so that a drift in speed hits all alike. */
export async function inTurns(rounds, names, measure) {
  const samples = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round < Number(process.env.ROUNDS ?? rounds); round++) {
    for (const name of names) samples[name].push(await measure(name));
  }
  return samples;
}

/** Runs a script of this folder in a new process, and gives the JSON that it prints. */
export async function isolate(script, ...args) {
  const path = fileURLToPath(new URL(script, import.meta.url));
  const { stdout } = await promisify(execFile)(process.execPath, ["--expose-gc", path, ...args]);
  return JSON.parse(stdout);
}
