import type { SpeedUp } from "./context";
import { limitIssues } from "./flood";
import { partsOf, perSchema, rebuild } from "./inspect";
import { keepSync } from "./keep-sync";
import { mayGivePromise, refusePromises, settlePromises } from "./promises";
import { defOf, hasCallback, isCatchFunction, isCompiled, type Schema } from "./zod";

// A large wrong value should be cheap to refuse, and the answer must still be Zod's. So:
// - A schema that only checks types runs as it is, and so does a compiled one. It stops at the
//   first wrong type (Zod's `abortEarly`), and `run` goes over a small value again for the rest.
// - Any other runs once, as a copy with two guards. flood.ts stops a long array at its first wrong
//   type, and any collection after a thousand issues. promises.ts looks after the callbacks.
// - Nothing stops at the first wrong type in a schema whose code gets to see the failed value.
// For speed, keep-sync.ts changes the objects of an async copy, and a server adds compile.ts.

/** How to run a schema, worked out once. */
export type Plan = {
  /** What to run: the schema itself, or a guarded copy that gives the same answers. */
  copyFor(isAsync: boolean, speedUp?: SpeedUp): Schema;
  /** Whether a sync run stops at the first wrong type. A guarded copy decides that list by list. */
  stopsEarly: boolean;
  /** Whether a run must be ready for a promise. Finding out by trying would run a callback twice. */
  mayWait: boolean;
};

/** Gives the plan for a schema. */
export const planFor: (schema: Schema) => Plan = /* @__PURE__ */ perSchema((schema) => {
  const { all, complete } = partsOf(schema);
  const known = new Set(all);
  const canStopEarly = complete && !all.some(seesFailedValue);
  const runsAsItIs = isCompiled(schema) || (canStopEarly && all.every(checksOnlyTypes));

  function copy(isAsync: boolean, speedUp: SpeedUp = (part) => part): Schema {
    if (runsAsItIs && !isAsync) return schema;
    const guard = (part: Schema, original: Schema) =>
      limitIssues(speedUp(part, original), canStopEarly);
    return rebuild(
      schema,
      // An async run skips compiled code anyway, so its copy may replace that.
      (part) => known.has(part) && (isAsync || !isCompiled(part)),
      (part, original) =>
        isAsync
          ? settlePromises(part, (wrapped) => guard(keepSync(wrapped, original), original))
          : guard(refusePromises(part), original),
    );
  }

  // Each is made when it is first needed. There is only one `speedUp`.
  const copies: Schema[] = [];
  return {
    copyFor: (isAsync, speedUp) =>
      (copies[(isAsync ? 1 : 0) + (speedUp ? 2 : 0)] ??= copy(isAsync, speedUp)),
    stopsEarly: runsAsItIs && canStopEarly,
    mayWait: !isCompiled(schema) && (!complete || all.some(mayGivePromise)),
  };
});

// These get to see a failed value or its issues, so stopping early would change what they do.
function seesFailedValue(part: Schema): boolean {
  const { checks = [] } = defOf(part);
  const isConditional = (check: Schema) => hasCallback(check) && defOf(check).when;
  return isCatchFunction(part) || [part, ...checks].some(isConditional);
}

// Zod stops at a wrong type by itself. It goes on through failed checks, keys and records.
function checksOnlyTypes(part: Schema): boolean {
  const { type, check, checks, catchall } = defOf(part);
  return !(check || checks?.length || catchall || type === "record" || mayGivePromise(part));
}
