import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Packs the built library and serves the registry, once for all the slow tests. */
export default async function setup({ provide, config: { root: cwd } }) {
  const folder = mkdtempSync(join(tmpdir(), "result-tarball-"));
  const args = ["pack", "--silent", "--ignore-scripts", "--pack-destination", folder];
  execFileSync("npm", args, { cwd });
  provide("tarball", join(folder, readdirSync(folder)[0]));

  const env = { ...process.env, PORT: "0" };
  const server = spawn("npm", ["run", "--silent", "registry:serve"], { cwd, env, detached: true });
  const [printed] = await once(server.stdout, "data");
  const commands = String(printed).matchAll(/npx shadcn add (\S+\/([\w-]+)\.json)/g);
  provide("itemUrls", Object.fromEntries([...commands].map(([, url, item]) => [item, url])));

  return () => {
    process.kill(-server.pid);
    rmSync(folder, { recursive: true });
  };
}
