import type { Def } from "../inspect/definition";
import { type Field, fieldIn, keysOf } from "../inspect/field";
import { holds, isEmpty, isFilled, type Node } from "./entries";
import { type Sender, unsent } from "./missing";
import { fromText } from "./text";

export type Meant = {
  /** Those whose tags fit. */
  possible: Def[][];
  /** Of those, the ones that fit the entries best, in the schema's order. */
  best: Def[][];
};

/**
 * Tells which option of a union was meant, before anything is made up for one. The tags decide,
 * then the names that were filled in, then whether a required field is missing, then the blanks.
 */
export function meantBy(node: Node, { options }: Field, sender: Sender): Meant {
  if (options.length < 2) return { possible: options, best: options };
  const tags = keysOf(options.flat()).filter(
    (key) => options.filter((option) => takesOnlyLiterals(fieldIn(option, key))).length > 1,
  );
  const possible = keepBest(options, (option) =>
    Number(tags.every((key) => fitsTag(node.children.get(key), fieldIn(option, key), sender))),
  );
  const criteria: ((option: Def[]) => number)[] = [
    (option) => countDeclared(node, option, isFilled),
    (option) => Number(isWhole(node, option, sender)),
    (option) => countDeclared(node, option, isEmpty),
  ];
  return { possible, best: criteria.reduce(keepBest, possible) };
}

function keepBest(options: Def[][], score: (option: Def[]) => number): Def[][] {
  if (options.length < 2) return options;
  const scores = options.map(score);
  const best = Math.max(...scores);
  return options.filter((_, at) => scores[at] === best);
}

/** Tells whether a field can be the tag of an option. */
export function takesOnlyLiterals({ literals, takesText, defs }: Field): boolean {
  const takesMore = defs.some(({ type }) => ["number", "bigint", "boolean", "date"].includes(type));
  return literals.length > 0 && !takesText && !takesMore;
}

function fitsTag(node: Node | undefined, field: Field, sender: Sender): boolean {
  if (!takesOnlyLiterals(field)) return true;
  const sent = node?.values.at(-1);
  const tag =
    typeof sent === "string" && sent ? fromText(sent, field) : unsent(field, sender).value;
  return tag == null || field.literals.includes(tag);
}

function countDeclared(
  node: Node,
  objects: Def[],
  counts: (value: string | Blob) => boolean,
): number {
  let count = 0;
  for (const [key, child] of node.children) {
    const field = fieldIn(objects, key);
    if (!field.defs.length) continue;
    const hasFields = field.objects.length && !child.values.length;
    count += hasFields ? countDeclared(child, field.objects, counts) : Number(holds(child, counts));
  }
  return count;
}

function isWhole(node: Node, option: Def[], sender: Sender): boolean {
  return keysOf(option).every((key) => {
    const [child, field] = [node.children.get(key), fieldIn(option, key)];
    const isSent = child && (holds(child, isFilled) || field.takesText || !field.takesScalar);
    return isSent || unsent(field, sender).isWhole;
  });
}
