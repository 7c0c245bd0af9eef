import type { NextConfig } from "next";

// Otherwise Next takes the library's lock file, two folders up, for the root of a workspace.
export default { turbopack: { root: process.cwd() } } satisfies NextConfig;
