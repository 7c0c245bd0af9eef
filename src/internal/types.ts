type Key = string | number;

/** The same union, which editors then show member by member and not by its aliases. */
export type Flat<Union> = Union extends unknown ? { [K in keyof Union]: Union[K] } : never;

/**
 * The data in a union of results. An editor cuts a long union off before its success, so a return
 * type has a name whose first argument is this. Unexported, that name is spelt out in declarations.
 */
export type DataIn<R> = R extends { data: unknown } ? R["data"] : never;

/** `Failures`. It takes `Data` only so that such a name has a use for it. */
export type Beside<Data, Failures> = Flat<{ data: Data; failures: Failures }["failures"]>;

/**
 * Like `NoInfer`, but it disappears from the finished type. Where a function that returns a function
 * is itself a callback, inferring through the return type can run the compiler out of memory.
 */
export type Uninferred<T> = [T] extends [infer Same] ? Same : never;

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

// What `JSON.parse` gives is `any`. No other type has this effect, and it reaches no one.
type Open<Fault> = Fault extends string ? ReturnType<JSON["parse"]> : never;
