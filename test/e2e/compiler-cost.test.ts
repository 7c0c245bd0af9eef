import { expect, test } from "vitest";
import { endpointCost, forms, instantiations, mergeCost } from "../../bench/suites/types";

test("each endpoint of a client costs the compiler as much as the one before", () => {
  const [none, fifty, hundred] = [0, 50, 100].map(endpointCost);
  expect(hundred - fifty).toBeGreaterThan(0);
  expect(hundred - fifty).toBeLessThanOrEqual(fifty - none);
});

test.each(Object.entries(forms))("%s: no more type instantiations than by hand", (_, form) => {
  const { built, byHand } = instantiations(form);
  expect(built).toBeGreaterThan(0);
  expect(built).toBeLessThanOrEqual(byHand);
});

test("merging ten times the codes costs at most twelve times as much", () => {
  const [few, many] = [50, 500].map(mergeCost);
  expect(few).toBeGreaterThan(0);
  expect(many).toBeLessThanOrEqual(12 * few);
});
