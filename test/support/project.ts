import { execFile, spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect } from "vitest";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const read = (...path) => readFileSync(join(...path), "utf8");
export const bin = (name, folder = root) => join(folder, "node_modules/.bin", name);
export const tool = (name) => bin(name, join(root, "tools"));

// What npm and vitest set for this run must not steer a child, which stands for a user's shell.
const inherited = /^(npm_(package|lifecycle|config_(local_)?prefix)|VITEST|NODE_ENV$|FORCE_COLOR)/;
const shell = Object.fromEntries(
  Object.entries(process.env).filter(([key]) => !inherited.test(key)),
);

const cleanups = [];
afterAll(() => {
  for (const cleanup of cleanups.reverse()) cleanup();
}, 120_000);

/** Runs a command and gives its output. A failure throws, with everything that it printed. */
export function run(cwd, command, args = [], env = {}) {
  return new Promise((resolve, reject) => {
    const options = { cwd, env: { ...shell, NO_COLOR: "1", ...env }, maxBuffer: 2 ** 26 };
    const child = execFile(command, args, options, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
    );
    child.stdin.end();
  });
}

/** Starts a server that runs until the file's tests end, and gives its output once that matches. */
export function start(cwd, command, args, env, ready) {
  const child = spawn(command, args, {
    cwd,
    env: { ...shell, NO_COLOR: "1", ...env },
    detached: true,
  });
  cleanups.push(() => child.exitCode === null && process.kill(-child.pid, "SIGKILL"));
  return new Promise((resolve, reject) => {
    let output = "";
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (chunk) => {
        output += chunk;
        if (ready.test(output)) resolve(output);
      });
    }
    child.on("exit", () => reject(new Error(output)));
  });
}

/** Writes files into a folder. An object is written as JSON. */
export function write(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(
      join(folder, name),
      typeof content === "string" ? content : JSON.stringify(content),
    );
  }
  return folder;
}

/** A temporary folder with these files, outside the repository. */
export function project(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "result-test-"));
  // A server that was just told to stop may still be writing there.
  cleanups.push(() => rmSync(folder, { recursive: true, force: true, maxRetries: 20 }));
  return write(folder, files);
}

/** A copy of the repository's files as they are now, without what git ignores. */
export async function copyOfRepository() {
  const listed = await run(root, "git", ["ls-files", "-z", "-co", "--exclude-standard"]);
  const names = listed.split("\0").filter(Boolean);
  return project(Object.fromEntries(names.map((name) => [name, read(root, name)])));
}

export const install = (folder, ...specs) =>
  run(folder, "npm", ["install", "--no-audit", ...specs]);

export const versionIn = (folder, name) =>
  JSON.parse(read(folder, "node_modules", name, "package.json")).version;

/** Installs a package alone, checks that it is the one asked for, and gives its command. */
export async function toolchain(name, version, command = name) {
  const folder = project({ "package.json": { private: true } });
  await install(folder, `${name}@${version}`);
  const printed = await run(folder, bin(command, folder), ["--version"]);
  expect(printed).toContain(versionIn(folder, name));
  console.log(`${name}@${version} is ${versionIn(folder, name)}`);
  return bin(command, folder);
}

/** The text of every file under a folder, by its path there. */
export function filesIn(...path) {
  const folder = join(...path);
  const names = readdirSync(folder, { recursive: true }).filter((name) => /\.\w+$/.test(name));
  return Object.fromEntries(names.map((name) => [name, read(folder, name)]));
}
