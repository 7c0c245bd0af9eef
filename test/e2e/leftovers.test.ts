import { expect, test } from "vitest";
import { root, run } from "../support/project";

test("1,000 calls of createFetch leave no timer, listener or token", async () => {
  const left = JSON.parse(await run(root, "node", ["--expose-gc", "test/fixtures/leftovers.mjs"]));
  expect(left).toMatchObject({ calls: 1000, timers: 0, listeners: 0 });
  expect(left.codes).toEqual(["ABORTED", "HTTP_ERROR", "success"]);
  // The heap holds only the token that the fixture keeps on purpose.
  expect(left.tokens).toEqual([`"${left.control}"`]);
});
