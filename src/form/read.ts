import { type Field, fieldIn, keysOf } from "../validate/field";
import type { Path, Problem } from "../validate/issues";
import type { Def } from "../validate/zod";
import { type Entry, type Node, newNode, toTree } from "./names";
import { fromText } from "./text";

/**
 * Who wrote the entries. A browser sends a blank for a field that was left alone, and nothing for a
 * checkbox that is off. A program sends exactly the values that it has.
 */
export type Sender = "browser" | "program";

/** The object that some entries spell, not yet checked, or what keeps them from spelling one. */
export type Spelled = { value: Record<string, unknown>; problems: Problem[] };

type Reading = { sender: Sender; problems: Problem[]; gapsLeft: number };

// The indexes that one form may skip. Unbounded, "rows[999999999]" would fill the heap.
const maxGaps = 1000;

/** Reads the entries of a form or a query by the types of an object's fields. */
export function readEntries(entries: Iterable<Entry>, root: Field, sender: Sender): Spelled {
  const reading: Reading = { sender, problems: [], gapsLeft: maxGaps };
  const tree = toTree(entries, keysOf(root.objects), reading.problems);
  return { value: readObject(tree, root, [], reading), problems: reading.problems };
}

/** Gives `undefined` for a field that is absent. */
function read(node: Node, field: Field, path: Path, reading: Reading): unknown {
  const isBrowser = reading.sender === "browser";
  if (!node.values.length && !node.children.size) return readMissing(field, path, reading);
  if (isBrowser && (field.isOptional || field.isNullable) && isBlank(node)) {
    return field.isOptional ? undefined : null;
  }

  const takesList = field.lists.length > 0 || field.takesAnything;
  if (node.children.size) {
    if (node.values.length) return report(path, "Has both a value and fields of its own", reading);
    const isList = takesList && [...node.children.keys()].every((key) => index.test(key));
    return (isList ? readIndexed : readObject)(node, field, path, reading);
  }

  const { values } = node;
  const isRepeated = values.length > 1;
  const takesOnlyList = field.lists.length > 0 && !field.takesScalar;
  if (takesOnlyList || (isRepeated && takesList)) {
    const isFileList = fieldIn(field.lists, 0).types.has("file");
    const items = isBrowser && isFileList ? values.filter((value) => !isEmpty(value)) : values;
    return items.map((item, at) =>
      readValue(item, fieldIn(field.lists, at), [...path, at], reading),
    );
  }
  if (!isRepeated) return readValue(values[0] ?? "", field, path, reading);
  if (isBrowser && isHiddenThenChecked(values, field)) return true;
  return report(path, `Expected one value, received ${values.length}`, reading);
}

const index = /^(0|[1-9]\d*)$/;

function readValue(value: string | Blob, field: Field, path: Path, reading: Reading): unknown {
  const isBrowser = reading.sender === "browser";
  if (typeof value !== "string") return isBrowser && isEmpty(value) ? undefined : value;
  if (field.takesText || field.literals.includes(value)) return value;
  if (isBrowser && !value.trim()) return isCheckbox(field) ? false : undefined;

  const converted = fromText(value, field);
  // Left as text, `z.coerce` would go on to make 0 of "" and 16 of "0x10".
  const wouldBeGuessed = typeof converted === "string" && field.defs.some(coercesToNumber);
  if (!wouldBeGuessed) return converted;
  // A `.catch` has its own answer for a missing number.
  if (field.types.has("catch")) return undefined;
  return report(path, "Expected a number in decimal digits", reading);
}

function readMissing(field: Field, path: Path, reading: Reading): unknown {
  const isBrowser = reading.sender === "browser";
  if (isBrowser && isCheckbox(field)) return false;
  if (field.lists.length && !field.takesScalar) {
    // A group of checkboxes that are all off is an answer, so no default may take its place.
    const hasDefault = field.types.has("default") || field.types.has("prefault");
    return !field.isOptional || (isBrowser && hasDefault) ? [] : undefined;
  }
  if (field.isOptional) return undefined;
  if (field.isNullable) return isBrowser ? null : undefined;
  const isObject = field.objects.length === 1 && !field.takesScalar;
  return isObject ? readObject(newNode(), field, path, reading) : undefined;
}

function readObject(
  node: Node,
  field: Field,
  path: Path,
  reading: Reading,
): Record<string, unknown> {
  const meant = field.types.has("union") ? field.objects.filter((def) => fitsTags(node, def)) : [];
  const objects = meant.length ? meant : field.objects;
  const object: Record<string, unknown> = {};
  for (const key of new Set([...keysOf(objects), ...node.children.keys()])) {
    const child = node.children.get(key) ?? newNode();
    const value = read(child, fieldIn(objects, key), [...path, key], reading);
    if (value !== undefined) object[key] = value;
  }
  return object;
}

function readIndexed(node: Node, field: Field, path: Path, reading: Reading): unknown {
  const length = [...node.children.keys()].reduce(
    (most, key) => Math.max(most, Number(key) + 1),
    0,
  );
  reading.gapsLeft -= length - node.children.size;
  if (reading.gapsLeft < 0) {
    return report(path, "Has an index that is too large: number the items from 0", reading);
  }
  // A gap is an item of which nothing was sent, such as a row of checkboxes that are all off.
  return Array.from({ length }, (_, at) =>
    read(node.children.get(`${at}`) ?? newNode(), fieldIn(field.lists, at), [...path, at], reading),
  );
}

function report(path: Path, message: string, reading: Reading): undefined {
  reading.problems.push({ path, message });
}

// Among the options of a union, the literal fields tell which one is meant.
function fitsTags(node: Node, object: Def): boolean {
  return keysOf([object]).every((key) => {
    const field = fieldIn([object], key);
    const sent = node.children.get(key)?.values.at(-1);
    const isTag = takesOnlyLiterals(field) && typeof sent === "string" && sent;
    return !isTag || field.literals.includes(fromText(sent, field));
  });
}

function takesOnlyLiterals({ literals, takesText, defs }: Field): boolean {
  const takesMore = defs.some(({ type }) => ["number", "bigint", "boolean", "date"].includes(type));
  return literals.length > 0 && !takesText && !takesMore;
}

function isCheckbox({ types, takesText }: Field): boolean {
  return types.has("boolean") && !takesText && !types.has("string") && !types.has("number");
}

// A hidden field before a checkbox of the same name gives it a value for when it is off.
function isHiddenThenChecked(values: Node["values"], field: Field): boolean {
  const [hidden, box] = values.map((value) => typeof value === "string" && fromText(value, field));
  return values.length === 2 && isCheckbox(field) && !hidden && box === true;
}

function coercesToNumber({ type, coerce }: Def): boolean {
  return Boolean(coerce) && (type === "number" || type === "bigint");
}

function isBlank({ values, children }: Node): boolean {
  return values.every(isEmpty) && [...children.values()].every(isBlank);
}

// An untouched file field is an empty file without a name, which React and Next give one.
const noFileNames = ["", "undefined", "blob"];

function isEmpty(value: string | Blob): boolean {
  if (typeof value === "string") return value === "";
  return value.size === 0 && noFileNames.includes((value as File).name);
}
