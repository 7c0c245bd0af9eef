import * as z from "zod";
import {
  type Callback,
  copyWith,
  defOf,
  type ErrorMap,
  type Schema,
} from "../../inspect/definition";

// All that the library knows of how Zod runs a schema. probe.ts tries each of these.

/** A value on its way through a schema, with the issues so far. They have no messages yet. */
export type Payload = z.core.ParsePayload;

export type Run = (payload: Payload, context: Context) => Payload | Promise<Payload>;

/** What every part of a schema sees of one run. Zod hands on the fields that it does not know. */
export type Context = {
  async: boolean;
  direction: "backward" | undefined;
  error: ErrorMap | undefined;
  /** Stops an array or an object at its first wrong type, and so leaves its value half built. */
  abortEarly: boolean;
  /** Set by Zod for the first of its two passes over a part with checks in a backward run. */
  skipChecks: boolean;
  /** The issues in the rows of the nearest collection. */
  tally: { issues: number } | undefined;
  /** Set below a `.catch(fn)`, whose function must see every issue. */
  needsEveryIssue: boolean;
  /** Takes a rejection to whoever waits for this part. */
  reject: ((cause: unknown) => void) | undefined;
  /** What the fields of an object gave that ran ahead of it. */
  answers: ReturnType<Run>[] | undefined;
};

/** Makes a context. Each has every field, since Zod is slower on objects of many shapes. */
export function newContext(async: boolean, from: Partial<Context> = {}): Context {
  return {
    async,
    direction: from.direction,
    error: from.error,
    abortEarly: from.abortEarly ?? false,
    skipChecks: from.skipChecks ?? false,
    tally: from.tally,
    needsEveryIssue: from.needsEveryIssue ?? false,
    reject: from.reject,
    answers: undefined,
  };
}

/** Runs a part. `safeParse` cannot stop early, and writes a message for each of a million issues. */
export function runPart(part: Schema, payload: Payload, context: Context): ReturnType<Run> {
  return internalsOf(part).run(payload, context);
}

export function parsePart(part: Schema, payload: Payload, context: Context): ReturnType<Run> {
  return internalsOf(part).parse(payload, context);
}

/** A stand-in that runs `run` in a part's place. A copy of it is the part again. */
export function intercept(part: Schema, run: Run): Schema {
  return overlay(part, "run", run);
}

/** A copy in which `parse` takes the place of all but its checks. Without any, `run` is `parse`. */
export function withParse(part: Schema, parse: Run): Schema {
  const copy = copyWith(part, {});
  Object.assign(copy._zod, defOf(part).checks?.length ? { parse } : { parse, run: parse });
  return copy;
}

/** A copy whose checks are wrapped. A check holds its function in `_zod.check` alone. */
export function wrapChecks(part: Schema, wrap: (check: Callback) => Callback, more = {}): Schema {
  const wrapped = (check: Schema) => wrap(internalsOf(check).check);
  const checks = defOf(part).checks?.map((check) => overlay(check, "check", wrapped(check)));
  const copy = copyWith(part, { checks, ...more });
  if (defOf(part).check) Object.assign(copy._zod, { check: wrapped(part) });
  return copy;
}

function internalsOf(part: Schema): { run: Run; parse: Run; check: Callback } {
  return part._zod as never;
}

function overlay(part: Schema, field: "run" | "check", value: unknown): Schema {
  const _zod: unknown = Object.create(part._zod, { [field]: { value } });
  return Object.create(part, { _zod: { value: _zod } }) as Schema;
}

export function finalize(issue: z.core.$ZodRawIssue, error?: ErrorMap): z.core.$ZodIssue {
  return z.util.finalizeIssue(issue, error ? { error } : {}, z.config());
}

/** Tells whether this is `.catch(fn)`, which sees the issues. Zod marks a `.catch(value)`. */
export function isCatchFunction(part: Schema): boolean {
  const { type, catchValue } = (part as z.ZodCatch)._zod.def;
  return type === "catch" && !("~constantCatch" in catchValue);
}
