import ts from "typescript";
import { expect, test } from "vitest";
import { read, root } from "../support/project";

test.each(["index", "lite", "flow", "fetch", "http", "query", "eslint"])(
  "the declarations of %s are the accepted ones (if the change is meant: npm run api:accept)",
  async (entry) => {
    const source = ts.createSourceFile(
      "api.d.ts",
      read(root, `dist/${entry}.d.ts`),
      ts.ScriptTarget.Latest,
    );
    const printed = ts.createPrinter({ removeComments: true }).printFile(source);
    // One export a line, so that a diff shows which one changed.
    const listed = printed.replace(/^export {.*/m, (line) => line.replace(/(?<=[{,]) /g, "\n    "));
    await expect(listed).toMatchFileSnapshot(`api/${entry}.d.ts`);
  },
);
