import { expect, test } from "vitest";
import { listed } from "../../registry/list";
import { filesIn, project, read, root, run, tool } from "../support/project";

test("the items list the files that their entries import (if not: npm run registry:build)", () => {
  expect(JSON.parse(read(root, "registry.json"))).toEqual(listed());
});

test("registry/r is what shadcn builds from src (if not: npm run registry:build)", async () => {
  const output = project();
  await run(root, tool("shadcn"), ["build", "registry.json", "--output", output]);
  expect(filesIn(root, "registry/r")).toEqual(filesIn(output));
});

test("no source starts with a comment, which the shadcn CLI would drop", () => {
  const sources = Object.entries(filesIn(root, "src"));
  expect(sources.filter(([, text]) => text.startsWith("/")).map(([name]) => name)).toEqual([]);
});
