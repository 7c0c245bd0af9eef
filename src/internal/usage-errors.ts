import { isObject, isZodSchema, type TakesCause, typeTagOf } from "./values";

// Rejects a wrong argument. A programming mistake is a thrown `TypeError`, whereas bad data is a result.
// In all of the library, `caller` is the name of the public function that a message blames.

const maxKeysShown = 5;

/** Makes an error that says which function was misused, what it expected, and what to do instead. */
export function usageError(
  caller: string,
  expected: string,
  got: unknown,
  advice?: string,
): TypeError {
  const problem = `${caller}: Expected ${expected}, but got ${describeValue(got)}`;
  return new TypeError(advice ? `${problem}: ${advice}` : problem);
}

export function typeErrorWithCause(message: string, cause: unknown): TypeError {
  return new (TypeError as TakesCause)(message, { cause });
}

/** Throws unless the value is a function. `role` follows "a function", as in "as its handler". */
export function assertFunction(caller: string, value: unknown, role: string): void {
  if (typeof value !== "function") throw usageError(caller, `a function ${role}`, value);
}

/** Throws unless the value is a Zod 4 schema. Running anything else would look like bad data. */
export function assertSchema(caller: string, value: unknown, role?: string): void {
  if (isZodSchema(value)) return;
  const expected = role ? `a Zod 4 schema for ${role}` : "a Zod 4 schema";
  throw usageError(caller, expected, value, "pass one such as z.object({ ... })");
}

/** Throws unless the options are an object, in which each of `callbacks` is a function or absent. */
export function assertOptions(caller: string, options: unknown, callbacks: string[] = []): void {
  if (!isObject(options) || Array.isArray(options)) {
    throw usageError(caller, "an object of options", options);
  }
  for (const name of callbacks) {
    if (options[name] != null) assertFunction(caller, options[name], `for options.${name}`);
  }
}

/** Throws if one of these options is set, because it belongs somewhere else. */
export function assertAbsent(
  caller: string,
  options: object,
  names: string[],
  advice: string,
): void {
  for (const name of names) {
    const value = (options as Record<string, unknown>)[name];
    if (value !== undefined) throw usageError(caller, `no options.${name}`, value, advice);
  }
}

/** Throws for a limit that is negative or `NaN`. */
export function assertLimit(caller: string, name: string, limit: number | undefined): void {
  const isValid = (limit ?? 0) >= 0;
  if (!isValid) throw usageError(caller, `a number from 0 up for options.${name}`, limit);
}

/** Says what kind of value this is. It never quotes a string, which may be a secret. */
export function describeValue(value: unknown): string {
  if (value === null || value === undefined || typeof value === "number") return String(value);
  if (!isObject(value)) return `a ${typeof value}`;
  if (Array.isArray(value)) return "an array";
  // Every Zod schema has this property, as do those of other libraries that follow Standard Schema.
  if ("~standard" in value) {
    const isZod3 = "_def" in value && !("def" in value);
    return isZod3 ? "a Zod 3 schema" : "a schema";
  }
  const tag = typeTagOf(value);
  if (tag !== "Object") return `${/^[AEIO]/.test(tag) ? "an" : "a"} ${tag}`;
  const keys = Object.keys(value).slice(0, maxKeysShown).join(`, `);
  return keys ? `an object with the keys ${keys}` : "an empty object";
}
