import { usageError } from "../internal/usage-errors";
import { typeTagOf } from "../internal/values";
import { isWellFormed, scalarToText, toQueryString } from "../json/write-text";

// The `query` option: writing it as text, and adding that to a URL. A value that cannot be sent throws.

// `Query` is inferred only so that an interface fits, which a `Record` alone would reject.
export type QueryOption<Query> =
  | { readonly [name: string]: QueryValue }
  | (unknown extends Query ? never : object & { readonly [Name in keyof Query]: QueryValue });

type QueryValue = QueryScalar | readonly QueryScalar[];

type QueryScalar = string | number | boolean | bigint | Date | null | undefined;

export function writeQuery(caller: string, query: object): string {
  if (typeTagOf(query) !== "Object") throw usageError(caller, "an object for options.query", query);
  const pairs = Object.entries(query).flatMap(([name, values]) =>
    [values as unknown]
      .flat()
      .filter((value) => value != null)
      .map((value) => {
        const text =
          typeof value === "number" && !Number.isFinite(value) ? undefined : scalarToText(value);
        if (text !== undefined && isWellFormed(`${name}=${text}`)) return [name, text] as const;
        const expected = `a string, number, boolean, bigint or date for options.query.${name}`;
        const [field] = typeTagOf(value) === "Object" ? Object.keys(value) : [];
        throw usageError(caller, expected, value, field && `write "${name}[${field}]" as the name`);
      }),
  );
  return toQueryString(pairs);
}

/** The URL's own query stays byte for byte, since it may be signed. A fragment is never sent. */
export function appendQuery(url: string, query: string): string {
  if (!query) return url;
  const [start = ""] = url.split("#", 1);
  if (!start.includes("?")) return `${start}?${query}`;
  // Only the first question mark is a separator. A later one is part of a value.
  return /^[^?]*\?$|&$/.test(start) ? start + query : `${start}&${query}`;
}
