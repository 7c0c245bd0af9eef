import * as z from "zod";
import type { Schema, WithTypes } from "../inspect/definition";
import { fieldOf } from "../inspect/field";
import { unwrapSchema } from "../inspect/traverse";
import { assertSchema, usageError } from "../internal/usage-errors";
import { isObject } from "../internal/values";
import { withJsonCoercion } from "../json/coercion";
import type { Entry } from "./entries";
import { readEntries } from "./read-entries";

// `schemaForm`, the public way to read a browser's form outside an endpoint, as in a server action.

/**
 * Makes a schema that reads a `FormData` or `URLSearchParams` into an object. It converts each field
 * to the type that the object's schema asks for, and then checks the object against that schema.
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
    throw usageError(
      "schemaForm",
      "the schema of an object",
      schema,
      "wrap the fields in z.object()",
    );
  }

  const pipe = z.preprocess(
    (form, context) => {
      if (!isFormData(form)) {
        context.issues.push({ code: "invalid_type", expected: "FormData", input: form });
        return z.NEVER;
      }
      const { value, issues } = readEntries(form, root, "browser");
      for (const issue of issues) context.issues.push({ code: "custom", input: form, ...issue });
      return value;
    },
    z.lazy(() => withJsonCoercion(schema)),
  );
  formReaders.add(pipe.in);
  return pipe;
}

// The first half of each pipe above. Unlike the pipe itself, it is shared by a copy from `.describe()`.
const formReaders = /* @__PURE__ */ new WeakSet<Schema>();

/** Tells whether a schema came from `schemaForm`, and has no other option that accepts an object. */
export function takesOnlyForms(schema: Schema): boolean {
  return (
    !fieldOf(schema).objects.length && unwrapSchema(schema).some((part) => formReaders.has(part))
  );
}

// Not `instanceof`: frameworks and test environments bring classes of their own.
function isFormData(value: unknown): value is Iterable<Entry> {
  return (
    isObject<"getAll">(value) && typeof value.getAll === "function" && Symbol.iterator in value
  );
}
