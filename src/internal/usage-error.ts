import { isObject, kindOf } from "./values";

const maxKeysShown = 5;

/** The error for a programming mistake: which function, what it wanted, what it got, what to do. */
export function misuse(caller: string, expected: string, got: unknown, advice?: string): TypeError {
  const problem = `${caller}: Expected ${expected}, but got ${describe(got)}`;
  return new TypeError(advice ? `${problem}: ${advice}` : problem);
}

/** Refuses anything but a function. `role` completes "a function", as in "as its handler". */
export function assertFunction(caller: string, value: unknown, role: string): void {
  if (typeof value !== "function") throw misuse(caller, `a function ${role}`, value);
}

export function assertOptions(caller: string, options: unknown, callbacks: string[] = []): void {
  if (!isObject(options) || Array.isArray(options)) {
    throw misuse(caller, "an object of options", options);
  }
  for (const name of callbacks) {
    if (options[name] != null) assertFunction(caller, options[name], `for options.${name}`);
  }
}

export function assertLimit(caller: string, name: string, limit: number | undefined): void {
  if (!((limit ?? 0) >= 0)) throw misuse(caller, `a number from 0 up for options.${name}`, limit);
}

/** Says what kind of value this is. It quotes no text, which may be a secret. */
export function describe(value: unknown): string {
  if (value === null || value === undefined || typeof value === "number") return String(value);
  if (!isObject(value)) return `a ${typeof value}`;
  if (Array.isArray(value)) return "an array";
  if ("~standard" in value)
    return "_def" in value && !("def" in value) ? "a Zod 3 schema" : "a schema";
  const kind = kindOf(value);
  if (kind !== "Object") return `${/^[AEIO]/.test(kind) ? "an" : "a"} ${kind}`;
  const keys = Object.keys(value).slice(0, maxKeysShown).join(`, `);
  return keys ? `an object with the keys ${keys}` : "an empty object";
}
