import { takesOnlyLiterals } from "../../form/union-options";
import { membersOf } from "../../form/write";
import type { Def } from "../../inspect/definition";
import { type Field, fieldIn, keysOf } from "../../inspect/field";
import { isObject, kindOf } from "../../internal/values";

/**
 * A value without the fields that its schema would strip. In a union, a field stays if any option
 * whose tags fit declares it. `around` holds the values that it is part of.
 */
export function stripped(given: unknown, field: Field, around: unknown[] = []): unknown {
  if (!isObject(given)) return given;
  // Writing it as JSON refuses a cycle.
  if (field.takesAnything || field.types.has("custom") || around.includes(given)) return given;
  const isOwn = kindOf(given) === "Object" && field.objects.length > 0;
  const value = isOwn ? ((given as { toJSON?: () => unknown }).toJSON?.() ?? given) : given;
  if (!isObject(value) || !(isOwn || Array.isArray(value))) return given;

  const possible = field.options[1] ? field.options.filter((one) => !hasWrongTag(one, value)) : [];
  const meant = possible.length ? { ...field, objects: possible.flat() } : field;
  const members = membersOf(value, meant).map(
    ([key, item, inner]) => [key, stripped(item, inner, [...around, given])] as const,
  );
  return Array.isArray(value) ? members.map(([, item]) => item) : Object.fromEntries(members);
}

function hasWrongTag(option: Def[], value: Record<string, unknown>): boolean {
  return keysOf(option).some((key) => {
    const [field, tag] = [fieldIn(option, key), value[key]];
    const isTag = tag != null && !isObject(tag) && takesOnlyLiterals(field);
    return isTag && !field.literals.includes(tag) && !field.types.has("catch");
  });
}
