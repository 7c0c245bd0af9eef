import { limitIssues } from "./flood";
import { partsOf, perSchema, rebuild } from "./inspect";
import { mayGivePromise, refusePromises, settlePromises } from "./promises";
import { defOf, hasCallback, isCatchFunction, isCompiled, type Schema } from "./zod";

// A large wrong value should be cheap to refuse, and the answer must still be Zod's. So:
// - A schema that only checks types runs as it is, and so does a compiled one. It stops at the
//   first wrong type (Zod's `abortEarly`), and `run` goes over a small value again for the rest.
// - Any other runs once, as a copy with two guards. flood.ts stops a long array at its first wrong
//   type, and any collection after a thousand issues. promises.ts looks after the callbacks.
// - Nothing stops at the first wrong type in a schema whose code gets to see the failed value.

/** How to run a schema, worked out once. */
export type Plan = {
  /** What a sync run uses: the schema itself, or a guarded copy that gives the same answers. */
  forSync: Schema;
  /** What an async run uses. Most schemas never need it, so it is made on demand. */
  forAsync: () => Schema;
  /** Whether a sync run stops at the first wrong type. A guarded copy decides that list by list. */
  stopsEarly: boolean;
  /** Whether to start with Zod's async parser, which is several times slower than its sync one. */
  mayWait: boolean;
};

/** Gives the plan for a schema. */
export const planFor: (schema: Schema) => Plan = /* @__PURE__ */ perSchema((schema) => {
  const { all, complete } = partsOf(schema);
  const canStopEarly = complete && !all.some(seesFailedValue);
  const runsAsItIs = isCompiled(schema) || (canStopEarly && all.every(checksOnlyTypes));

  const known = new Set(all);
  const syncCopy = () =>
    rebuild(
      schema,
      (part) => known.has(part) && !isCompiled(part),
      (part) => limitIssues(refusePromises(part), canStopEarly),
    );
  // Zod's async parser skips compiled code anyway, so this copy may replace it.
  const asyncCopy = () =>
    rebuild(
      schema,
      (part) => known.has(part),
      (part) => settlePromises(part, canStopEarly),
    );

  let forAsync: Schema | undefined;
  return {
    forSync: runsAsItIs ? schema : syncCopy(),
    forAsync: () => (forAsync ??= asyncCopy()),
    stopsEarly: runsAsItIs && canStopEarly,
    // Any callback can give a promise, and finding out by trying would run it twice.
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
