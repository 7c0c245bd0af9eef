import type { Def } from "../inspect/definition";
import { type Field, fieldIn, keysOf } from "../inspect/field";
import { isList } from "../internal/values";
import type { Path } from "../validate/issues";
import type { Problem } from "../validate/outcome";
import { type Entry, holds, isFilled, type Node, newNode, toTree } from "./entries";
import { answerOf, boxesOff, type Sender, unsent } from "./missing";
import { coercesTo, maxJsonLength, type Reading, readValues, report } from "./read-values";
import { meantBy } from "./union-options";

/** The object that some entries spell, not yet checked, or what keeps them from spelling one. */
export type Spelled = {
  value: Record<string, unknown>;
  problems: Problem[];
  /** Whether the entries could also be taken for another option of a union, or for a default. */
  isAmbiguous: boolean;
};

// How many indexes one form may skip. Unbounded, the gaps would fill the heap.
const maxGaps = 1000;

/** Reads the entries of a form or a query by the types of an object's fields. */
export function readEntries(
  entries: Iterable<Entry>,
  root: Field,
  sender: Sender,
  hasCommas = false,
): Spelled {
  const problems: Problem[] = [];
  const limits = { gapsLeft: maxGaps, jsonLeft: maxJsonLength };
  const reading = { sender, hasCommas, problems, isAmbiguous: false, ...limits };
  const value = readObject(toTree(entries, keysOf(root.objects), problems), root, [], reading);
  return { value, problems, isAmbiguous: reading.isAmbiguous };
}

function read(node: Node, field: Field, path: Path, reading: Reading): unknown {
  const { sender } = reading;
  if (!node.values.length && !node.children.size) return unsent(field, sender).value;
  if (sender === "program" && saysNothing(node, field)) return unsent(field, sender).value;
  if (sender === "browser" && (field.isOptional || field.isNullable) && !holds(node, isFilled)) {
    if (!field.hasDefault) return field.isOptional ? undefined : null;
    // Blanks beside boxes are read as they are: the default would turn those boxes on again.
    if (!field.objects.length || !boxesOff(field)) return unsent(field, sender).value;
    reading.isAmbiguous = true;
  }

  if (!node.children.size) return readValues(node.values, field, path, reading);
  if (node.values.length) return report(path, "Has both a value and fields of its own", reading);
  const takesList = field.lists.length > 0 || field.takesAnything;
  const isIndexed = takesList && [...node.children.keys()].every((key) => index.test(key));
  return (isIndexed ? readIndexed : readObject)(node, field, path, reading);
}

const index = /^(0|[1-9]\d*)$/;

function readObject(
  node: Node,
  field: Field,
  path: Path,
  reading: Reading,
): Record<string, unknown> {
  const { possible, best } = meantBy(node, field, reading.sender);
  const isUnion = field.options.length > 1;
  const [meant, rivals] = isUnion ? [best.flat(), possible.flat()] : [field.objects, field.objects];
  const sent = fieldsSentIn(node, rivals);
  const object: Record<string, unknown> = {};

  for (const key of new Set([...keysOf(best[0] ?? []), ...sent.keys()])) {
    const child = sent.get(key);
    const own = fieldIn(child ? meant : (best[0] ?? []), key);
    const value =
      !child || own.defs.length || !meant.length
        ? read(child ?? newNode(), own, [...path, key], reading)
        : readUndeclared(child, fieldIn(rivals, key), reading);
    if (value !== undefined) object[key] = value;
  }

  reading.isAmbiguous ||=
    possible.length > 1 &&
    keysOf(rivals).some(
      (key) => !(key in object) && unsent(fieldIn(rivals, key), reading.sender).value !== undefined,
    );
  return object;
}

// Beside `comment`, a textarea's `dirname` sends `comment.dir`, which is then a name of its own.
function fieldsSentIn({ children }: Node, objects: Def[]): Map<string, Node> {
  let sent = children;
  for (const [key, child] of children) {
    if (!child.values.length || !child.children.size) continue;
    const field = fieldIn(objects, key);
    if (field.objects.length || field.takesAnything) continue;
    if (field.lists.length && [...child.children.keys()].some((name) => index.test(name))) continue;
    if (sent === children) sent = new Map(children);
    sent.set(key, { values: child.values, children: new Map() });
    for (const [name, inner] of child.children) sent.set(`${key}.${name}`, inner);
  }
  return sent;
}

// Whether it may be there is the schema's to judge. A blank of another option would only mislead it.
function readUndeclared(node: Node, field: Field, reading: Reading): unknown {
  if (field.defs.length && !holds(node, isFilled)) return undefined;
  const { length } = reading.problems;
  const value = read(node, field, [], reading);
  return reading.problems.splice(length).length ? "" : value;
}

function readIndexed(node: Node, field: Field, path: Path, reading: Reading): unknown {
  let length = 0;
  for (const key of node.children.keys()) length = Math.max(length, Number(key) + 1);
  reading.gapsLeft -= length - node.children.size;
  if (reading.gapsLeft < 0) {
    return report(path, "Has an index that is too large: number the items from 0", reading);
  }
  // A gap is an item of which nothing was sent, such as a row of checkboxes that are all off.
  const items = Array.from({ length }, (_, at) =>
    read(node.children.get(`${at}`) ?? newNode(), fieldIn(field.lists, at), [...path, at], reading),
  );
  // So is the end of a tuple.
  const whole = answerOf(field, reading.sender).value;
  return isList(whole) ? [...items, ...whole.slice(length)] : items;
}

// A search form sends "min=" for a number that was left alone.
function saysNothing({ values, children }: Node, field: Field): boolean {
  const takesBlank = (inner: Field) =>
    inner.takesText || inner.literals.includes("") || coercesTo(inner, "boolean");
  if (values.some((value) => value !== "")) return false;
  if (values.length && takesBlank(field)) return false;
  if (values.length && field.lists.length && takesBlank(fieldIn(field.lists, 0))) return false;
  const at = (key: string) =>
    field.lists.length ? fieldIn(field.lists, +key) : fieldIn(field.objects, key);
  return [...children].every(([key, child]) => saysNothing(child, at(key)));
}
