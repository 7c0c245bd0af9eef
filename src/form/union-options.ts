import type { Def } from "../inspect/definition";
import { childField, declaredKeys, type Field, takesOnlyLiterals } from "../inspect/field";
import { type EntryNode, type EntryValue, isBlank, isFilled, someValue } from "./entries";
import { readMissing, type Sender } from "./missing";
import { convertText } from "./text";

// Chooses which option of a union of objects a form was filled in for. This comes before missing fields
// get values such as `false` or `[]`, because with those a wrong option could match as well.

// An option is a list of object definitions, because an intersection makes one option of several objects.
type OptionChoice = {
  /** The options whose tags match. A tag is a literal field that tells options apart, such as `type`. */
  possible: Def[][];
  /** Those of `possible` that match the entries best, in the order of the schema. */
  best: Def[][];
};

export function pickUnionOption(node: EntryNode, { options }: Field, sender: Sender): OptionChoice {
  if (options.length < 2) return { possible: options, best: options };
  const tags = declaredKeys(options.flat()).filter(
    (key) => options.filter((option) => takesOnlyLiterals(childField(option, key))).length > 1,
  );
  // If the tags match no option, all of them stay possible, and Zod reports the wrong tag later.
  const possible = keepHighestScoring(options, (option) =>
    Number(
      tags.every((key) => matchesTag(node.children.get(key), childField(option, key), sender)),
    ),
  );
  // Each of these breaks the ties that the one before has left.
  const scores: ((option: Def[]) => number)[] = [
    (option) => countDeclaredFields(node, option, isFilled),
    (option) => Number(hasRequiredFields(node, option, sender)),
    (option) => countDeclaredFields(node, option, isBlank),
  ];
  return { possible, best: scores.reduce(keepHighestScoring, possible) };
}

function keepHighestScoring(options: Def[][], score: (option: Def[]) => number): Def[][] {
  if (options.length < 2) return options;
  const scores = options.map(score);
  const highest = Math.max(...scores);
  return options.filter((_, index) => scores[index] === highest);
}

function matchesTag(node: EntryNode | undefined, field: Field, sender: Sender): boolean {
  if (!takesOnlyLiterals(field)) return true;
  const sent = node?.values.at(-1);
  const tag =
    typeof sent === "string" && sent ? convertText(sent, field) : readMissing(field, sender).value;
  return tag == null || field.literals.includes(tag);
}

/** Counts the fields, at any depth, that these objects declare and that have a value passing `test`. */
function countDeclaredFields(
  node: EntryNode,
  objects: Def[],
  test: (value: EntryValue) => boolean,
): number {
  let count = 0;
  for (const [key, child] of node.children) {
    const field = childField(objects, key);
    if (!field.defs.length) continue;
    const isNestedObject = field.objects.length && !child.values.length;
    count += isNestedObject
      ? countDeclaredFields(child, field.objects, test)
      : Number(someValue(child, test));
  }
  return count;
}

function hasRequiredFields(node: EntryNode, option: Def[], sender: Sender): boolean {
  return declaredKeys(option).every((key) => {
    const child = node.children.get(key);
    const field = childField(option, key);
    // A blank is a value for a string, but not for a number or a date.
    const isSent = child && (someValue(child, isFilled) || field.takesText || !field.takesScalar);
    return isSent || readMissing(field, sender).isComplete;
  });
}
