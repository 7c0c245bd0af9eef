import { cloneWith } from "../../inspect/copy";
import { defOf, type Schema } from "../../inspect/definition";
import { isArray, isObject } from "../../internal/values";
import {
  isCatchFunction,
  type RunContext,
  type RunFunction,
  runPart,
  withRun,
  type ZodPayload,
} from "./zod-internals";

// Zod makes an issue for every wrong row, so a few megabytes of them can fill the heap. This guard
// makes a collection skip its remaining rows once it has many issues. It has failed by then, so the
// verdict is still Zod's.

/** The most issues that a run reports, and that a collection of sync rows gathers. */
export const maxIssues = 1000;

/** A value with more items than this is large, and its check may stop at the first wrong type. */
export const largeValueSize = 1000;

/** Adds the limit to a collection. Inside a `.catch(fn)` it is off. Other parts stay as they are. */
export function limitIssues(part: Schema, canStopEarly: boolean): Schema {
  if (isCatchFunction(part)) {
    return withRun(part, (payload, context) =>
      runPart(part, payload, { ...context, counter: undefined, needsEveryIssue: true }),
    );
  }

  const def = defOf(part);
  const rowField = rowFields.find((name) => def[name]);
  const row = rowField && def[rowField];
  if (!row || !canHaveIssuePerRow(row)) return part;

  const collection = cloneWith(part, { [rowField]: countIssues(row) });
  return withRun(collection, (payload, context) => {
    const { value } = payload;
    if (context.needsEveryIssue || !isObject(value)) return runPart(collection, payload, context);
    const isLongList = isArray(value) && value.length > largeValueSize;
    return runWithOwnCounter(collection, payload, context, canStopEarly && isLongList);
  });
}

/**
 * This is `runPart` with `{ ...outer, counter, abortEarly }`. That copy would make rows that hold a short
 * list 15% slower to check. A sync run is done with its context on return, so it borrows the outer one.
 */
function runWithOwnCounter(
  collection: Schema,
  payload: ZodPayload,
  outer: RunContext,
  stopsEarly: boolean,
): ReturnType<RunFunction> {
  const { counter, abortEarly } = outer;
  const context = outer.async ? { ...outer } : outer;
  context.counter = { issues: 0 };
  context.abortEarly = abortEarly || stopsEarly;
  const result = runPart(collection, payload, context);
  outer.counter = counter;
  outer.abortEarly = abortEarly;
  return result;
}

/** False for `z.unknown()`, and for the `z.never()` of a strict object, whose extra keys are one issue. */
export function canHaveIssuePerRow(row: Schema): boolean {
  const { type, checks } = defOf(row);
  return type !== "never" && (type !== "unknown" || Boolean(checks?.length));
}

// Where arrays, records, maps, sets, tuples and objects keep the schema of their rows.
const rowFields = ["element", "valueType", "rest", "catchall"] as const;

function countIssues(row: Schema): Schema {
  return withRun(row, (payload, context) => {
    const { counter } = context;
    if (counter && counter.issues >= maxIssues) return payload;
    const result = runPart(row, payload, context);
    if (!counter || result instanceof Promise || !result.issues.length) return result;

    counter.issues += result.issues.length;
    if (counter.issues >= maxIssues) {
      // `continue: false` keeps every later refinement away from the rows that were skipped.
      const message = "Too many issues: the later rows were not checked";
      result.issues.push({ code: "custom", message, input: undefined, continue: false });
    }
    return result;
  });
}
