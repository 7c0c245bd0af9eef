import { defOf, hasCallback, isCompiled, isSubclass, type Schema } from "../../inspect/definition";
import { mapSchema, mayStartPromise, partsOf } from "../../inspect/traverse";
import { memoize } from "../../internal/memoize";
import type { RunOptions } from "../outcome";
import { limitIssues } from "./issue-limit";
import { forbidPromises, forwardRejections } from "./promises";
import { keepObjectSync } from "./sync-objects";
import { isCatchFunction } from "./zod-internals";

// Decides, once for each schema, how to run it so that a large wrong value is cheap to reject.
// - A schema that only checks types runs as it is, and so does one that the user compiled. It stops
//   at the first wrong type, and run.ts checks a small value again to find the other issues.
// - Any other schema runs once, as a copy with guards. issue-limit.ts stops a long array at its first
//   wrong type, and any collection after a thousand issues. promises.ts handles async callbacks.
// - Nothing stops at the first wrong type if user code in the schema gets to see the failed value.

type Plan = {
  /** What to run: the schema itself, or a guarded copy that gives the same answers. */
  copyFor: (isAsync: boolean, speedUp?: RunOptions["speedUp"]) => Schema;
  /** Whether a sync run stops at the first wrong type. A guarded copy decides that for each list. */
  stopsEarly: boolean;
};

export const planFor: (schema: Schema) => Plan = /* @__PURE__ */ memoize((schema) => {
  const { all, complete } = partsOf(schema);
  const knownParts = new Set(all);
  const canStopEarly = complete && !all.some(seesFailedValue);
  const needsNoGuards = isCompiled(schema) || (canStopEarly && all.every(checksOnlyTypes));

  function makeCopy(isAsync: boolean, speedUp: RunOptions["speedUp"] = (part) => part): Schema {
    if (needsNoGuards && !isAsync) return schema;
    // Copying a compiled part loses its compiled code, which an async run skips anyway.
    const shouldCopy = (part: Schema) => knownParts.has(part) && (isAsync || !isCompiled(part));
    return mapSchema(schema, shouldCopy, (part, original) => {
      const guard = (inner: Schema) => limitIssues(speedUp(inner, original), canStopEarly);
      if (!isAsync) return guard(forbidPromises(part));
      if (!complete) return forwardRejections(part, guard);
      const guardAndKeepSync = (inner: Schema) => guard(keepObjectSync(inner, original));
      return mayReject(original)
        ? forwardRejections(part, guardAndKeepSync)
        : guardAndKeepSync(part);
    });
  }

  // There are four copies at most: sync or async, with or without the one `speedUp` function.
  const copies: Schema[] = [];
  return {
    copyFor(isAsync, speedUp) {
      const index = (isAsync ? 1 : 0) + (speedUp ? 2 : 0);
      copies[index] ??= makeCopy(isAsync, speedUp);
      return copies[index];
    },
    stopsEarly: needsNoGuards && canStopEarly,
  };
});

// A plain object or array only collects its children's values, so it causes no rejection of its own.
function mayReject(part: Schema): boolean {
  const { type, checks } = defOf(part);
  const onlyCollects = (type === "object" || type === "array") && !checks?.length;
  return onlyCollects ? isSubclass(part) : partsOf(part).all.some(mayStartPromise);
}

// These get to see a failed value or its issues, so stopping early would change what they do.
function seesFailedValue(part: Schema): boolean {
  const { checks = [] } = defOf(part);
  const runsOnCondition = (check: Schema) => hasCallback(check) && defOf(check).when;
  return isCatchFunction(part) || isSubclass(part) || [part, ...checks].some(runsOnCondition);
}

// `abortEarly` does not stop a record. The other three may throw, which an early stop would hide.
const typesThatNeedGuards = ["record", "intersection", "default", "prefault"];

// Nor does `abortEarly` stop at a failed check, or among an object's extra keys.
function checksOnlyTypes(part: Schema): boolean {
  const { type, check, checks, catchall } = defOf(part);
  const hasChecks = check || checks?.length;
  return !(hasChecks || catchall || typesThatNeedGuards.includes(type) || mayStartPromise(part));
}
