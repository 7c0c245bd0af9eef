import { join } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { project, read, root, run } from "../support/project";

/** Runs the fixture in a bundle whose Zod calls one thing by another name. */
async function withRenamed(pattern, replacement = "$&Renamed") {
  let count = 0;
  const rename = ({ path }) => {
    count += read(path).match(pattern)?.length ?? 0;
    return { contents: read(path).replace(pattern, replacement) };
  };
  const outfile = join(project(), "out.mjs");
  await build({
    entryPoints: [join(root, "test/fixtures/layers.js")],
    outfile,
    bundle: true,
    format: "esm",
    logLevel: "silent",
    plugins: [
      { name: "rename", setup: (on) => on.onLoad({ filter: /zod.v4.(core|classic)/ }, rename) },
    ],
  });
  expect(count).toBeGreaterThan(0);
  return JSON.parse(await run(root, "node", [outfile]));
}

const right = {
  sent: {
    status: "success",
    data: [{ price: 300, id: "7", at: "1970-01-01T00:00:00.000Z", name: "a" }],
  },
  read: [3, true, 0],
  refused: ["data", 0],
  issues: 2,
  caught: 2000,
};

test.concurrent.each([
  [/\bdirection\b/g],
  [/(?<=")backward/g],
  [/(?<=ctx\??\.)async\b|\basync(?=:)/g],
  [/\babortEarly\b/g],
  [/\bskipChecks\b/g],
  [/(?<=\.)run\b/g],
  [/(?<=_zod\.)parse\b/g],
  [/(?<=(_zod\)?|_[ab])\.)check\b/g],
  [/(?<=\.)continue\b|\bcontinue(?=:)/g],
  [/~constantCatch/g],
  [/\bcatchValue\b/g],
  [/\bbag\b/g],
  [/(?<=bag\.)validator\b/g],
  [/\bfinalizeIssue\b/g],
])("with %s renamed in Zod, the answers are right and there is one warning", async (pattern) => {
  const warnings = [expect.stringContaining("the cap on issues is off")];
  expect(await withRenamed(pattern)).toEqual({ ...right, warnings });
});

test.concurrent.each([[/\b_cachedInner\b/g], [/\bmergeDefs\b/g], [/\btraits\b/g]])(
  "the library does not lean on %s",
  async (pattern) => expect(await withRenamed(pattern)).toEqual({ ...right, warnings: [] }),
);
