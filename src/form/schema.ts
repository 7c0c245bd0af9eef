import * as z from "zod";
import type { Schema, WithTypes } from "../inspect/definition";
import { fieldOf } from "../inspect/field";
import { assertSchema, surfaceOf } from "../inspect/traverse";
import { misuse } from "../internal/usage-error";
import { isObject } from "../internal/values";
import { wireSideOf } from "../json/coercion";
import type { Entry } from "./entries";
import { readEntries } from "./read";

/**
 * Makes a schema that reads a `FormData` or `URLSearchParams` by the types of an object's fields.
 *
 * @example
 * const Order = schemaForm(z.object({ count: z.int(), gift: z.boolean() }));
 * Order.parse(new URLSearchParams("count=2")); // { count: 2, gift: false }
 */
export function schemaForm<S extends Schema & WithTypes<{ input: object }>>(
  schema: S,
): z.ZodType<z.output<S>, FormData | URLSearchParams>;
export function schemaForm(schema: Schema): Schema {
  assertSchema("schemaForm", schema);
  const root = fieldOf(schema);
  if (!root.objects.length && !root.takesAnything) {
    throw misuse("schemaForm", "the schema of an object", schema, "wrap the fields in z.object()");
  }

  const piped = z.preprocess(
    (form, context) => {
      if (!isForm(form)) {
        context.issues.push({ code: "invalid_type", expected: "FormData", input: form });
        return z.NEVER;
      }
      const { value, problems } = readEntries(form, root, "browser");
      for (const problem of problems)
        context.issues.push({ code: "custom", input: form, ...problem });
      return value;
    },
    z.lazy(() => wireSideOf(schema)),
  );
  readers.add(piped.in);
  return piped;
}

// The first half of each pipe, which a copy such as `.describe()` makes still holds.
const readers = /* @__PURE__ */ new WeakSet<Schema>();

export function takesOnlyForms(schema: Schema): boolean {
  return !fieldOf(schema).objects.length && surfaceOf(schema).some((part) => readers.has(part));
}

// Not `instanceof`: frameworks and test environments bring classes of their own.
function isForm(value: unknown): value is Iterable<Entry> {
  return (
    isObject<"getAll">(value) && typeof value.getAll === "function" && Symbol.iterator in value
  );
}
