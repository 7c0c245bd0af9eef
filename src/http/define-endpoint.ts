import type * as z from "zod";
import type { Schema } from "../inspect/definition";
import type { Expand } from "../internal/hover-types";
import type { Validated } from "../internal/inference-types";
import type { Statuses } from "../response/formats";
import type { NoOtherStatus, WithStatuses } from "../response/status";
import type { Invalid, ResultSchema } from "../validate/issues";
import { assertEndpoint, type BodyType, type Method, type OperationFields } from "./endpoint";

// `defineEndpoint` and its types. An endpoint is a plain object with no server code in it, so a browser
// can import it. endpoint.ts makes the same checks at run time that the types make here.

/**
 * Describes an endpoint once, for `toHandler`, `createClient` and `toOpenApi`.
 *
 * @example
 * const getUser = defineEndpoint({
 *   method: "GET",
 *   path: "/users/:id",
 *   input: z.object({ id: z.int() }),
 *   result: UserResult,
 * });
 */
export function defineEndpoint<
  Verb extends Method,
  Path extends string,
  R extends ResultSchema,
  I extends Schema = never,
  Given extends Statuses = Record<never, number>,
  Streams extends boolean = false,
  Query extends string = never,
>(endpoint: {
  method: Verb;
  /** Such as "/orders/:id" or "/v{id}", where `id` is a field of `input`. */
  path: Validated<PathError<Path, I>, Path>;
  /** The schema of the input. Fields outside the path go in the query for GET and DELETE, else in the body. */
  input?: I | Schema | undefined; // With `Schema`, a misspelt option is not blamed on this line.
  /** The schema of the result. Each of its codes needs a default status, or one in `httpStatus`. */
  result: WithStatuses<R, Given>;
  /** HTTP statuses by error code, and for `success`. */
  httpStatus?: (Given & NoOtherStatus<R, Given>) | undefined;
  /** The default is "json". A "form" can hold files. DELETE has a body only if this says "json". */
  body?: BodyTypeFor<Verb> | undefined;
  /** The fields of `input` that go in the query, whatever the method. */
  query?:
    | readonly (Query extends KeyOfAnyMember<z.input<I>> ? Query : MissingFieldError<Query>)[]
    | undefined;
  /** With "comma", a list in the query is `ids=1,2`, and not `ids=1&ids=2`. */
  queryLists?: "comma" | undefined;
  /** With `false`, the body of a response is only the data or the details, as in a REST API. */
  envelope?: boolean | undefined;
  /** With `true`, the response is a sequence of results, sent as server-sent events. */
  stream?: Streams | undefined;
  /** Replaces the `INVALID_INPUT` for a bad request with a failure that `result` declares. */
  invalidInput?: InvalidInputMapper<R> | undefined;
  /** Merged into the OpenAPI operation: `summary`, `tags`, `security` and so on. */
  openApi?: OperationFields | undefined;
}): Expand<
  ([I] extends [never] ? unknown : { input: I }) &
    ([Streams] extends [false] ? unknown : { stream: Streams }) & {
      method: Verb;
      path: Path;
      result: R;
      httpStatus?: Given;
      body?: BodyTypeFor<Verb> & BodyType;
      query?: readonly Query[];
      queryLists?: "comma";
      envelope?: boolean;
      invalidInput?: InvalidInputMapper<R>;
      openApi?: { readonly [field: string]: unknown };
    }
>;
export function defineEndpoint(endpoint: object): object {
  assertEndpoint("defineEndpoint", endpoint);
  return { ...endpoint };
}

type BodyTypeFor<Verb> = Verb extends "GET"
  ? "needs POST, PUT or PATCH"
  : Verb extends "DELETE"
    ? "json"
    : BodyType;
type InvalidInputMapper<R> = (
  failure: Invalid<"INVALID_INPUT">,
) => Extract<z.output<R>, { status: "error" }>;

// The compile error for a path, or `never` if it is right.
type PathError<Path extends string, I> = string extends Path
  ? never
  : Path extends `/${string}`
    ? MissingFieldError<MissingPathFields<Path, [I] extends [never] ? never : keyof z.input<I>>>
    : "needs to start with /";

type MissingFieldError<Name extends string> = `needs an input field named ${Name}`;
type KeyOfAnyMember<Input> = Input extends unknown ? keyof Input : never;

// The names in a path that are not among the input's keys.
type MissingPathFields<Path, Key> =
  MissingColonFields<ColonNames<Path>, Key> | MissingBraceFields<Path, Key>;

type MissingBraceFields<Path, Key> = Path extends `${string}{${infer Name}}${infer Rest}`
  ? Exclude<Name, Key> | MissingBraceFields<Rest, Key>
  : never;

// Fixed text may follow a name, as in ":id.json".
type MissingColonFields<Name, Key> = Name extends Key
  ? never
  : Exclude<Name & string, `${Key & string}${"." | ":"}${string}`>;

type ColonNames<Path> = Path extends `${string}/:${infer Rest}`
  ? Rest extends `${infer Name}/${infer Tail}`
    ? Name | ColonNames<`/${Tail}`>
    : Rest
  : never;
