import { isArray } from "../internal/values";

// Walks the members of a value that is on its way to JSON.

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
  let copy = "toJSON" in container ? shallowCopy(container) : undefined;
  function update(member: unknown, key: string | number): void {
    const changed = change(member, key);
    if (changed === member) return;
    copy ??= shallowCopy(container);
    copy[key] = changed;
  }

  if (isArray(given)) {
    for (let index = 0; index < given.length; index++) update(given[index], index);
  } else {
    for (const key in container) {
      // biome-ignore lint/suspicious/noPrototypeBuiltins: in `for...in`, V8 runs only this form for free
      if (Object.prototype.hasOwnProperty.call(container, key)) update(container[key], key);
    }
  }
  return copy ?? container;
}

function shallowCopy(container: Container): Container {
  return (isArray(container) ? [...container] : { ...container }) as Container;
}
