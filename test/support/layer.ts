import { test } from "vitest";

/** A test of what only the upper layers do. With LAYER=plain, the probe is made to fail. */
export const guardedTest = test.skipIf(process.env.LAYER === "plain");
