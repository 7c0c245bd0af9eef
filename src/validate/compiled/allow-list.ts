import * as z from "zod";
import * as core from "zod/v4/core";
import { defOf, isCompiled, type Schema } from "../../inspect/definition";

// `z.compile` is wrong for some schemas, and in a union even a wrong "no" picks another option. So a
// class is listed only when a property test holds it to Zod's answer, alone and as an option, in
// both directions. None calls a function of the user's, which would see a wrong value twice.

export function allowList(): Map<unknown, unknown[]> {
  const lengths = [core.$ZodCheckMinLength, core.$ZodCheckMaxLength, core.$ZodCheckLengthEquals];
  const bounds = [core.$ZodCheckGreaterThan, core.$ZodCheckLessThan];
  const patterns = [core.$ZodCheckRegex, core.$ZodCheckStartsWith];
  const steps = [core.$ZodCheckMultipleOf, z.ZodNumberFormat];
  const formats = [z.ZodEmail, z.ZodURL, z.ZodUUID, z.ZodISODateTime, z.ZodISODate];
  const scalars = [z.ZodBoolean, z.ZodNull, z.ZodLiteral, z.ZodEnum, z.ZodUnknown, z.ZodNever];
  const unions = [z.ZodOptional, z.ZodNullable, z.ZodUnion, z.ZodDiscriminatedUnion];
  const each = (classes: unknown[], checks: unknown[]) =>
    classes.map((Class) => [Class, checks] as const);
  return new Map([
    ...each([z.ZodString, ...formats], [...lengths, ...patterns, ...formats]),
    ...each([z.ZodNumber, z.ZodNumberFormat], [...bounds, ...steps]),
    ...each([z.ZodBigInt, z.ZodDate], bounds),
    ...each([z.ZodArray], lengths),
    ...each([z.ZodObject, z.ZodRecord, ...scalars, ...unions], []),
  ]);
}

/** Tells whether a part is listed. A subclass, and another copy of Zod, have other constructors. */
export function isAllowed(part: Schema, list: Map<unknown, unknown[]>): boolean {
  const { coerce, when, mode, checks = [] } = defOf(part);
  const allowed = list.get(part.constructor);
  if (!allowed || coerce || when || mode === "loose" || isCompiled(part)) return false;
  // Zod gives a check of length a condition, and compiled code would skip one of the user's.
  const conditions = [undefined, defOf(z.minLength(0) as unknown as Schema).when];
  return checks.every(
    (check) => allowed.includes(check.constructor) && conditions.includes(defOf(check).when),
  );
}
