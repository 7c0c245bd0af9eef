import { isSubclass, mayStartPromise } from "../../inspect/callbacks";
import { cloneWith } from "../../inspect/copy";
import { defOf, type Schema, shapeEntries } from "../../inspect/definition";
import { partsOf } from "../../inspect/traverse";
import { isObject } from "../../internal/values";
import { canHaveIssuePerRow } from "./issue-limit";
import {
  newRunContext,
  parsePart,
  runPart,
  withParse,
  withRun,
  type ZodPayload,
} from "./zod-internals";

// Keeps objects fast in an async run. Zod uses generated code for an object only in a sync run, and is
// several times slower without it. Most refinements turn out to be sync, so this is usually possible.

/**
 * Makes an object first run the fields that may be async, and then itself with their results filled
 * in. That second run is sync, unless one of those fields really returned a promise.
 */
export function keepObjectSync(copy: Schema, original: Schema): Schema {
  const { shape, catchall } = defOf(copy);
  // An object whose extra keys are checked may have async values under any key, so it is left alone.
  if (!shape || (catchall && canHaveIssuePerRow(catchall)) || isSubclass(copy)) return copy;

  const asyncFields: { key: string; field: Schema }[] = [];
  for (const [key, field] of shapeEntries(shape) as [string, Schema][]) {
    const { all } = partsOf(defOf(original).shape?.[key] ?? field);
    // To detect a cyclic value, Zod must meet a recursive object before its fields. And Zod has rules of
    // its own for reading a key named "__proto__". In both cases the object is left alone.
    if (all.includes(original) || key === "__proto__") return copy;
    if (all.some(mayStartPromise)) asyncFields.push({ key, field });
  }
  const placeholders = asyncFields.map(
    ({ key, field }, index) =>
      [key, withRun(field, (_, { ranAhead }) => ranAhead?.[index] as ZodPayload)] as const,
  );
  const withPlaceholders = cloneWith(copy, {
    shape: { ...shape, ...Object.fromEntries(placeholders) },
  });

  return withParse(copy, (payload, context) => {
    const { value } = payload;
    if (!isObject(value) || Array.isArray(value)) return parsePart(copy, payload, context);
    const results = asyncFields.map(({ key, field }) =>
      runPart(field, { value: value[key], issues: [] }, context),
    );
    const isAsync = results.some(isPending);
    const objectContext = newRunContext(isAsync, context);
    objectContext.ranAhead = results;
    return parsePart(withPlaceholders, payload, objectContext);
  });
}

const isPending = (result: unknown) => result instanceof Promise;
