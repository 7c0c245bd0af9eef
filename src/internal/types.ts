/** The same union, which editors then show member by member and not by its aliases. */
export type Flat<Union> = Union extends unknown ? { [K in keyof Union]: Union[K] } : never;

/** The same type, but what a caller expects cannot widen the codes of the arguments through it. */
export type Opaque<T> = T extends unknown ? [T][T extends unknown ? 0 : never] : never;

/** The codes that a map names; the key `404` names the code `"404"`. */
export type Keys<ByCode> = `${keyof ByCode & (string | number)}`;
