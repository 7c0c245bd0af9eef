type Key = string | number;

/** The same union, which editors then show member by member and not by its aliases. */
export type Flat<Union> = Union extends unknown ? { [K in keyof Union]: Union[K] } : never;

/** The same type, but what a caller expects cannot widen the codes of the arguments through it. */
export type Opaque<T> = T extends unknown ? [T][T extends unknown ? 0 : never] : never;

/** The codes that a map names; the key `404` names the code `"404"`. */
export type Keys<ByCode> = `${keyof ByCode & Key}`;

/**
 * `Value`, or else the message `Fault`, once `Argument` is more than a type parameter. Inside a
 * generic helper the fault is still open, and the compiler then judges it by the branch that is not
 * `any`, so the value passes.
 */
export type Unless<Fault, Argument, Value = Argument> = { a: Argument; b: Open<Fault> } extends {
  a: object | string;
  b: never;
}
  ? Value
  : Fault;

// biome-ignore lint/suspicious/noExplicitAny: no other type has this effect, and it reaches no one
type Open<Fault> = Fault extends string ? any : never;
