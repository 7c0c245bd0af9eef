import { isObject } from "../internal/kind";
import type { Context } from "./context";
import { hasRowIssues } from "./flood";
import { partsOf } from "./inspect";
import { mayGivePromise } from "./promises";
import {
  copyWith,
  defOf,
  intercept,
  type Payload,
  parsePart,
  runPart,
  type Schema,
  withParse,
} from "./zod";

/**
 * For an async run. Zod generates code for an object only in a sync one, and is several times slower
 * without it. So the fields that may give a promise run first, and the object then runs as sync,
 * with their answers in their places: at once, unless a promise really came.
 */
export function keepSync(copy: Schema, original: Schema): Schema {
  const keys = waitingKeysOf(original);
  if (!keys) return copy;
  const { shape = {} } = defOf(copy);
  const waiting = keys.map((key) => ({ key, field: shape[key] as Schema }));
  let answers: Payload[] | undefined;
  const standIns = waiting.map(({ key, field }, at) => [
    key,
    intercept(field, () => answers?.[at] as Payload),
  ]);
  const inner = copyWith(copy, { shape: { ...shape, ...Object.fromEntries(standIns) } });

  function parseAsSync(payload: Payload, context: Context, settled?: Payload[]): Payload {
    const { async } = context;
    answers = settled;
    context.async = false;
    try {
      return parsePart(inner, payload, context) as Payload;
    } finally {
      context.async = async;
      answers = undefined;
    }
  }

  if (!keys.length) return withParse(copy, parseAsSync);
  return withParse(copy, (payload, context) => {
    const { value } = payload;
    if (!isObject(value) || Array.isArray(value)) return parseAsSync(payload, context);
    const ran = waiting.map(({ key, field }) =>
      runPart(field, { value: value[key], issues: [] }, context),
    );
    return ran.some((answer) => answer instanceof Promise)
      ? Promise.all(ran).then((settled) => parseAsSync(payload, context, settled))
      : parseAsSync(payload, context, ran as Payload[]);
  });
}

// None for an object that holds itself, which Zod must meet before its fields to close a cycle.
function waitingKeysOf(object: Schema): string[] | undefined {
  const { shape, catchall } = defOf(object);
  if (!shape || (catchall && hasRowIssues(catchall))) return undefined;
  const keys: string[] = [];
  for (const key of Reflect.ownKeys(shape) as string[]) {
    const { all, complete } = partsOf(shape[key] as Schema);
    if (!complete || all.includes(object) || key === "__proto__") return undefined;
    if (all.some(mayGivePromise)) keys.push(key);
  }
  return keys;
}
