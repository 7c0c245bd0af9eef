import { createRequire } from "node:module";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { root } from "./project";

const require = createRequire(join(root, "tools/"));

// TanStack Query looks for a window as it loads. Only the DOM is replaced, and not Node's `fetch`.
const window = new (require("happy-dom").Window)();
Object.assign(globalThis, { window, document: window.document });
globalThis.navigator ??= window.navigator;

export const { createElement } = require("react");
export const tanstack = require("@tanstack/react-query");
export const { renderToString } = require("react-dom/server");
const { createRoot, hydrateRoot } = require("react-dom/client");

/** A component under a query client. */
export const provided = (client, Component) =>
  createElement(tanstack.QueryClientProvider, { client }, createElement(Component));

/** Renders an element, or hydrates the server's HTML with it, and gives what holds it. */
export function render(element, html, options) {
  const container = document.body.appendChild(document.createElement("div"));
  container.innerHTML = html ?? "";
  const tree = html ? hydrateRoot(container, element, options) : createRoot(container);
  if (!html) tree.render(element);
  onTestFinished(() => tree.unmount());
  return Object.assign(container, { unmount: () => tree.unmount() });
}
