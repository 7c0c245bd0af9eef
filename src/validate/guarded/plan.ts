import { hasCallback, isSubclass, mayStartPromise } from "../../inspect/callbacks";
import { mapSchema } from "../../inspect/copy";
import { defOf, type Schema } from "../../inspect/definition";
import { partsOf } from "../../inspect/traverse";
import { memoize } from "../../internal/memoize";
import type { RunOptions } from "../outcome";
import { limitIssues } from "./issue-limit";
import { forbidPromises, forwardRejections } from "./rejections";
import { keepObjectSync } from "./sync-objects";
import { isCatchFunction, isCompiled } from "./zod-internals";

// Decides, once for each schema, how to run it so that a large wrong value is cheap to refuse. Zod has
// a flag for that, `abortEarly`, which stops an array or an object at its first value of a wrong type.
// - A schema that only checks types runs as it is, with that flag. So does one that the user compiled.
//   If a small value fails, run-guarded.ts checks it again without the flag, to find all of its issues.
// - Any other schema is copied, and guards are added to the copy's parts. Those of issue-limit.ts stop
//   a collection that has many issues. Those of rejections.ts handle the promises of async callbacks.
// - The flag is never set if user code in the schema gets to see the failed value.

type Plan = {
  /**
   * What to run: the schema itself, or a guarded copy that gives the same answers. A server passes
   * `speedUp`, which replaces each part with compiled code where it can.
   */
  copyFor: (isAsync: boolean, speedUp?: RunOptions["speedUp"]) => Schema;
  /** Whether a sync run stops at the first wrong type. A guarded copy decides that for each list. */
  stopsEarly: boolean;
};

export const planFor: (schema: Schema) => Plan = /* @__PURE__ */ memoize((schema) => {
  // `complete` is false if not every part could be listed, as when a lazy one does not exist yet.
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
      // `forwardRejections` sends a rejected promise to our caller, since Zod might never await it.
      // If some parts are unknown, any part may hold such a promise.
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

// A plain object or array only collects its children's values, so no promise of its own is rejected.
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

// `abortEarly` does not stop a record. An intersection may throw while it merges, and a default or a
// prefault may call a function that throws. Stopping before such a throw would change the answer.
const typesThatNeedGuards = ["record", "intersection", "default", "prefault"];

// Nor does `abortEarly` stop at a failed check, or among an object's extra keys.
function checksOnlyTypes(part: Schema): boolean {
  const { type, check, checks, catchall } = defOf(part);
  const hasChecks = check || checks?.length;
  return !(hasChecks || catchall || typesThatNeedGuards.includes(type) || mayStartPromise(part));
}
