import { percentDecode } from "../../form/urlencoded";
import { type Segment, valuesIn } from "../request/path";
import { wantedOf } from "../request/read-url";

/** Paths by their segments, so that finding one takes no longer among many. */
export type Tree<Value> = {
  byMethod: Map<string, Value>;
  fixed: Map<string, Tree<Value>>;
  /** Segments with fields, those with the most fixed text first. */
  fields: { shape: string; segment: Segment; next: Tree<Value> }[];
};

export function newTree<Value>(): Tree<Value> {
  return { byMethod: new Map(), fixed: new Map(), fields: [] };
}

/** Gives the values at a path, by method, and makes a place for them if there is none. */
export function placeIn<Value>(tree: Tree<Value>, segments: Segment[]): Map<string, Value> {
  let node = tree;
  for (const segment of wantedOf(segments)) {
    const [shape, isFixed] = [segment.texts.join("/"), !segment.fields.length];
    const key = percentDecode(shape) ?? shape;
    const known = isFixed
      ? node.fixed.get(key)
      : node.fields.find((one) => one.shape === shape)?.next;
    const next = known ?? newTree<Value>();
    if (isFixed) node.fixed.set(key, next);
    else if (!known) {
      node.fields.push({ shape, segment, next });
      node.fields.sort((a, b) => b.shape.length - a.shape.length || (a.shape < b.shape ? 1 : -1));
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
  for (const { segment, next } of tree.fields) {
    if (picked === undefined && valuesIn(segment, raw)) picked = findIn(next, given, pick, at + 1);
  }
  return picked;
}
