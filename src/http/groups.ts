import { isSchema } from "../inspect/definition";
import { isArray, isObject } from "../internal/values";

const separator = ".";

// Endpoints and handlers are given by name, and may be nested in groups: `{ tickets: { list } }`.
// The router, the client and the OpenAPI document all walk them with the code in this file.

/** Copies the groups, and replaces each member. `path` is its groups' names followed by its own. */
export function mapGroups(
  group: object,
  replace: (member: unknown, path: string[]) => unknown,
  groupPath: string[] = [],
): object {
  const entries = Object.entries(group).map(([name, value]: [string, unknown]) => {
    const path = [...groupPath, name];
    return [name, isGroup(value) ? mapGroups(value, replace, path) : replace(value, path)] as const;
  });
  return Object.fromEntries(entries);
}

/** The members of all groups by their full names, such as "tickets.list". */
export function flattenGroups(caller: string, group: object): Map<string, unknown> {
  const members = new Map<string, unknown>();
  mapGroups(group, (member, path) => {
    const name = path.join(separator);
    if (members.has(name)) throw new TypeError(`${caller}: Expected one ${name}, but got two`);
    members.set(name, member);
  });
  return members;
}

/**
 * Tells a group from a member. A group may have members named "method", "path" or "result", but those
 * are no strings or schemas. An incomplete endpoint counts as a member, so that its error names the gap.
 */
export function isGroup(value: unknown): value is object {
  if (!isObject<"method" | "path" | "result">(value) || isArray(value)) return false;
  const { method, path, result } = value;
  return typeof method !== "string" && typeof path !== "string" && ![value, result].some(isSchema);
}
