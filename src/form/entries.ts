import type { PlainIssue } from "../validate/issues";

// The entries of a form or a query, and the tree that their names describe: `address.city` and
// `address[city]` both mean the field `city` of the object `address`.

export type EntryValue = string | Blob;

export type Entry = readonly [name: string, value: EntryValue];

/** The values that were sent under one name, and the nodes of the longer names that start with it. */
export type EntryNode = { values: EntryValue[]; children: Map<string, EntryNode> };

const maxNameLength = 1000;
const maxNameDepth = 32;

// A key, followed by any number of ".key" or "[key]". Any other name is a single key.
const nestedNamePattern = /^[^.[\]]+(?:\.[^.[\]]+|\[[^[\]]*\])+$/;
const keyPattern = /\[([^[\]]*)\]|[^.[\]]+/g;

/** Builds the tree. A name in `declared` is never split, and an unsafe name is added to `issues`. */
export function toEntryTree(
  entries: Iterable<Entry>,
  declared: string[],
  issues: PlainIssue[],
): EntryNode {
  const root = newEntryNode();
  for (const [name, value] of entries) {
    // React adds these to the form of a server action.
    if (name.startsWith("$ACTION_")) continue;
    const keys = declared.includes(name) ? [name] : splitName(name.slice(0, maxNameLength));
    if (name.length > maxNameLength || keys.length > maxNameDepth) {
      const message = `A field name may have at most ${maxNameDepth} levels and ${maxNameLength} characters`;
      issues.push({ path: name.slice(0, maxNameLength).split(/[.[]/, 1), message });
    } else if (keys.includes("__proto__")) {
      issues.push({ path: keys, message: "A field may not be named __proto__" });
    } else {
      keys.reduce(getOrAddChild, root).values.push(value);
    }
  }
  return root;
}

export function newEntryNode(): EntryNode {
  return { values: [], children: new Map() };
}

/** Tells whether any value in this node, or below it, passes the test. */
export function someValue(node: EntryNode, test: (value: EntryValue) => boolean): boolean {
  return (
    node.values.some(test) || [...node.children.values()].some((child) => someValue(child, test))
  );
}

// For an untouched file field a browser sends an empty file without a name. React and Next name it.
const blankFileNames = ["", "undefined", "blob"];

/** Tells whether a value is what a browser sends for a field that the user left blank. */
export function isBlank(value: EntryValue): boolean {
  if (typeof value === "string") return value === "";
  return value.size === 0 && blankFileNames.includes((value as File).name);
}

export function isFilled(value: EntryValue): boolean {
  return !isBlank(value);
}

/** Splits a name such as `rows[0].name` into its keys. */
export function splitName(name: string): string[] {
  if (!nestedNamePattern.test(name)) return [name];
  const keys = [...name.matchAll(keyPattern)].map(([plain, bracketed]) => bracketed ?? plain);
  // "tags[]" is PHP's way to repeat "tags".
  return name.endsWith("[]") ? keys.slice(0, -1) : keys;
}

function getOrAddChild(parent: EntryNode, key: string): EntryNode {
  const child = parent.children.get(key) ?? newEntryNode();
  parent.children.set(key, child);
  return child;
}
