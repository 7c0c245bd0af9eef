import * as z from "zod";
import { isCompiled, type Schema } from "../../inspect/definition";
import {
  type Context,
  finalize,
  intercept,
  isCatchFunction,
  newContext,
  type Payload,
  runPart,
  withParse,
  wrapChecks,
} from "./zod-internals";

let isPassed: boolean | undefined;

/** Tells whether this Zod works inside as the guarded layer expects. It finds out once. */
export function passesProbe(): boolean {
  isPassed ??= probe();
  return isPassed;
}

function probe(): boolean {
  try {
    if (trials().every(Boolean)) return true;
  } catch {
    // A private name has gone.
  }
  console.warn(
    `ts-result-zod: This Zod differs inside from those that the library knows, so checks use only its public functions. Their answers are the same, but the cap on issues is off: bound large input with maxBytes and .max().`,
  );
  return false;
}

// They run backwards where they can, since `import "zod/compile"` skips a stand-in forwards.
function trials(): unknown[] {
  const [any, backward] = [z.unknown(), newContext(false, { direction: "backward" })];
  const ran = (part: Schema, value: unknown, changes?: Partial<Context>) =>
    runPart(part, { value, issues: [] }, { ...backward, ...changes }) as Payload;
  const refused = any.refine(() => false, { when: () => true });
  const seen: unknown[] = [];
  const spy = intercept(any, (payload, { skipChecks, tally }) => {
    seen.push(skipChecks, tally?.issues);
    return payload;
  });
  const aborting = withParse(refused, (payload) => {
    payload.issues.push({ code: "custom", input: undefined, continue: false });
    return payload;
  });
  const parsed = z.withParser(any, () => "parsed");
  const forward = { direction: undefined, async: true };
  const aborted = ran(aborting, 1, forward).issues;
  const silenced = wrapChecks(refused, () => String);
  ran(z.array(spy as z.ZodType).min(1), [1], { tally: { issues: 7 } });

  return [
    ran(z.codec(any, any, { decode: () => 0.03, encode: () => 300 }), 3).value === 300,
    ran(z.array(z.never()), [1, 2], { abortEarly: true }).issues.length === 1,
    seen.join() === "true,7,false,7",
    aborted.length === 1 && aborted[0]?.continue === false,
    !ran(silenced, 1).issues.length,
    ran(refused, 1).issues.some((issue) => finalize(issue, () => "No").message === "No"),
    isCatchFunction(any.catch(String)) && !isCatchFunction(any.catch(1)),
    (isCompiled(parsed) || z.config().postProcessor) && ran(parsed, 1, forward).value === 1,
  ];
}
