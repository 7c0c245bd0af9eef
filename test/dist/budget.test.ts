import { expect, test } from "vitest";
import { bundle, imports } from "../../bench/size";
import { forms, instantiations } from "../../bench/types";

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

test.each(Object.entries(forms))("%s: no more type instantiations than by hand", (_, form) => {
  const { built, byHand } = instantiations(form);
  expect(built).toBeGreaterThan(0);
  expect(built).toBeLessThanOrEqual(byHand);
});
