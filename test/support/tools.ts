import { createRequire } from "node:module";

/** Loads a package that is installed in tools/. */
export const fromTools = createRequire(new URL("../../tools/", import.meta.url));
