import type { Field } from "../inspect/field";
import { isArray, isObject } from "../internal/values";
import { scalarToText } from "../json/write-text";
import type { Path } from "../validate/issues";
import { declaredMembers, isContainer } from "./to-entries";

// Entries cannot hold every value: `null` and `[]`, for example, send nothing. So a client reads its own
// entries back as the server would, and this file compares what comes out with the original input.

type Destination = {
  /** Whether the entries are for a form, and not for a query. */
  isForm: boolean;
  /** Whether the server may be someone else's. */
  anyServer: boolean;
};

/** The path of the first value in `sent` that is different in `readBack`, or `undefined` if none is. */
export function findChangedPath(
  sent: unknown,
  readBack: unknown,
  field: Field,
  options: Destination,
): Path | undefined {
  // In a query, `null` and an empty object may arrive as "not given". In a form, which usually changes
  // data, they may mean "clear it", so there they must arrive as they are.
  const mayVanish =
    readBack === undefined && field.isOptional && !field.hasDefault && !options.isForm;
  if (mayVanish && sent === null && field.isNullable) return undefined;
  if (!isContainer(sent))
    return isSameScalar(sent, readBack, field, options.anyServer) ? undefined : [];

  let read = readBack;
  if (mayVanish && !Array.isArray(sent)) read = {};
  else if (readBack === undefined) read = emptyDefaultOf(field);
  const lengthOf = (value: unknown) => isArray(value) && value.length;
  if (!isObject(read) || lengthOf(sent) !== lengthOf(read)) return [];

  // A key that the reader added, such as `false` for a checkbox, is a change too.
  const readKeys = Object.keys(read).map((key) => [key, undefined] as const);
  const withReadKeys = Array.isArray(sent) ? sent : { ...Object.fromEntries(readKeys), ...sent };
  for (const [key, item, inner] of declaredMembers(withReadKeys, field)) {
    const path = findChangedPath(
      item,
      Object.hasOwn(read, key) ? read[key] : undefined,
      inner,
      options,
    );
    if (path) return [key, ...path];
  }
  return undefined;
}

function isSameScalar(sent: unknown, read: unknown, { types }: Field, anyServer: boolean): boolean {
  // An id may be a number or a string. Only our own handlers would notice it turn into the other.
  const mayBeId = types.has("bigint") || (anyServer && types.has("number"));
  if (mayBeId && Number.isSafeInteger(sent) && scalarToText(read) === scalarToText(sent))
    return true;
  if (sent instanceof Date && read instanceof Date) return sent.getTime() === read.getTime();
  // A string is converted only for a field that would convert it anyway, such as `z.coerce.number()`.
  const wasConverted = typeof sent === "string" && typeof read !== "string" && scalarToText(read);
  return Object.is(sent, read) || Boolean(wasConverted);
}

// An empty list or object sends nothing. That is no change if the field's default is empty as well.
function emptyDefaultOf({ defs }: Field): unknown {
  const defaults = defs.map(({ defaultValue }) => defaultValue);
  return defaults.find((value) => isContainer(value) && !Object.keys(value).length);
}
