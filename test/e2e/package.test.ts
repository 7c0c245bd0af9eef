import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, inject, test } from "vitest";
import { namedBlocks } from "../support/docs";
import { expectToRun, fixture, strict } from "../support/fixtures";
import { matrix } from "../support/matrix";
import {
  bin,
  copyOfRepository,
  install,
  project,
  read,
  root,
  run,
  tool,
  write,
} from "../support/project";

const tarball = inject("tarball");

/** A project whose two modules are compiled to ESM (.mjs) and to CommonJS (.cjs). */
async function consumerOf(spec) {
  const folder = project({
    "package.json": { private: true },
    "tsconfig.json": { compilerOptions: { ...strict, module: "nodenext", outDir: "out" } },
    "consumer.mts": fixture("consumer"),
    "consumer.cts": fixture("consumer"),
  });
  await install(folder, spec, "zod");
  await run(folder, bin("tsc"));
  return folder;
}

describe("the tarball", () => {
  let folder = "";
  beforeAll(async () => {
    folder = await consumerOf(tarball);
  });

  test("is clean under publint", async () => {
    expect(await run(root, tool("publint"), ["run", tarball, "--strict"])).toContain("All good");
  });

  test("has the right types under every module resolution", async () => {
    expect(await run(root, tool("attw"), [tarball])).toContain("No problems found");
  });

  test("has types that need no DOM library, as has the source that the kit copies", async () => {
    const node = {
      lib: ["ES2022"],
      types: ["node"],
      typeRoots: [join(root, "node_modules/@types")],
    };
    const compilerOptions = { ...strict, ...node, module: "preserve", skipLibCheck: false };
    const files = [
      "consumer.mts",
      join(root, "src/http/index.ts"),
      join(root, "src/query/index.ts"),
    ];
    write(folder, { "node.json": { compilerOptions, files } });
    const listed = await run(folder, bin("tsc"), [
      "--project",
      "node.json",
      "--noEmit",
      "--listFiles",
    ]);
    expect(listed).not.toContain("lib.dom");
  });

  test("works through import", () => expectToRun(folder, "consumer", "out/consumer.mjs"));

  test("works through require", async () => {
    expect(read(folder, "out/consumer.cjs")).toContain('require("ts-result-zod/http")');
    await expectToRun(folder, "consumer", "out/consumer.cjs");
  });

  test("has the name, and runs the example, that the manual gives", async () => {
    expect(read(root, "docs/registry.md")).toContain(`/${basename(tarball)} `);
    write(join(folder, "readme"), namedBlocks("README.md", "ts-result-zod"));
    expect(await run(folder, bin("tsx"), ["readme/order.ts"])).toBe("NOT_FOUND\n");
  });

  test("brings no dependency but Zod", () => {
    const installed = readdirSync(join(folder, "node_modules")).filter((name) => name[0] !== ".");
    expect(installed).toEqual(["ts-result-zod", "zod"]);
  });

  test.each(["LICENSE", "registry/r/ts-result-zod.json", "registry/r/ts-result-zod-kit.json"])(
    "carries %s",
    (file) => expect(read(folder, "node_modules/ts-result-zod", file)).toBe(read(root, file)),
  );
});

test("an install from a git URL builds the package", matrix, async () => {
  const repository = await copyOfRepository();
  const git = (...args) =>
    run(repository, "git", ["-c", "user.name=test", "-c", "user.email=test@localhost", ...args]);
  await git("init");
  await git("add", ".");
  await git("commit", "--message", "A copy");

  const folder = await consumerOf(`git+${pathToFileURL(repository)}`);
  await expectToRun(folder, "consumer", "out/consumer.mjs");
});

test("npm start shows a service layer, and then an endpoint served, called and documented", async () => {
  const [first, second] = (await run(root, "npm", ["start", "--silent"])).split("\n\n");
  expect(first.match(/(?<=: ).*/g)).toEqual([
    "The name or the password is wrong.",
    "Done.",
    "Ada, since 2024",
    "Flatland, Frankenstein, Faust",
    "Done.",
    "It is on loan until 2030-01-15.",
    "You can borrow 1 at a time.",
    "We do not have that book.",
    "Done.",
    "Done.",
    "Please sign in.",
  ]);
  const printed = second.match(/^ .*/gm);
  // Node prints a `Date` without quotes.
  expect(printed.splice(1, 1)).toEqual(["  2024-03-01T10:00:00.000Z"]);
  expect(printed.map((line) => JSON.parse(line))).toEqual([
    { status: "success", data: { name: "Ada", seenAt: "2024-03-01T10:00:00.000Z" } },
    { status: "error", code: "NOT_FOUND", message: "No user 2" },
    expect.objectContaining({ code: "INVALID_INPUT", message: expect.stringMatching(/^id: /) }),
    ["/users/{id}"],
    {
      type: "object",
      properties: { name: { type: "string" }, seenAt: { type: "string", format: "date-time" } },
      required: ["name", "seenAt"],
    },
  ]);
});
