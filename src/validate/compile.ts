import * as z from "zod";
import { later } from "../internal/settle";
import { newContext, type SpeedUp } from "./context";
import { fieldOf } from "./field";
import { partsOf, perSchema, rebuild } from "./inspect";
import { planFor } from "./plan";
import { mayGivePromise } from "./promises";
import type { Runner } from "./run";
import {
  copyWith,
  type Def,
  defOf,
  intercept,
  isCatchFunction,
  type Payload,
  parsePart,
  type Run,
  runPart,
  type Schema,
  withParse,
} from "./zod";

// Only a server imports this: Zod's compiler would add 8 KB to a client.

/**
 * Makes a runner try compiled code wherever a schema has no callback of the user's. That can only
 * say yes: for a wrong value the ordinary run follows, and finds Zod's issues under their cap.
 */
export function compiling(ordinary: Runner): Runner {
  return (schema, value, { direction, error } = {}) => {
    const ran = attempt(schema, value, direction);
    if (ran) return { kind: "valid", value: ran.value };
    return ordinary(schema, value, { direction, error, speedUp });
  };
}

function attempt(schema: Schema, value: unknown, direction?: "backward"): Payload | undefined {
  const compiled = direction ? compiledBackward(schema) : compiledForward(schema);
  try {
    const ran =
      compiled && (runPart(compiled, { value, issues: [] }, newContext(false, true)) as Payload);
    return ran && !ran.issues.length ? ran : undefined;
  } catch {
    // A getter threw. The ordinary run says what that means.
    return undefined;
  }
}

const compiledForward = /* @__PURE__ */ perSchema((schema): Schema | null => {
  const { all, complete } = partsOf(schema);
  if (!complete || all.some(mayCallUser) || z.config().jitless || !z.util.allowsEval.value)
    return null;
  // Zod hands a wrong value to the schema that it compiled, so that one only gives up.
  const givingUp = intercept(planFor(schema).copyFor(false), (payload) => {
    payload.issues.push({ code: "custom", input: undefined });
    return payload;
  });
  const compiled = z.compile(givingUp as z.ZodType);
  return compiled === givingUp ? null : compiled;
});

// A wrong value is run again, and no function of the user's may see it twice. Zod does not tell
// `.default(fn)` from `.default(value)`, nor `.overwrite(fn)` from `.trim()`.
function mayCallUser(part: Schema): boolean {
  const { type, checks = [] } = defOf(part);
  const hasFunction = ({ check, fn, pattern }: Def) => check === "overwrite" || (fn && !pattern);
  const isDefault = type === "default" || type === "prefault" || isCatchFunction(part);
  return isDefault || mayGivePromise(part) || [part, ...checks].map(defOf).some(hasFunction);
}

// Compiled code runs only forwards. Without the wrappers that a backward run passes by, most schemas
// give the same answer both ways.
const compiledBackward = /* @__PURE__ */ perSchema((schema): Schema | null => {
  if (!partsOf(schema).complete) return null;
  const unwrapped = rebuild(schema, () => true, withoutWrapper);
  return partsOf(unwrapped).all.every(isSameBothWays) ? compiledForward(unwrapped) : null;
});

const forwardOnly = ["default", "prefault", "catch", "readonly"];

function withoutWrapper(part: Schema): Schema {
  const { type, innerType, checks } = defOf(part);
  if (!innerType || !forwardOnly.includes(type) || checks?.length) return part;
  // Where `undefined` fits, the wrapper also decides whether its key may be missing.
  const { isOptional, takesAnything } = fieldOf(innerType);
  return type !== "readonly" && (isOptional || takesAnything) ? part : innerType;
}

function isSameBothWays(part: Schema): boolean {
  const { type, coerce, checks = [] } = defOf(part);
  // Backwards, a check sees the value before it is coerced, and forwards after.
  return ![...forwardOnly, "pipe", "success"].includes(type) && !(coerce && checks.length);
}

// In a schema with callbacks, the objects that have none below them are compiled by themselves.
// Backwards, Zod also goes over each part with checks twice, first to make sure of its types. Where
// those are known to be right, the checks run forwards, in one pass.
const speedUp: SpeedUp = (copy, original) => {
  const { type, check, checks } = defOf(copy);
  const hasChecks = Boolean(check || checks?.length);
  if (type === "object") return speedUpObject(copy, copyWith(original, { checks: [] }), hasChecks);
  if (!hasChecks || mayGivePromise(copy) || (type !== "string" && type !== "number")) return copy;
  return intercept(copy, (payload, context) => {
    const isSound = typeof payload.value === type && !context.skipChecks;
    return runPart(copy, payload, isSound ? forwards : context);
  });
};

const forwards = /* @__PURE__ */ newContext(true, false);

function speedUpObject(copy: Schema, unchecked: Schema, hasChecks: boolean): Schema {
  if (planFor(unchecked).mayWait) return copy;
  const parse: Run = (payload, context) => {
    const ran = attempt(unchecked, payload.value, context.direction);
    if (!ran) return parsePart(copy, payload, context);
    payload.value = ran.value;
    return payload;
  };
  const object = withParse(copy, parse);
  if (!hasChecks) return object;

  const checksAlone = withParse(copy, (payload) => payload);
  return intercept(object, (payload, context) => {
    const { direction, skipChecks } = context;
    const isSound = direction && !skipChecks && attempt(unchecked, payload.value, direction);
    if (!isSound) return runPart(object, payload, context);
    const checked = runPart(checksAlone, payload, forwards);
    return checked instanceof Promise ? later(checked, parse, context) : parse(checked, context);
  });
}
