type StringOrNumber = string | number;

// The keys of a map by code, as types.

/** The keys of a map as strings, so that the key `404` is the code `"404"`. */
export type StringKeys<ByCode> = `${keyof ByCode & StringOrNumber}`;
