import { percentDecode } from "../../form/urlencoded";
import type { Segment } from "../layout";
import { fieldBefore, wantedOf } from "./url";

/** Paths by their segments, so that finding one takes no longer among many. */
export type Tree<Value> = {
  byMethod: Map<string, Value>;
  fixed: Map<string, Tree<Value>>;
  /** Fields, by the text that follows them, the longest first. */
  fields: { text: string; next: Tree<Value> }[];
};

/** A tree with nothing in it. */
export function newTree<Value>(): Tree<Value> {
  return { byMethod: new Map(), fixed: new Map(), fields: [] };
}

/** Gives the values at a path, by method, and makes a place for them if there is none. */
export function placeIn<Value>(tree: Tree<Value>, segments: Segment[]): Map<string, Value> {
  let node = tree;
  for (const { field, text } of wantedOf(segments)) {
    const key = percentDecode(text) ?? text;
    const known = field
      ? node.fields.find((other) => other.text === text)?.next
      : node.fixed.get(key);
    const next = known ?? newTree<Value>();
    if (!field) node.fixed.set(key, next);
    else if (!known) {
      node.fields.push({ text, next });
      node.fields.sort((a, b) => b.text.length - a.text.length);
    }
    node = next;
  }
  return node.byMethod;
}

/**
 * Visits each path that fits, fixed text before fields, until `pick` gives something. So the answer
 * does not depend on the order in which the paths were added.
 */
export function findIn<Value, Picked>(
  tree: Tree<Value>,
  given: string[],
  pick: (byMethod: Map<string, Value>) => Picked | undefined,
  at = 0,
): Picked | undefined {
  const raw = given[at];
  if (raw === undefined) return pick(tree.byMethod);
  const fixed = tree.fixed.get(percentDecode(raw) ?? raw);
  let picked = fixed && findIn(fixed, given, pick, at + 1);
  for (const { text, next } of tree.fields) {
    if (picked === undefined && fieldBefore(text, raw)) picked = findIn(next, given, pick, at + 1);
  }
  return picked;
}
