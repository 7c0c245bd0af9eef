import { $ZodAsyncError } from "zod/v4/core";
import { isObject } from "../../internal/values";
import type { Layer, Outcome, RunOptions } from "../outcome";
import { manyParts, maxIssues } from "./issue-limit";
import { planFor } from "./plan";
import { runAwaited } from "./promises";
import { finalize, newContext, type Payload, runPart } from "./zod-internals";

export const guarded: Layer = (schema, value, isAsync, options) => {
  const { copyFor, stopsEarly } = planFor(schema);
  const copy = copyFor(isAsync, options?.speedUp);
  const context = newContext(isAsync, options);
  context.abortEarly = stopsEarly && !isAsync;
  const ran = (isAsync ? runAwaited : runPart)(copy, { value, issues: [] }, context);
  if (ran instanceof Promise) {
    if (!isAsync) throw new $ZodAsyncError();
    return ran.then((settled) => outcomeOf(settled, value, options));
  }
  if (!ran.issues.length || !context.abortEarly || isLarge(value)) {
    return outcomeOf(ran, value, options);
  }
  // A form wants all of its issues, and a small value can afford a second pass to find them.
  const again = runPart(copy, { value, issues: [] }, newContext(false, options));
  return outcomeOf(again as Payload, value, options);
};

function outcomeOf({ value, issues }: Payload, given: unknown, options?: RunOptions): Outcome {
  if (!issues.length) return { kind: "valid", value };
  const found = issues
    .slice(0, maxIssues)
    .map((issue) => ({ issue: finalize(issue, options?.error), input: issue.input }));
  const mayHaveStopped = issues.some((issue) => !issue.continue) && isLarge(given);
  return { kind: "invalid", found, isPartial: mayHaveStopped || issues.length > maxIssues };
}

/** Tells whether a value has many parts, without looking at the rest of them. */
function isLarge(value: unknown): boolean {
  const seen = [value];
  for (const node of seen) {
    if (!isObject(node) || ArrayBuffer.isView(node)) continue;
    for (const child of Array.isArray(node) ? node : Object.values(node)) {
      if (seen.push(child) > manyParts) return true;
    }
  }
  return false;
}
