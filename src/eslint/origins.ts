import type ts from "typescript";

// Follows a function or a value back to the expressions that it may come from, also in other files.
// Nodes are told apart by their fields, because the plugin may not load the project's own TypeScript,
// and the numbers of node kinds differ between its versions.

type AnyNode = ts.Node &
  Partial<
    Record<
      | "body"
      | "expression"
      | "initializer"
      | "left"
      | "right"
      | "whenTrue"
      | "whenFalse"
      | "operatorToken",
      ts.Node
    >
  >;

export function isCall(node: ts.Node): node is ts.CallExpression {
  return "arguments" in node && "questionDotToken" in node;
}

/**
 * Lists the nodes from which the value of `start` may come, or what it returns if it is a function. It looks into
 * the functions that are called on the way, unless `stopsAt` says otherwise.
 */
export function originsOf(
  checker: ts.TypeChecker,
  start: ts.Node,
  stopsAt: (call: ts.CallExpression) => boolean,
): ts.Node[] {
  function stepBack(node: AnyNode): (ts.Node | undefined)[] {
    if (isCall(node)) return stopsAt(node) ? [] : [node.expression];
    if (node.body) return "statements" in node.body ? returnedIn(node.body) : [node.body];
    if (node.whenTrue) return [node.whenTrue, node.whenFalse];
    if (/^(\?\?|\|\||&&)$/.test(node.operatorToken?.getText() ?? ""))
      return [node.left, node.right];
    if (node.initializer) return [node.initializer];
    // `await`, `as`, `!` and parentheses.
    if (node.expression && !("name" in node)) return "arguments" in node ? [] : [node.expression];
    const symbol =
      checker.getShorthandAssignmentValueSymbol(node) ?? checker.getSymbolAtLocation(node);
    return [symbol && aliasTarget(checker, symbol).valueDeclaration];
  }

  // The loop also visits the nodes that it adds.
  const found = new Set([start]);
  for (const node of found) {
    for (const earlier of stepBack(node)) if (earlier) found.add(earlier);
  }
  return [...found];
}

// `ts.SymbolFlags.Alias`, which is the same in every version.
const aliasFlag = 1 << 21;

function aliasTarget(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & aliasFlag ? checker.getAliasedSymbol(symbol) : symbol;
}

/** The expressions after `return` in a function's body, without those of the functions inside it. */
function returnedIn(node: AnyNode): ts.Node[] {
  if ("parameters" in node) return [];
  const keyword = node.expression && node.getFirstToken();
  if (node.expression && keyword?.parent === node && keyword.getText() === "return")
    return [node.expression];
  const returned: ts.Node[] = [];
  node.forEachChild((child) => void returned.push(...returnedIn(child)));
  return returned;
}
