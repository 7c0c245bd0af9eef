import type { Def } from "../inspect/definition";
import { childField, declaredKeys, type Field } from "../inspect/field";
import { isArray } from "../internal/values";
import type { Path, PlainIssue } from "../validate/issues";
import {
  type Entry,
  type EntryNode,
  isFilled,
  newEntryNode,
  someValue,
  toEntryTree,
} from "./entries";
import {
  readMissing,
  readMissingAsRequired,
  type Sender,
  uncheckedInsteadOfDefault,
} from "./missing";
import { addIssue, coercesTo, type FormState, maxFormJsonLength, readValues } from "./read-values";
import { pickUnionOption } from "./union-options";

// Builds an object from the flat entries of a form or a query, with a schema to say which fields are
// numbers, lists or nested objects. The schema itself checks that object afterwards.

type EntriesAsObject = {
  value: Record<string, unknown>;
  /** What kept the entries from being read, such as two values for one field. */
  issues: PlainIssue[];
  /** Whether the same entries could also mean another option of a union, or a default. */
  isAmbiguous: boolean;
};

// How many indexes one form may skip. Without a limit, `rows[999999999]` would fill the heap.
const maxGaps = 1000;

/** With `hasCommas`, a list is one entry such as `ids=1,2`. */
export function readEntries(
  entries: Iterable<Entry>,
  root: Field,
  sender: Sender,
  hasCommas = false,
): EntriesAsObject {
  const issues: PlainIssue[] = [];
  const state = {
    sender,
    hasCommas,
    issues,
    isAmbiguous: false,
    gapsLeft: maxGaps,
    jsonLeft: maxFormJsonLength,
  };
  const value = readObject(
    toEntryTree(entries, declaredKeys(root.objects), issues),
    root,
    [],
    state,
  );
  return { value, issues, isAmbiguous: state.isAmbiguous };
}

function readField(node: EntryNode, field: Field, path: Path, state: FormState): unknown {
  const { sender } = state;
  const hasNoEntries = !node.values.length && !node.children.size;
  if (hasNoEntries || (sender === "program" && isBlankWithoutMeaning(node, field))) {
    return readMissing(field, sender).value;
  }
  const mayBeAbsent = field.isOptional || field.isNullable;
  if (sender === "browser" && mayBeAbsent && !someValue(node, isFilled)) {
    if (!field.hasDefault) return field.isOptional ? undefined : null;
    // A blank object with checkboxes is read as it is, because its default could check them again.
    if (!field.objects.length || !uncheckedInsteadOfDefault(field))
      return readMissing(field, sender).value;
    state.isAmbiguous = true;
  }

  if (!node.children.size) return readValues(node.values, field, path, state);
  if (node.values.length) return addIssue(path, "Has both a value and fields of its own", state);
  const takesList = field.lists.length > 0 || field.takesAnything;
  const isIndexed = takesList && [...node.children.keys()].every((key) => indexPattern.test(key));
  return (isIndexed ? readIndexedList : readObject)(node, field, path, state);
}

const indexPattern = /^(0|[1-9]\d*)$/;

function readObject(
  node: EntryNode,
  field: Field,
  path: Path,
  state: FormState,
): Record<string, unknown> {
  const { possible, best } = pickUnionOption(node, field, state.sender);
  const isUnion = field.options.length > 1;
  const bestObjects = isUnion ? best.flat() : field.objects;
  const possibleObjects = isUnion ? possible.flat() : field.objects;
  // Only this one option gets values for its missing fields.
  const chosen = best[0] ?? [];
  const children = separateDirnames(node, possibleObjects);
  const object: Record<string, unknown> = {};

  for (const key of new Set([...declaredKeys(chosen), ...children.keys()])) {
    const child = children.get(key);
    const member = childField(child ? bestObjects : chosen, key);
    const value =
      child && !member.defs.length && bestObjects.length
        ? readUndeclared(child, childField(possibleObjects, key), state)
        : readField(child ?? newEntryNode(), member, [...path, key], state);
    if (value !== undefined) object[key] = value;
  }

  const otherOptionWouldFill = (key: string) =>
    !(key in object) &&
    readMissing(childField(possibleObjects, key), state.sender).value !== undefined;
  state.isAmbiguous ||=
    possible.length > 1 && declaredKeys(possibleObjects).some(otherOptionWouldFill);
  return object;
}

// A textarea named `comment` with a `dirname` also sends `comment.dir`. Where `comment` is no object,
// that becomes a field of its own, and not a child of `comment`.
function separateDirnames({ children }: EntryNode, objects: Def[]): Map<string, EntryNode> {
  let separated = children;
  for (const [key, child] of children) {
    if (!child.values.length || !child.children.size) continue;
    const field = childField(objects, key);
    if (field.objects.length || field.takesAnything) continue;
    if (field.lists.length && [...child.children.keys()].some((name) => indexPattern.test(name)))
      continue;
    if (separated === children) separated = new Map(children);
    separated.set(key, { values: child.values, children: new Map() });
    for (const [name, inner] of child.children) separated.set(`${key}.${name}`, inner);
  }
  return separated;
}

// An undeclared field is kept, for the schema to strip or reject, but it causes no issue here.
// A blank field of another option is dropped, so that it cannot make the schema pick that option.
function readUndeclared(node: EntryNode, field: Field, state: FormState): unknown {
  if (field.defs.length && !someValue(node, isFilled)) return undefined;
  const issuesBefore = state.issues.length;
  const value = readField(node, field, [], state);
  const newIssues = state.issues.splice(issuesBefore);
  return newIssues.length ? "" : value;
}

function readIndexedList(node: EntryNode, field: Field, path: Path, state: FormState): unknown {
  let length = 0;
  for (const key of node.children.keys()) length = Math.max(length, Number(key) + 1);
  state.gapsLeft -= length - node.children.size;
  if (state.gapsLeft < 0) {
    return addIssue(path, "Has an index that is too large: number the items from 0", state);
  }
  // A skipped index is an item without entries, such as a row of checkboxes that are all unchecked.
  const items = Array.from({ length }, (_, index) =>
    readField(
      node.children.get(`${index}`) ?? newEntryNode(),
      childField(field.lists, index),
      [...path, index],
      state,
    ),
  );
  // The last items of a tuple may be missing for the same reason.
  const allMissing = readMissingAsRequired(field, state.sender).value;
  return isArray(allMissing) ? [...items, ...allMissing.slice(length)] : items;
}

// A search form sends "min=" for a number that was left blank. Unless "" is a valid value for the
// field, that counts as no entry at all.
function isBlankWithoutMeaning({ values, children }: EntryNode, field: Field): boolean {
  const takesBlank = (inner: Field) =>
    inner.takesText || inner.literals.includes("") || coercesTo(inner, "boolean");
  if (values.some((value) => value !== "")) return false;
  if (values.length && takesBlank(field)) return false;
  if (values.length && field.lists.length && takesBlank(childField(field.lists, 0))) return false;
  const fieldFor = (key: string) =>
    field.lists.length ? childField(field.lists, +key) : childField(field.objects, key);
  return [...children].every(([key, child]) => isBlankWithoutMeaning(child, fieldFor(key)));
}
