import type { NextConfig } from "next";

export default {
  // Otherwise Next takes the library's lock file, two folders up, for the root of a workspace.
  turbopack: { root: process.cwd() },
  // Without this and `agentUpgrade` below, `next dev` writes an untracked file.
  agentRules: false,
  // A photo that was chosen by mistake then reaches the schema, and gets a message on its field.
  experimental: { serverActions: { bodySizeLimit: "10mb" }, agentUpgrade: false },
} satisfies NextConfig;
