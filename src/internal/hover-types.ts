type WithData = { data: unknown };

// Types that change only what an editor shows.

/** The same union. Editors show its members as object shapes, and not by the names of their aliases. */
export type Expand<Union> = Union extends unknown ? { [K in keyof Union]: Union[K] } : never;

/**
 * The data in a union of results. An editor cuts a long union off before it reaches the success. So
 * our functions return an alias such as `Fetched<Data, ...>`, whose hover starts with the data.
 */
export type DataIn<R> = R extends WithData ? R["data"] : never;

/** `Failures`, expanded. It mentions `Data` only so that such an alias has no unused parameter. */
export type ExpandFailures<Data, Failures> = Expand<{ data: Data; failures: Failures }["failures"]>;
