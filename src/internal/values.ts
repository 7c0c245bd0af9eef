const tagStart = `[object `.length;

// Helpers for values of an unknown type: looking at one, and rejecting an argument that is wrong.
// None uses `instanceof`, which fails for a value from another realm, such as Jest's sandbox.

/** Tells whether a value is an object or an array. `Key` names the fields that you then read. */
export function isObject<Key extends PropertyKey>(value: unknown): value is Record<Key, unknown> {
  return typeof value === "object" && value !== null;
}

/** `Array.isArray`, but it narrows to items of `unknown` and not of `any`. */
export const isArray: (value: unknown) => value is readonly unknown[] = Array.isArray;

/** Zod documents `_zod` as the way to tell a schema of version 4, also from another copy of Zod. */
export function isZodSchema(value: unknown): boolean {
  return isObject<"_zod">(value) && Boolean(value._zod);
}

/** The built-in class of a value, such as "Date", "Response" or, for a plain object, "Object". */
export function typeTagOf(value: unknown): string {
  return String(Object.prototype.toString.call(value)).slice(tagStart, -1);
}

/** The `name` of whatever was thrown, such as "TypeError". */
export function errorNameOf(thrown: unknown): unknown {
  return isObject<"name">(thrown) ? thrown.name : undefined;
}

/** The value at a path of keys, or `undefined` if the path leads nowhere. */
export function valueAt(value: unknown, path: PropertyKey[]): unknown {
  return path.reduce<unknown>((parent, key) => (isObject(parent) ? parent[key] : undefined), value);
}

/** The prototypes of an object's class and its base classes. A plain object has none. */
export function classPrototypesOf(object: object): object[] {
  const prototype = Reflect.getPrototypeOf(object);
  return prototype && Reflect.getPrototypeOf(prototype)
    ? [prototype, ...classPrototypesOf(prototype)]
    : [];
}

/** Joins the chunks of a body, whose total length is `size`. */
export function joinBytes(chunks: Uint8Array[], size: number): Uint8Array {
  if (chunks.length === 1 && chunks[0]) return chunks[0];
  const bytes = new Uint8Array(size);
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}

// ---- Wrong arguments ----
// A programming mistake is a thrown `TypeError`. Bad data never is: that is a result. In all of the
// library, `caller` is the public function that a message names.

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

const warnings = /* @__PURE__ */ new Set<string>();

/** For a mistake that a working program may hold, and that therefore must not throw. */
export function warnOnce(message: string): void {
  if (!warnings.has(message)) console.warn(message);
  warnings.add(message);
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
