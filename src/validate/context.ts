import type { ErrorMap, Schema } from "./zod";

/** Gives a faster stand-in for the copy of a part. */
export type SpeedUp = (copy: Schema, original: Schema) => Schema;

/** How to run a schema. It parses by default, and encodes when run `"backward"`. */
export type RunOptions = {
  direction?: "backward" | undefined;
  error?: ErrorMap | undefined;
  /** Changes each part of the guarded copy. Only a server passes one, from compile.ts. */
  speedUp?: SpeedUp | undefined;
};

/** What every part of a schema sees of one run. Zod hands on the fields that it does not know. */
export type Context = {
  async: boolean;
  direction: "backward" | undefined;
  error: ErrorMap | undefined;
  /** Stops an array or an object at its first wrong type, and so leaves its value half built. */
  abortEarly: boolean;
  /** Set by Zod for the first of its two passes over a part in a backward run. */
  skipChecks: boolean;
  /** The issues in the rows of the nearest collection. */
  tally: { issues: number } | undefined;
  /** Set below a `.catch(fn)`, whose function must see every issue. */
  needsEveryIssue: boolean;
  /** What an async run's callbacks threw or rejected with, in order. */
  thrown: unknown[] | undefined;
};

/** Starts a run. Every context has every field, since Zod is slower on objects of many shapes. */
export function newContext(async: boolean, abortEarly: boolean, options?: RunOptions): Context {
  return {
    async,
    abortEarly,
    direction: options?.direction,
    error: options?.error,
    skipChecks: false,
    tally: undefined,
    needsEveryIssue: false,
    thrown: async ? [] : undefined,
  };
}
