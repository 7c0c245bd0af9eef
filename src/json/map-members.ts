import { isArray } from "../internal/values";

// Changes the members of an array or an object, without touching the original.

type Container = Record<string | number, unknown>;

/**
 * Applies `change` to each member of an array or an object that is about to be written as JSON. Most
 * values need no change, so a copy is made only if a member does. A container that has a `toJSON` is
 * always copied, because the caller has already run that method and it must not run again.
 */
export function mapMembers(
  given: object,
  change: (member: unknown, key: string | number) => unknown,
): object {
  const container = given as Container;
  let mapped = "toJSON" in container ? shallowCopy(container) : container;
  // The loops are written out, because a function that they shared would make a walk much slower.
  if (isArray(given)) {
    for (let index = 0; index < given.length; index++) {
      const member = given[index];
      const changed = change(member, index);
      if (changed !== member) mapped = withMember(mapped, container, index, changed);
    }
    return mapped;
  }
  for (const key in container) {
    // biome-ignore lint/suspicious/noPrototypeBuiltins: in `for...in`, V8 runs only this form for free
    if (!Object.prototype.hasOwnProperty.call(container, key)) continue;
    const member = container[key];
    const changed = change(member, key);
    if (changed !== member) mapped = withMember(mapped, container, key, changed);
  }
  return mapped;
}

/** Sets a member, but never in the original. */
function withMember(
  mapped: Container,
  original: Container,
  key: string | number,
  member: unknown,
): Container {
  const copy = mapped === original ? shallowCopy(original) : mapped;
  copy[key] = member;
  return copy;
}

function shallowCopy(container: Container): Container {
  return (isArray(container) ? [...container] : { ...container }) as Container;
}
