// Loads each server on loopback. All of them run at once, each in a process of its own, and take
// short turns, so that a slow stretch of the machine falls on a server and on its rival alike.
import { fork } from "node:child_process";
import { once } from "node:events";
import autocannon from "autocannon";
import { workloads } from "../shared/apps.js";
import { inTurns } from "../shared/isolate.js";
import { median, ratio, table } from "../shared/report.js";
import { servers } from "../shared/servers.js";

if (process.send) {
  const server = await servers[process.argv[2]]();
  server.listen(0, "127.0.0.1", () => process.send(server.address().port));
  process.on("disconnect", () => process.exit());
}

/** The requests a second over some milliseconds, from the first reply on. */
async function rateOf(port, { path, method, headers, body }, milliseconds) {
  const url = `http://127.0.0.1:${port}/api${path}`;
  const run = autocannon({ url, method, headers, body, connections: 10, sampleInt: 20 });
  const times = [];
  run.on(
    "response",
    () => times.push(performance.now()) === 1 && setTimeout(run.stop, milliseconds),
  );
  const { non2xx, errors } = await run;
  if (non2xx || errors) throw new Error(`${non2xx + errors} requests failed`);
  return ((times.length - 1) * 1000) / (times.at(-1) - times[0]);
}

async function measure(workload, names) {
  const children = names.map((name) => fork(new URL(import.meta.url), [name]));
  const ports = await Promise.all(children.map(async (child) => (await once(child, "message"))[0]));
  for (const port of ports) await rateOf(port, workload, 1000); // Warms up.
  const rates = await inTurns(5, names, (name) =>
    rateOf(ports[names.indexOf(name)], workload, 250),
  );
  for (const child of children) child.disconnect();
  return rates;
}

export async function load() {
  const names = Object.keys(servers).filter((name) =>
    new RegExp(process.env.SERVERS ?? "").test(name),
  );
  for (const workload of workloads.filter(({ title }) => title.includes(process.env.ONLY ?? ""))) {
    // Two processes with the same code can be optimised differently.
    const sets = [];
    while (sets.length < 2) sets.push(await measure(workload, names));
    const ratesOf = (name) => sets.flatMap((rates) => rates[name]);
    const rows = names.map((name, at) => {
      const rival = ratesOf(names.slice(0, at + 1).findLast((other) => other.endsWith("by hand")));
      const beside = median(ratesOf(name).map((rate, turn) => rate / rival[turn]));
      return [name, Math.round(median(ratesOf(name))), ratio(beside, 1)];
    });
    table(`Over loopback: ${workload.title}`, ["", "Requests a second", "Ratio"], rows);
  }
}
