import { blocksOf } from "./docs";
import { project, read, root, run, start, tool } from "./project";

/** A project that is set up for shadcn as docs/registry.md says, with these files besides. */
export const shadcnProject = (files = {}) =>
  project({
    "package.json": { private: true, type: "module" },
    "components.json": read(root, "components.json"),
    "tsconfig.json": blocksOf("docs/registry.md", /^json$/)[1],
    ...files,
  });

/** Starts `npm run registry:serve`, and gives the URL that it prints for each item. */
export async function serveRegistry() {
  const output = await start(
    root,
    "npm",
    ["run", "registry:serve"],
    { PORT: "0" },
    /(json\n.*){3}json\n/,
  );
  const lines = output.matchAll(/npx shadcn add (\S+\/([\w-]+)\.json)/g);
  return Object.fromEntries([...lines].map(([, url, item]) => [item, url]));
}

/** Runs the real shadcn CLI, with its own default registry pointed at loopback too. */
export const shadcnAdd = (folder, url) =>
  run(folder, tool("shadcn"), ["add", url, "--yes"], { REGISTRY_URL: new URL("/r", url).href });
