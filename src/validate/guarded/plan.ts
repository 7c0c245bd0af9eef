import { defOf, hasCallback, isCompiled, isSubclass, type Schema } from "../../inspect/definition";
import { mayGivePromise, partsOf, rebuild } from "../../inspect/traverse";
import { oncePer } from "../../internal/memoize";
import type { RunOptions } from "../outcome";
import { limitIssues } from "./issue-limit";
import { hearRejections, refusePromises } from "./promises";
import { keepSync } from "./sync-objects";
import { isCatchFunction } from "./zod-internals";

// A large wrong value should be cheap to refuse, and the answer must still be Zod's. So:
// - A schema that only checks types runs as it is, and so does one that its author compiled. It
//   stops at the first wrong type, and run.ts goes over a small value again for the rest.
// - Any other runs once, as a copy with two guards. flood.ts stops a long array at its first wrong
//   type, and any collection after a thousand issues. promises.ts looks after the callbacks.
// - Nothing stops at the first wrong type in a schema whose code gets to see the failed value.

export type Plan = {
  /** What to run: the schema itself, or a guarded copy that gives the same answers. */
  copyFor: (isAsync: boolean, speedUp?: RunOptions["speedUp"]) => Schema;
  /** Whether a sync run stops at the first wrong type. A guarded copy decides that list by list. */
  stopsEarly: boolean;
};

export const planFor: (schema: Schema) => Plan = /* @__PURE__ */ oncePer((schema) => {
  const { all, complete } = partsOf(schema);
  const known = new Set(all);
  const canStopEarly = complete && !all.some(seesFailedValue);
  const runsAsItIs = isCompiled(schema) || (canStopEarly && all.every(checksOnlyTypes));

  function copy(isAsync: boolean, speedUp: RunOptions["speedUp"] = (part) => part): Schema {
    if (runsAsItIs && !isAsync) return schema;
    // An async run skips compiled code anyway, so its copy may replace that.
    const enters = (part: Schema) => known.has(part) && (isAsync || !isCompiled(part));
    return rebuild(schema, enters, (part, original) => {
      const guard = (inner: Schema) => limitIssues(speedUp(inner, original), canStopEarly);
      if (!isAsync) return guard(refusePromises(part));
      if (!complete) return hearRejections(part, guard);
      const guardSync = (inner: Schema) => guard(keepSync(inner, original));
      return mayReject(original) ? hearRejections(part, guardSync) : guardSync(part);
    });
  }

  // Each is made when it is first needed. There is only one `speedUp`.
  const copies: Schema[] = [];
  return {
    copyFor: (isAsync, speedUp) =>
      (copies[(isAsync ? 1 : 0) + (speedUp ? 2 : 0)] ??= copy(isAsync, speedUp)),
    stopsEarly: runsAsItIs && canStopEarly,
  };
});

// An object or an array only gathers what its children give. Any other part may work on that.
function mayReject(part: Schema): boolean {
  const { type, checks } = defOf(part);
  const onlyGathers = (type === "object" || type === "array") && !checks?.length;
  return onlyGathers ? isSubclass(part) : partsOf(part).all.some(mayGivePromise);
}

// These get to see a failed value or its issues, so stopping early would change what they do.
function seesFailedValue(part: Schema): boolean {
  const { checks = [] } = defOf(part);
  const isConditional = (check: Schema) => hasCallback(check) && defOf(check).when;
  return isCatchFunction(part) || isSubclass(part) || [part, ...checks].some(isConditional);
}

// Zod goes on through failed checks, keys and records. The other three may throw, where it stops.
const doMore = ["record", "intersection", "default", "prefault"];

function checksOnlyTypes(part: Schema): boolean {
  const { type, check, checks, catchall } = defOf(part);
  return !(check || checks?.length || catchall || doMore.includes(type) || mayGivePromise(part));
}
