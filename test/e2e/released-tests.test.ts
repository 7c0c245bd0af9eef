import { cpSync, symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { matrix } from "../support/matrix";
import { bin, filesIn, read, root, run, write } from "../support/project";
import { releasedFiles, releases } from "../support/released";

// The internal modules that a release's tests import, and where they are now.
const moved = {
  "src/form/multipart": "src/form/read-multipart",
  "src/http/wire/events": "src/response/read/event-reader",
  "src/response/read/events": "src/response/read/event-reader",
  "src/json/write": "src/json/write-json",
  "src/validate/run": "src/validate/run-schema",
  "src/validate/compiled/run": "src/validate/compiled/compiling",
  "src/http/layout": "src/http/request/layout",
  "src/http/server/tree": "src/http/server/route-tree",
  "src/validate/compiled/allowed": "src/validate/compiled/allow-list",
  "src/validate/inspect": "src/inspect/traverse",
};

// For each release, the tests whose answers have been corrected on purpose since.
const listsEveryExport = "that list covers every function that can be called wrongly";
// A user's parser may make a result of any large error.
const skipsLargeError = "is not parsed if only its start is needed: 2";
const corrected = [
  [
    listsEveryExport,
    skipsLargeError,
    "of an error is parsed for a result schema only if it may be a failure",
    // These three pin the way in which a schema was run twice.
    "that is wrong gets its first real issue: 2",
    "meets an async schema in a sync run only once, even if the schema throws",
    "still stops early after a sync schema has thrown",
  ],
  [
    listsEveryExport,
    "missing data gets the refinement of a union",
    "the key default is a TypeError",
  ],
  [listsEveryExport, "the document lists the 206 and the 416"],
];

test("the last release's unit and type tests pass on today's source", () => expectToPass(0));

test.for([1, 2])("so do those of the release %i before it", matrix, expectToPass);

async function expectToPass(index) {
  const folder = await releasedFiles(
    releases[index],
    "test",
    "docs",
    "package.json",
    "tsconfig.json",
    "vitest.config.ts",
  );
  cpSync(join(root, "src"), join(folder, "src"), { recursive: true });
  for (const name of ["node_modules", "tools"]) symlinkSync(join(root, name), join(folder, name));
  for (const [name, text] of Object.entries(filesIn(folder, "test"))) {
    const updated = text.replace(/src\/[\w/-]+(?=")/g, (path) => moved[path] ?? path);
    // The message about the whole of an input no longer starts with a path.
    write(folder, { [`test/${name}`]: index ? updated.replaceAll("(root): ", "") : updated });
  }

  const args = ["run", "--project=unit", "--reporter=json", "--outputFile=report.json"];
  await run(folder, bin("vitest"), args).catch(() => {});
  const { testResults } = JSON.parse(read(folder, "report.json"));
  const failed = testResults.flatMap(({ name, status, assertionResults }) => {
    const titles = assertionResults
      .filter((one) => one.status === "failed")
      .map(({ title }) => title);
    return status === "failed" && !titles.length ? name : titles;
  });
  expect(failed.sort()).toEqual(corrected[index].toSorted());

  const isUnitTest = (name) => /^(?!(dist|e2e|apps)\/).*\.test(-d)?\.ts$/.test(name);
  const unitTests = Object.keys(filesIn(folder, "test")).filter(isUnitTest);
  const ran = testResults.map(({ name }) => relative(join(folder, "test"), name));
  expect(ran.sort()).toEqual(unitTests.sort());
}
