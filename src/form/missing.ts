import type { Def } from "../inspect/definition";
import { childField, declaredKeys, type Field, fieldOf } from "../inspect/field";
import { runSync } from "../validate/run-schema";

// Works out the value of a field for which a form or a query has no entry. That is not always
// `undefined`: an unchecked checkbox sends nothing, and neither does an empty list.

/**
 * Who wrote the entries. A browser sends "" for a field that was left blank, and nothing for an
 * unchecked checkbox. A program sends exactly the values that it has.
 */
export type Sender = "browser" | "program";

type MissingField = {
  /** `false` for a checkbox, `[]` for a list, and so on. With `undefined` the field is left out. */
  value: unknown;
  /** Whether `value` has everything that the schema requires. */
  isComplete: boolean;
  /** Whether `value` stands for an unchecked checkbox or an empty list, or holds one. */
  hasCheckbox: boolean;
};

/** Reads a field that has no entry. `ancestors` are the objects around it, to stop a recursive schema. */
export function readMissing(field: Field, sender: Sender, ancestors: Def[] = []): MissingField {
  if (sender === "browser" && isCheckbox(field)) return unchecked(false);
  if (!field.isOptional) return readMissingAsRequired(field, sender, ancestors);
  const allUnchecked =
    sender === "browser" ? uncheckedInsteadOfDefault(field, ancestors) : undefined;
  return allUnchecked?.isComplete ? allUnchecked : leftOut(true);
}

/**
 * For a field with a default that holds checkboxes. Unchecking them all is a choice, which the default
 * must not overwrite. A union is left alone, since nothing shows which option the checkboxes were in.
 */
export function uncheckedInsteadOfDefault(
  field: Field,
  ancestors: Def[] = [],
): MissingField | undefined {
  if (!field.hasDefault || field.options.length > 1) return undefined;
  const missing = readMissingAsRequired(field, "browser", ancestors);
  return missing.hasCheckbox ? missing : undefined;
}

/** Like `readMissing`, but ignores that the field may be optional. */
export function readMissingAsRequired(
  field: Field,
  sender: Sender,
  ancestors: Def[] = [],
): MissingField {
  const { objects, lists, booleanCodec, takesScalar } = field;
  const becomesNull = field.isNullable && !field.isOptional;
  if (sender === "browser" && booleanCodec && !becomesNull) {
    // `z.stringbool()` is a checkbox too. Its value is the text that it reads as `false`.
    const encoded = runSync(booleanCodec, false, { direction: "backward" });
    if (encoded.kind === "valid") return unchecked(encoded.value);
  }
  const isRecursive = [...objects, ...lists].some((def) => ancestors.includes(def));
  if (lists.length && !takesScalar && !isRecursive) return missingList(lists, sender, ancestors);
  if (becomesNull) return { value: null, isComplete: true, hasCheckbox: false };
  if (!objects.length || takesScalar || isRecursive) return leftOut(field.types.has("catch"));

  const options = field.options.map((option) => missingObject(option, sender, ancestors));
  // A single option is used even if it is incomplete, so that its issues name the missing fields.
  return options.find(({ isComplete }) => isComplete || options.length === 1) ?? leftOut(false);
}

/** Tells whether a field accepts a boolean, and no string or number that "on" or "1" could be. */
export function isCheckbox({ types, takesText }: Field): boolean {
  return types.has("boolean") && !takesText && !types.has("string") && !types.has("number");
}

// An array is empty. A tuple has a value for each of its items.
function missingList(lists: Def[], sender: Sender, ancestors: Def[]): MissingField {
  const [{ items = [] } = {}] = lists;
  if (!items.length || lists.length > 1) return unchecked([]);
  const members = items.map((item) => readMissing(fieldOf(item), sender, [...ancestors, ...lists]));
  const values = members.map(({ value }) => value);
  while (values.length && values.at(-1) === undefined) values.pop();
  return combineMissing(values, members);
}

function missingObject(objects: Def[], sender: Sender, ancestors: Def[]): MissingField {
  const readChild = (field: Field) => readMissing(field, sender, [...ancestors, ...objects]);
  const members = declaredKeys(objects).map((key) => ({
    key,
    ...readChild(childField(objects, key)),
  }));
  const entries = members.flatMap(({ key, value }) => (value === undefined ? [] : [[key, value]]));
  const object = combineMissing(Object.fromEntries(entries), members);
  // A record of checkboxes has keys only for those that are checked.
  object.hasCheckbox ||= objects.some(
    ({ valueType }) => valueType && readChild(fieldOf(valueType)).hasCheckbox,
  );
  return object;
}

function combineMissing(value: unknown, members: MissingField[]): MissingField {
  const isComplete = members.every((member) => member.isComplete);
  return { value, isComplete, hasCheckbox: members.some((member) => member.hasCheckbox) };
}

function unchecked(value: unknown): MissingField {
  return { value, isComplete: true, hasCheckbox: true };
}

function leftOut(isComplete: boolean): MissingField {
  return { value: undefined, isComplete, hasCheckbox: false };
}
