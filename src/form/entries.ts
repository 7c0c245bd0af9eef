import type { Problem } from "../validate/outcome";

export type Entry = readonly [name: string, value: string | Blob];

/** The values under one name, and the names that go on from it. */
export type Node = { values: (string | Blob)[]; children: Map<string, Node> };

const maxNameLength = 1000;
const maxKeys = 32;

// A key, then any number of ".key" or "[key]". Any other name is one key as it stands.
const nestedName = /^[^.[\]]+(?:\.[^.[\]]+|\[[^[\]]*\])+$/;
const keyInName = /\[([^[\]]*)\]|[^.[\]]+/g;

/**
 * Sorts entries into a tree by their names: `address.city`, `rows[0].name`. A name among `declared`
 * is never split. A name that is unsafe goes to `problems`.
 */
export function toTree(entries: Iterable<Entry>, declared: string[], problems: Problem[]): Node {
  const root = newNode();
  for (const [name, value] of entries) {
    // React adds these to the form of a server action.
    if (name.startsWith("$ACTION_")) continue;
    const keys = declared.includes(name) ? [name] : keysIn(name.slice(0, maxNameLength));
    if (name.length > maxNameLength || keys.length > maxKeys) {
      const message = `A field name may have at most ${maxKeys} levels and ${maxNameLength} characters`;
      problems.push({ path: name.slice(0, maxNameLength).split(/[.[]/, 1), message });
    } else if (keys.includes("__proto__")) {
      problems.push({ path: keys, message: "A field may not be named __proto__" });
    } else keys.reduce(childOf, root).values.push(value);
  }
  return root;
}

export function newNode(): Node {
  return { values: [], children: new Map() };
}

export function holds(node: Node, test: (value: string | Blob) => boolean): boolean {
  return node.values.some(test) || [...node.children.values()].some((child) => holds(child, test));
}

// An untouched file field is an empty file without a name, which React and Next give one.
const noFileNames = ["", "undefined", "blob"];

/** Tells whether a value is what a browser sends for a field that was left alone. */
export function isEmpty(value: string | Blob): boolean {
  if (typeof value === "string") return value === "";
  return value.size === 0 && noFileNames.includes((value as File).name);
}

export function isFilled(value: string | Blob): boolean {
  return !isEmpty(value);
}

/** Takes a name such as `rows[0].name` apart. */
export function keysIn(name: string): string[] {
  if (!nestedName.test(name)) return [name];
  const keys = [...name.matchAll(keyInName)].map(([bare, bracketed]) => bracketed ?? bare);
  // "tags[]" is PHP's way to repeat "tags".
  return name.endsWith("[]") ? keys.slice(0, -1) : keys;
}

function childOf(parent: Node, key: string): Node {
  const child = parent.children.get(key) ?? newNode();
  parent.children.set(key, child);
  return child;
}
