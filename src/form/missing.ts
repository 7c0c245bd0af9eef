import type { Def } from "../inspect/definition";
import { type Field, fieldIn, fieldOf, keysOf } from "../inspect/field";
import { run } from "../validate/run";

/**
 * Who wrote the entries. A browser sends a blank for a field that was left alone, and nothing for a
 * checkbox that is off. A program sends exactly the values that it has.
 */
export type Sender = "browser" | "program";

/** What it says that nothing was sent for a field. */
export type Silence = {
  /** `undefined` leaves the field out. */
  value: unknown;
  /** Whether the field, and all that it requires, can be left unsent. */
  isWhole: boolean;
  /** Whether the value stands for a checkbox that is off, or for a list of them. */
  hasBox: boolean;
};

/** Reads a field of which nothing was sent. `around` holds the objects that it is part of. */
export function unsent(field: Field, sender: Sender, around: Def[] = []): Silence {
  if (sender === "browser" && isCheckbox(field)) return off(false);
  if (!field.isOptional) return answerOf(field, sender, around);
  const answer = sender === "browser" ? boxesOff(field, around) : undefined;
  return answer?.isWhole ? answer : absent(true);
}

/**
 * Boxes that are all off are an answer, so no default may take its place. In a union, silence does
 * not say whose boxes they are.
 */
export function boxesOff(field: Field, around: Def[] = []): Silence | undefined {
  if (!field.hasDefault || field.options.length > 1) return undefined;
  const answer = answerOf(field, "browser", around);
  return answer.hasBox ? answer : undefined;
}

/** Does what `unsent` does, as though the field could not be left out. */
export function answerOf(field: Field, sender: Sender, around: Def[] = []): Silence {
  const { objects, lists, booleanCodec, takesScalar } = field;
  const mayBeNull = field.isNullable && !field.isOptional;
  if (sender === "browser" && booleanCodec && !mayBeNull) {
    const text = run(booleanCodec, false, { direction: "backward" });
    if (text.kind === "valid") return off(text.value);
  }
  const isEndless = [...objects, ...lists].some((def) => around.includes(def));
  if (lists.length && !takesScalar && !isEndless) return listOf(lists, sender, around);
  if (mayBeNull) return { value: null, isWhole: true, hasBox: false };
  if (!objects.length || takesScalar || isEndless) return absent(field.types.has("catch"));

  const groups = field.options.map((option) => groupOf(option, sender, around));
  // Even if it is not whole, a lone object lets its issues name the fields that are missing.
  return groups.find(({ isWhole }) => isWhole || groups.length === 1) ?? absent(false);
}

/** Tells whether a field takes a boolean, and no text or number that "on" or "1" could be. */
export function isCheckbox({ types, takesText }: Field): boolean {
  return types.has("boolean") && !takesText && !types.has("string") && !types.has("number");
}

function listOf(lists: Def[], sender: Sender, around: Def[]): Silence {
  const [{ items = [] } = {}] = lists;
  if (!items.length || lists.length > 1) return off([]);
  const members = items.map((item) => unsent(fieldOf(item), sender, [...around, ...lists]));
  const values = members.map(({ value }) => value);
  while (values.length && values.at(-1) === undefined) values.pop();
  return joined(values, members);
}

function groupOf(objects: Def[], sender: Sender, around: Def[]): Silence {
  const inner = (field: Field) => unsent(field, sender, [...around, ...objects]);
  const members = keysOf(objects).map((key) => ({ key, ...inner(fieldIn(objects, key)) }));
  const entries = members.flatMap(({ key, value }) => (value === undefined ? [] : [[key, value]]));
  const group = joined(Object.fromEntries(entries), members);
  // A record of checkboxes has a key only for those that are on.
  group.hasBox ||= objects.some(({ valueType }) => valueType && inner(fieldOf(valueType)).hasBox);
  return group;
}

function joined(value: unknown, members: Silence[]): Silence {
  const isWhole = members.every((member) => member.isWhole);
  return { value, isWhole, hasBox: members.some((member) => member.hasBox) };
}

function off(value: unknown): Silence {
  return { value, isWhole: true, hasBox: true };
}

function absent(isWhole: boolean): Silence {
  return { value: undefined, isWhole, hasBox: false };
}
