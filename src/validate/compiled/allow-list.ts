import * as z from "zod";
import * as core from "zod/v4/core";
import { defOf, type Schema } from "../../inspect/definition";
import { isCompiled } from "../guarded/zod-internals";

// The kinds of schema that may be compiled. `z.compile` is wrong for some schemas, and in a union even
// a wrong rejection picks another option. So a class is listed only if a property test shows that it
// gives Zod's answer, alone and in a union, parsing and encoding. None calls a function of the user's,
// which would otherwise see a wrong value twice.

/** Each class of schema that may be compiled, with the classes of check that it may have. */
export function allowList(): Map<unknown, unknown[]> {
  const lengths = [core.$ZodCheckMinLength, core.$ZodCheckMaxLength, core.$ZodCheckLengthEquals];
  const bounds = [core.$ZodCheckGreaterThan, core.$ZodCheckLessThan];
  const patterns = [core.$ZodCheckRegex, core.$ZodCheckStartsWith];
  const steps = [core.$ZodCheckMultipleOf, z.ZodNumberFormat];
  const formats = [z.ZodEmail, z.ZodURL, z.ZodUUID, z.ZodISODateTime, z.ZodISODate];
  const scalars = [z.ZodBoolean, z.ZodNull, z.ZodLiteral, z.ZodEnum, z.ZodUnknown, z.ZodNever];
  const unions = [z.ZodOptional, z.ZodNullable, z.ZodUnion, z.ZodDiscriminatedUnion];
  const allow = (classes: unknown[], checks: unknown[]) =>
    classes.map((Class) => [Class, checks] as const);
  return new Map([
    ...allow([z.ZodString, ...formats], [...lengths, ...patterns, ...formats]),
    ...allow([z.ZodNumber, z.ZodNumberFormat], [...bounds, ...steps]),
    ...allow([z.ZodBigInt, z.ZodDate], bounds),
    ...allow([z.ZodArray], lengths),
    ...allow([z.ZodObject, z.ZodRecord, ...scalars, ...unions], []),
  ]);
}

/** Tells whether a part is listed. A subclass, or a schema from another copy of Zod, never is. */
export function isAllowed(part: Schema, list: Map<unknown, unknown[]>): boolean {
  const { coerce, when, mode, checks = [] } = defOf(part);
  const allowedChecks = list.get(part.constructor);
  if (!allowedChecks || coerce || when || mode === "loose" || isCompiled(part)) return false;
  // Compiled code ignores a check's `when` condition. Only Zod's own, on a length check, is safe.
  const safeConditions = [undefined, defOf(z.minLength(0) as unknown as Schema).when];
  return checks.every(
    (check) =>
      allowedChecks.includes(check.constructor) && safeConditions.includes(defOf(check).when),
  );
}
