import { inject } from "vitest";
import { blocksOf } from "./docs";
import { project, read, root, run, tool } from "./project";

/** A project that is set up for shadcn as docs/registry.md says, with these files besides. */
export const shadcnProject = (files = {}) =>
  project({
    "package.json": { private: true, type: "module" },
    "components.json": read(root, "components.json"),
    "tsconfig.json": blocksOf("docs/registry.md", /^json$/)[1],
    ...files,
  });

/** The URL that `npm run registry:serve` printed for each item. */
export const itemUrls = inject("itemUrls");

/** Keeps the CLI's own default registry on loopback too. */
export const shadcnEnv = { REGISTRY_URL: new URL("/r", itemUrls["ts-result-zod"]).href };

/** Runs the real shadcn CLI. */
export const shadcn = (folder, ...args) => run(folder, tool("shadcn"), args, shadcnEnv);

/** Adds items by their names, in one call of the CLI. */
export const shadcnAdd = (folder, ...names) =>
  shadcn(folder, "add", ...names.map((name) => itemUrls[name]), "--yes");
