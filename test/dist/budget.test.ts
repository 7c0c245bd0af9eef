import { expect, test } from "vitest";
import { bundle, imports } from "../../bench/suites/size";

const limited = Object.entries(imports).filter(([, { limit }]) => limit);

test.each(limited)("%s: within the size limit", (_, { source, limit }) => {
  expect(bundle(source, { withZod: false }).gzipped).toBeLessThanOrEqual(limit);
});

test("the flow functions pull no Zod code into a bundle, whereas the builders do", () => {
  const fromZod = (name) =>
    bundle(imports[name].source, { withZod: true }).modules.filter((path) =>
      path.includes("node_modules/zod/"),
    );
  expect(fromZod("flow functions")).toEqual([]);
  expect(fromZod("builders")).not.toEqual([]);
});

test("a browser bundle of a client and its endpoints holds no server or OpenAPI code", () => {
  const { source } = imports["an endpoint's client"];
  const ours = (module) => /^src\/http\/(server|openapi)\//.test(module);
  const fromKit = (text) =>
    bundle(
      text.replace(/dist\/(\w+)\.js/g, (_, entry) =>
        entry === "http" ? "src/http/index.ts" : "src/index.ts",
      ),
      { withZod: false },
    );
  expect(fromKit(source).modules.filter(ours)).toEqual([]);
  expect(fromKit(imports["both entries"].source).modules.filter(ours)).not.toEqual([]);

  // The package is one file, so there it shows in the text.
  const marks = [
    "toHandler",
    "toResponse",
    "no-store",
    "multipart form",
    "toOpenApi",
    "#/components",
  ];
  const found = (text) =>
    marks.filter((mark) => bundle(text, { withZod: false }).text.includes(mark));
  expect([found(source), found(imports["both entries"].source)]).toEqual([[], marks]);
});
