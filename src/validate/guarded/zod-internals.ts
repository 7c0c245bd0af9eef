import * as z from "zod";
import { cloneWith } from "../../inspect/copy";
import { defOf, type ErrorMap, type Schema, type SchemaCallback } from "../../inspect/definition";

// Everything that the library knows about how Zod runs a schema internally. None of it is public API
// of Zod's, so probe.ts tests it before the first use. A "part" is a schema inside another.

/** A value on its way through a schema, with the issues so far. They have no messages yet. */
export type ZodPayload = z.core.ParsePayload;

export type RunFunction = (
  payload: ZodPayload,
  context: RunContext,
) => ZodPayload | Promise<ZodPayload>;

/** The state of one run, which Zod passes to every part. The first five fields are Zod's own. */
export type RunContext = {
  async: boolean;
  direction: "backward" | undefined;
  error: ErrorMap | undefined;
  /** Stops an array or an object at its first wrong type, and so leaves its value half built. */
  abortEarly: boolean;
  /** When encoding a part with checks, Zod makes two passes. It sets this for the first. */
  skipChecks: boolean;
  /** Counts the issues in the rows of the nearest collection, for issue-limit.ts. */
  counter: { issues: number } | undefined;
  /** Set inside a `.catch(fn)`, whose function must see every issue. */
  needsEveryIssue: boolean;
  /** Rejects the promise of the nearest part that is sure to be awaited, for rejections.ts. */
  reject: ((cause: unknown) => void) | undefined;
  /** The results of an object's fields that sync-objects.ts ran ahead of the object. */
  ranAhead: ReturnType<RunFunction>[] | undefined;
};

/** Makes a context. Each one has every field, because Zod is slower on objects of many shapes. */
export function newRunContext(async: boolean, from: Partial<RunContext> = {}): RunContext {
  return {
    async,
    direction: from.direction,
    error: from.error,
    abortEarly: from.abortEarly ?? false,
    skipChecks: from.skipChecks ?? false,
    counter: from.counter,
    needsEveryIssue: from.needsEveryIssue ?? false,
    reject: from.reject,
    ranAhead: undefined,
  };
}

/** Runs a part with its checks. Unlike `safeParse`, it can stop early and writes no messages. */
export function runPart(
  part: Schema,
  payload: ZodPayload,
  context: RunContext,
): ReturnType<RunFunction> {
  return internalsOf(part).run(payload, context);
}

/** Runs a part without its own checks. */
export function parsePart(
  part: Schema,
  payload: ZodPayload,
  context: RunContext,
): ReturnType<RunFunction> {
  return internalsOf(part).parse(payload, context);
}

/** A schema that looks like `part`, but calls `run` instead. Cloning it gives the plain part again. */
export function withRun(part: Schema, run: RunFunction): Schema {
  return overrideInternal(part, "run", run);
}

/** A copy of `part` that calls `parse` instead of its own parser, and then runs its checks. */
export function withParse(part: Schema, parse: RunFunction): Schema {
  const copy = cloneWith(part, {});
  // For a schema without checks, Zod's `run` is the same function as its `parse`.
  Object.assign(copy._zod, defOf(part).checks?.length ? { parse } : { parse, run: parse });
  return copy;
}

/** A copy of `part` with the function of each check wrapped, and `changes` to its definition. */
export function wrapChecks(
  part: Schema,
  wrap: (check: SchemaCallback) => SchemaCallback,
  changes = {},
): Schema {
  const wrapped = (check: Schema) => wrap(internalsOf(check).check);
  const checks = defOf(part).checks?.map((check) =>
    overrideInternal(check, "check", wrapped(check)),
  );
  const copy = cloneWith(part, { checks, ...changes });
  if (defOf(part).check) Object.assign(copy._zod, { check: wrapped(part) });
  return copy;
}

function internalsOf(part: Schema): {
  run: RunFunction;
  parse: RunFunction;
  check: SchemaCallback;
} {
  return part._zod as never;
}

function overrideInternal(part: Schema, name: "run" | "check", value: unknown): Schema {
  const _zod: unknown = Object.create(part._zod, { [name]: { value } });
  return Object.create(part, { _zod: { value: _zod } }) as Schema;
}

/** Gives a raw issue its message. */
export function finalizeIssue(issue: z.core.$ZodRawIssue, error?: ErrorMap): z.core.$ZodIssue {
  return z.util.finalizeIssue(issue, error ? { error } : {}, z.config());
}

/** Tells a `.catch(fn)`, whose function sees the issues, from a `.catch(value)`, which Zod marks. */
export function isCatchFunction(part: Schema): boolean {
  const { type, catchValue } = (part as z.ZodCatch)._zod.def;
  return type === "catch" && !("~constantCatch" in catchValue);
}

/**
 * Tells whether `z.compile` or `z.withParser` made this schema, so that a copy would lose its speed.
 * After `import "zod/compile"` Zod compiles every schema, copies too, so then this is always false.
 */
export function isCompiled(schema: Schema): boolean {
  const { validator } = (schema as z.ZodType)._zod.bag ?? {};
  return Boolean(validator) && !compilesEverySchema();
}

/** Tells whether the app has `import "zod/compile"`. */
export function compilesEverySchema(): boolean {
  return Boolean(z.config().postProcessor);
}

/** Tells whether Zod may generate code, which `jitless` or a Content Security Policy forbids. */
export function canCompile(): boolean {
  return !z.config().jitless && z.util.allowsEval.value;
}
