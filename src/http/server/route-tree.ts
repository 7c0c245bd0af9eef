import { percentDecode } from "../../internal/percent-encoding";
import { matchSegment, type Segment } from "../request/path";
import { withoutTrailingSlash } from "../request/read-url";

// The router's lookup table: a tree of path segments, so that a lookup takes no longer among many routes.

export type RouteTree<Value> = {
  /** The routes whose path ends here. */
  byMethod: Map<string, Value>;
  /** The next segments that are only fixed text. */
  fixed: Map<string, RouteTree<Value>>;
  /** The next segments that have fields. `pattern` is their fixed text, and the longest comes first. */
  withFields: { pattern: string; segment: Segment; next: RouteTree<Value> }[];
};

export function newTree<Value>(): RouteTree<Value> {
  return { byMethod: new Map(), fixed: new Map(), withFields: [] };
}

/** Adds a path to the tree if it is new, and returns the map of its routes by method. */
export function placeIn<Value>(tree: RouteTree<Value>, segments: Segment[]): Map<string, Value> {
  let node = tree;
  for (const segment of withoutTrailingSlash(segments)) node = getOrAddNode(node, segment);
  return node.byMethod;
}

function getOrAddNode<Value>(parent: RouteTree<Value>, segment: Segment): RouteTree<Value> {
  const pattern = segment.texts.join("/");
  if (!segment.fields.length) {
    const key = percentDecode(pattern) ?? pattern;
    const next = parent.fixed.get(key) ?? newTree<Value>();
    parent.fixed.set(key, next);
    return next;
  }
  const existing = parent.withFields.find((child) => child.pattern === pattern);
  if (existing) return existing.next;
  const next = newTree<Value>();
  parent.withFields.push({ pattern, segment, next });
  parent.withFields.sort(
    (a, b) => b.pattern.length - a.pattern.length || (a.pattern < b.pattern ? 1 : -1),
  );
  return next;
}

/**
 * Calls `pick` for each path that matches a URL's segments, until it returns something. Fixed text is
 * tried before fields, so the answer does not depend on the order in which the routes were added.
 */
export function findIn<Value, Picked>(
  tree: RouteTree<Value>,
  urlPath: string[],
  pick: (byMethod: Map<string, Value>) => Picked | undefined,
  depth = 0,
): Picked | undefined {
  const raw = urlPath[depth];
  if (raw === undefined) return pick(tree.byMethod);
  const fixed = tree.fixed.get(percentDecode(raw) ?? raw);
  let picked = fixed && findIn(fixed, urlPath, pick, depth + 1);
  for (const { segment, next } of tree.withFields) {
    if (picked === undefined && matchSegment(segment, raw))
      picked = findIn(next, urlPath, pick, depth + 1);
  }
  return picked;
}
