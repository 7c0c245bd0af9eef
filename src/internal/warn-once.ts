const warnings = /* @__PURE__ */ new Set<string>();

// Warns of a mistake, without filling the log.

/** For a mistake that a working program may hold, and that therefore must not throw. */
export function warnOnce(message: string): void {
  if (!warnings.has(message)) console.warn(message);
  warnings.add(message);
}
