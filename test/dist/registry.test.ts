import ts from "typescript";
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

// With "cssVariables": false, the CLI takes every quoted string for Tailwind classes. It trims the
// string, drops repeated words and replaces colours. It leaves a string in backticks alone.
function isRewritten(text) {
  const hasColor = /(^|[ :])(bg|text|border|ring)-| border /.test(text);
  return hasColor || [...new Set(text.split(" "))].join(" ").trim() !== text;
}

test("no quoted string is one that the shadcn CLI would rewrite (if one is: use backticks)", () => {
  const rewritten = [];
  for (const { path } of listed().items.flatMap(({ files }) => files)) {
    const visit = (node) => {
      if (ts.isStringLiteral(node) && isRewritten(node.text))
        rewritten.push(`${path}: "${node.text}"`);
      ts.forEachChild(node, visit);
    };
    visit(ts.createSourceFile(path, read(root, path), ts.ScriptTarget.Latest));
  }
  expect(rewritten).toEqual([]);
  expect([" ", "\r\n", "a or b or c", "text-border"].filter(isRewritten)).toHaveLength(4);
});
