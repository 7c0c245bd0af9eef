// `npm run bench` runs every suite, and `npm run bench -- flow size` only those.
import { readFileSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { compare } from "./shared/compare.js";
import { inTurns, isolate } from "./shared/isolate.js";
import { median, megabytes, ratio, table, time } from "./shared/report.js";
import { bundle, imports } from "./suites/size.js";
import { endpointCost, forms, instantiations, mergeCost } from "./suites/types.js";

const suites = {
  application: () => compare("application"),
  clients: () => compare("clients"),
  streams: () => compare("streams"),
  validation: () => compare("validation"),
  flow: () => compare("flow"),
  load: async () => (await import("./suites/load.js")).load(),
  wrappers: async () => (await import("./suites/wrappers.js")).compareWrappers(),

  async scale() {
    for (const [title, cases] of Object.entries((await import("./suites/scale.js")).cases)) {
      if (!title.includes(process.env.ONLY ?? "")) continue;
      const names = Object.keys(cases);
      const samples = await inTurns(1, names, (name) => isolate("scale-one.js", title, name));
      const typical = (name, field) => median(samples[name].map((sample) => sample[field]));
      const best = (name) => Math.min(...samples[name].map((sample) => sample.time));
      const rows = names.map((name) => [
        name,
        time(best(name)),
        ratio(best(name), best(names[0])),
        megabytes(typical(name, "peak")),
        megabytes(typical(name, "kept")),
      ]);
      table(title, ["", "Fastest", "Ratio", "Peak memory", "Heap kept"], rows);
    }
  },

  types() {
    const rows = Object.entries(forms).map(([name, form]) => {
      const { built, byHand } = instantiations(form);
      return [name, built, byHand, ratio(built, byHand)];
    });
    table("Type instantiations for 200 schemas", ["", "Builders", "By hand", "Ratio"], rows);
    const costs = [0, 25, 50, 100, 200].map((count) => [count, endpointCost(count)]);
    table("Type instantiations for one client", ["Endpoints", "Instantiations"], costs);
    const merges = [50, 100, 500, 1000].map((count) => [count, mergeCost(count)]);
    table("Type instantiations for merging errors", ["Codes", "Instantiations"], merges);
  },

  size() {
    const rows = Object.entries(imports).map(([name, { source, limit = "" }]) => [
      name,
      bundle(source, { withZod: false }).gzipped,
      limit,
      bundle(source, { withZod: true }).gzipped,
    ]);
    table("Bytes, minified and gzipped", ["", "Without Zod", "Limit", "With Zod"], rows);
  },
};

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(suites, name));
if (unknown)
  throw new Error(`No suite "${unknown}": choose from ${Object.keys(suites).join(", ")}`);

const manifest = (folder) =>
  JSON.parse(readFileSync(new URL(`${folder}/package.json`, import.meta.url)));
const versions = [
  ...["zod", "typescript"].map((name) => manifest(`../node_modules/${name}`)),
  ...Object.keys(manifest(".").devDependencies).map((name) => manifest(`node_modules/${name}`)),
].map(({ name, version }) => `${name} ${version}`);
console.log(`${cpus()[0].model}, ${cpus().length} cores, ${Math.round(totalmem() / 2 ** 30)} GiB`);
console.log(`Node ${process.versions.node}, ${versions.join(", ")}`);

for (const name of asked.length ? asked : Object.keys(suites)) await suites[name]();
