import { copyWith, defOf, fieldsOf, isSubclass, type Schema } from "../../inspect/definition";
import { mayGivePromise, partsOf } from "../../inspect/traverse";
import { isObject } from "../../internal/values";
import { hasRowIssues } from "./issue-limit";
import {
  intercept,
  newContext,
  type Payload,
  parsePart,
  runPart,
  withParse,
} from "./zod-internals";

/**
 * For an async run. Zod generates code for an object only in a sync one, and is several times slower
 * without it. So the fields that may give a promise run first, and the object then runs at once with
 * their answers in their places: as sync, unless a promise really came.
 */
export function keepSync(copy: Schema, original: Schema): Schema {
  const { shape, catchall } = defOf(copy);
  if (!shape || (catchall && hasRowIssues(catchall)) || isSubclass(copy)) return copy;
  const early: { key: string; field: Schema }[] = [];
  for (const [key, field] of fieldsOf(shape) as [string, Schema][]) {
    const { all } = partsOf(defOf(original).shape?.[key] ?? field);
    // Zod must meet an object that holds itself before its fields, to close a cycle.
    if (all.includes(original) || key === "__proto__") return copy;
    if (all.some(mayGivePromise)) early.push({ key, field });
  }
  const standIn = ({ key, field }: (typeof early)[number], at: number) =>
    [key, intercept(field, (_, { answers }) => answers?.[at] as Payload)] as const;
  const inner = copyWith(copy, { shape: { ...shape, ...Object.fromEntries(early.map(standIn)) } });

  return withParse(copy, (payload, context) => {
    const { value } = payload;
    if (!isObject(value) || Array.isArray(value)) return parsePart(copy, payload, context);
    const answers = early.map(({ key, field }) =>
      runPart(field, { value: value[key], issues: [] }, context),
    );
    const own = newContext(answers.some(isPending), context);
    own.answers = answers;
    return parsePart(inner, payload, own);
  });
}

const isPending = (answer: unknown) => answer instanceof Promise;
