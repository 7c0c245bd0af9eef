// Serves one app on loopback in a child process, and loads it from this one for a few seconds.
import { fork } from "node:child_process";
import { once } from "node:events";
import { serve } from "@hono/node-server";
import autocannon from "autocannon";
import { servedApps, workloads } from "./apps.js";

const [title, name] = process.argv.slice(2);

if (process.send) {
  serve({ fetch: servedApps[name]().fetch, hostname: "127.0.0.1", port: 0 }, ({ port }) =>
    process.send(port),
  );
  process.on("disconnect", () => process.exit());
} else {
  const server = fork(new URL(import.meta.url), [title, name]);
  const [port] = await once(server, "message");
  const { path, method, headers, body } = workloads.find((workload) => workload.title === title);
  const options = {
    url: `http://127.0.0.1:${port}${path}`,
    method,
    headers,
    body,
    connections: 10,
  };

  await autocannon({ ...options, duration: 1.5 }); // Warms up.
  // autocannon's own percentiles are in whole milliseconds.
  const times = [];
  const run = autocannon({ ...options, duration: 3 });
  run.on("response", (_client, _status, _bytes, milliseconds) => times.push(milliseconds));
  const { duration, non2xx, errors } = await run;
  server.disconnect();
  if (non2xx || errors) throw new Error(`${name} failed ${non2xx + errors} requests`);

  const p99 = Float64Array.from(times).sort()[Math.floor(times.length * 0.99)];
  console.log(JSON.stringify({ rate: times.length / duration, p99: p99 * 1e6 }));
}
