import { memoize } from "../internal/memoize";
import { defOf, type Schema } from "./definition";
import { partsOf } from "./traverse";

// Finds the user's own functions in a schema, which decide whether it can be async.

/** Tells whether this schema itself, not counting its children, calls user code that may be async. */
export function hasCallback(part: Schema): boolean {
  const { transform, checks = [] } = defOf(part);
  const callsUserCode = (check: Schema) =>
    callbackChecks.includes(defOf(check).check) || isSubclass(check);
  return Boolean(transform) || [part, ...checks].some(callsUserCode);
}

// A refinement, and the two checks that run a schema of the user's on a property.
const callbackChecks: unknown[] = ["custom", "property", "properties"];

/** Tells whether a schema or a check is of a class that the user wrote, which may do anything. */
export function isSubclass(part: Schema): boolean {
  return !/^\$?Zod/.test(part.constructor.name);
}

/** Tells whether this schema itself, not counting its children, may start a promise. */
export function mayStartPromise(part: Schema): boolean {
  return hasCallback(part) || defOf(part).type === "promise";
}

/** The name of the class of `jsonDate`, whose codec is known to be sync. */
export const jsonDateClassName = "ZodJsonDate";

/**
 * Tells whether a schema needs an async run. Trying a sync run first would call the user's functions
 * twice, and drop a promise that may reject.
 */
export const mayBeAsync: (schema: Schema) => boolean = /* @__PURE__ */ memoize((schema) => {
  const isPlainJsonDate = (part: Schema) =>
    part.constructor.name === jsonDateClassName && !defOf(part).checks?.length;
  const { all, complete } = partsOf(schema);
  return !complete || all.some((part) => mayStartPromise(part) && !isPlainJsonDate(part));
});
