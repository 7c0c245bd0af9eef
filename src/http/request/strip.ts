import type { Def } from "../../inspect/definition";
import { childField, declaredKeys, type Field, takesOnlyLiterals } from "../../inspect/field";
import { memoize } from "../../internal/memoize";
import { isObject, typeTagOf } from "../../internal/values";
import { mapMembers } from "../../json/map-members";

// Removes the fields that an input's schema does not declare, before a client sends it as JSON. They may
// be private, and the server would drop them anyway.

/**
 * Returns the value with `undefined` in each undeclared field, which JSON then leaves out. In a union,
 * an option is ruled out if a literal field such as `type: "card"` does not match. A field stays if any
 * remaining option declares it. `ancestors` are the values around this one, to stop at a cycle.
 */
export function stripUndeclared(given: unknown, field: Field, ancestors: unknown[] = []): unknown {
  if (!isObject(given)) return given;
  // A cycle is left as it is. Writing it as JSON then reports it.
  if (field.takesAnything || field.types.has("custom") || ancestors.includes(given)) return given;
  const isDeclaredObject = typeTagOf(given) === "Object" && field.objects.length > 0;
  const value = isDeclaredObject
    ? ((given as { toJSON?: () => unknown }).toJSON?.() ?? given)
    : given;
  if (!isObject(value) || !(isDeclaredObject || Array.isArray(value))) return given;

  const objects = matchingObjects(field, value);
  const declared = declaredFieldsOf(objects);
  ancestors.push(given);
  const stripped = mapMembers(value, (member, key) => {
    if (typeof key === "number")
      return stripUndeclared(member, childField(field.lists, key), ancestors);
    const inner = declared.get(key) ?? childField(objects, key);
    if (!inner.defs.length) return undefined;
    return isObject(member) ? stripUndeclared(member, inner, ancestors) : member;
  });
  ancestors.pop();
  return stripped;
}

// Looking each field up once, and not for every row, makes sending a long list much faster.
const declaredFieldsOf = /* @__PURE__ */ memoize(
  (objects: Def[]) => new Map(declaredKeys(objects).map((key) => [key, childField(objects, key)])),
);

function matchingObjects({ options, objects }: Field, value: Record<string, unknown>): Def[] {
  if (options.length < 2) return objects;
  const matching = options.filter((option) => !hasWrongTag(option, value));
  return matching[1] ? matching.flat() : (matching[0] ?? objects);
}

// A tag is a literal field that tells the options of a union apart, such as `type: "card"`.
function hasWrongTag(option: Def[], value: Record<string, unknown>): boolean {
  return declaredKeys(option).some((key) => {
    const field = childField(option, key);
    const tag = value[key];
    const isTag = tag != null && !isObject(tag) && takesOnlyLiterals(field);
    return isTag && !field.literals.includes(tag) && !field.types.has("catch");
  });
}
