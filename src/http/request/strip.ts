import { declaredMembers } from "../../form/write";
import type { Def } from "../../inspect/definition";
import { childField, declaredKeys, type Field, takesOnlyLiterals } from "../../inspect/field";
import { isObject, typeTagOf } from "../../internal/values";

// Removes the fields that an input's schema does not declare, before a client sends it as JSON. They may
// be private, and the server would drop them anyway.

/**
 * Returns a copy without undeclared fields. In a union, a field stays if any option whose tags match
 * declares it. `ancestors` are the values around this one, to stop at a cycle.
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

  const matching = field.options[1]
    ? field.options.filter((option) => !hasWrongTag(option, value))
    : [];
  const narrowed = matching.length ? { ...field, objects: matching.flat() } : field;
  const members = declaredMembers(value, narrowed).map(
    ([key, item, inner]) => [key, stripUndeclared(item, inner, [...ancestors, given])] as const,
  );
  return Array.isArray(value) ? members.map(([, item]) => item) : Object.fromEntries(members);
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
