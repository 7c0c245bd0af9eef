import { $ZodAsyncError } from "zod/v4/core";
import { isObject } from "../../internal/values";
import type { Layer, Outcome, RunOptions } from "../outcome";
import { largeValueSize, maxIssues } from "./issue-limit";
import { planFor } from "./plan";
import { runAndCatchRejections } from "./rejections";
import { finalizeIssue, newRunContext, runPart, type ZodPayload } from "./zod-internals";

// The entry to the guarded layer. It runs the schema that plan.ts has prepared, and collects its issues.

export const runGuarded: Layer = (schema, value, isAsync, options) => {
  const { copyFor, stopsEarly } = planFor(schema);
  const copy = copyFor(isAsync, options?.speedUp);
  const context = newRunContext(isAsync, options);
  context.abortEarly = stopsEarly && !isAsync;
  const payload = (isAsync ? runAndCatchRejections : runPart)(copy, { value, issues: [] }, context);
  if (payload instanceof Promise) {
    if (!isAsync) throw new $ZodAsyncError();
    return payload.then((settled) => payloadToOutcome(settled, value, options));
  }
  const hasStoppedEarly = payload.issues.length && context.abortEarly;
  if (!hasStoppedEarly || isLarge(value)) return payloadToOutcome(payload, value, options);

  // A form needs all of its issues, and a small value can afford a second pass to find them.
  const secondPass = runPart(copy, { value, issues: [] }, newRunContext(false, options));
  return payloadToOutcome(secondPass as ZodPayload, value, options);
};

function payloadToOutcome(
  { value, issues }: ZodPayload,
  input: unknown,
  options?: RunOptions,
): Outcome {
  if (!issues.length) return { kind: "valid", value };
  const found = issues
    .slice(0, maxIssues)
    .map((issue) => ({ issue: finalizeIssue(issue, options?.error), input: issue.input }));
  const mayHaveStopped = issues.some((issue) => !issue.continue) && isLarge(input);
  return { kind: "invalid", found, isPartial: mayHaveStopped || issues.length > maxIssues };
}

/** Tells whether a value holds many others, at any depth. It stops counting at the threshold. */
function isLarge(value: unknown): boolean {
  const seen = [value];
  for (const node of seen) {
    if (!isObject(node) || ArrayBuffer.isView(node)) continue;
    for (const child of Array.isArray(node) ? node : Object.values(node)) {
      if (seen.push(child) > largeValueSize) return true;
    }
  }
  return false;
}
