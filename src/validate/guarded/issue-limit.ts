import { copyWith, defOf, type Schema } from "../../inspect/definition";
import { intercept, isCatchFunction, runPart } from "./zod-internals";

/** The most issues that a run reports, and that a collection of sync rows gathers. */
export const maxIssues = 1000;

/** The size past which a value counts as large. `plan.ts` says what follows from that. */
export const manyParts = 1000;

/**
 * Makes a collection skip its remaining rows once it has failed a thousand times over, so that a
 * megabyte of wrong rows cannot fill the heap. It has failed by then, so the verdict is Zod's.
 */
export function limitIssues(part: Schema, canStopEarly: boolean): Schema {
  if (isCatchFunction(part)) {
    return intercept(part, (payload, context) => {
      const exact = { ...context, tally: undefined, needsEveryIssue: true };
      return runPart(part, payload, exact);
    });
  }

  const def = defOf(part);
  const field = rowFields.find((name) => def[name]);
  const row = field && def[field];
  if (!row || !hasRowIssues(row)) return part;

  const collection = copyWith(part, { [field]: counted(row) });
  return intercept(collection, (payload, context) => {
    if (context.needsEveryIssue) return runPart(collection, payload, context);
    const isLong = Array.isArray(payload.value) && payload.value.length > manyParts;
    const abortEarly = context.abortEarly || (canStopEarly && isLong);
    return runPart(collection, payload, { ...context, abortEarly, tally: { issues: 0 } });
  });
}

/** Tells whether each row can have issues. Zod reports all the extra keys of a strict object as one. */
export function hasRowIssues(row: Schema): boolean {
  const { type, checks } = defOf(row);
  return type !== "never" && (type !== "unknown" || Boolean(checks?.length));
}

// Where arrays, records, maps, sets, tuples and objects keep the schema of their many rows.
const rowFields = ["element", "valueType", "rest", "catchall"] as const;

function counted(row: Schema): Schema {
  return intercept(row, (payload, context) => {
    const { tally } = context;
    if (tally && tally.issues >= maxIssues) return payload;
    const ran = runPart(row, payload, context);
    if (!tally || ran instanceof Promise || !ran.issues.length) return ran;

    tally.issues += ran.issues.length;
    if (tally.issues >= maxIssues) {
      // `continue: false` keeps every later refinement away from the rows that were skipped.
      const message = "Too many issues: the later rows were not checked";
      ran.issues.push({ code: "custom", message, input: undefined, continue: false });
    }
    return ran;
  });
}
