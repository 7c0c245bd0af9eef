import type * as z from "zod";
import { takesOnlyForms } from "../form/schema";
import type { Schema, WithTypes } from "../inspect/definition";
import { fieldOf, keysOf } from "../inspect/field";
import { assertSchema } from "../inspect/traverse";
import type { Flat, Unless } from "../internal/types";
import { assertOptions, misuse } from "../internal/usage-error";
import { isList, isObject, valueAt } from "../internal/values";
import { assertFiles } from "../response/read/file";
import {
  type NoOtherStatus,
  type Statuses,
  statusFor,
  type WithStatuses,
} from "../response/status";
import { assertWire } from "../response/write/result";
import type { Failure, Result } from "../result";
import type { Invalid } from "../validate/issues";
import type { ResultSchema } from "../validate/parse";
import { layoutOf } from "./request/layout";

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
  path: Unless<FaultOf<Path, I>, Path>;
  /** Its other fields go in the query for GET and DELETE, and else in the body. */
  input?: I | Schema | undefined; // `Schema` keeps the error for a misspelt option off this line.
  result: WithStatuses<R, Given>;
  /** HTTP statuses by code, and for `success`. */
  httpStatus?: (Given & NoOtherStatus<R, Given>) | undefined;
  /** "json" by default. A form can hold files. DELETE has a body only if this says "json". */
  body?: BodyOf<Verb> | undefined;
  /** The fields of `input` that go in the query, whatever the method. */
  query?: readonly (Query extends AnyKey<z.input<I>> ? Query : Lacks<Query>)[] | undefined;
  /** With "comma", a list in the query is `ids=1,2`, and not `ids=1&ids=2`. */
  queryLists?: "comma" | undefined;
  /** With `false`, the body of a reply is the data or the details alone. */
  envelope?: boolean | undefined;
  /** With `true`, the reply is a sequence of results, as server-sent events. */
  stream?: Streams | undefined;
  /** Turns the failure for a bad request into one that `result` declares. */
  invalidInput?: InvalidInput<R> | undefined;
  /** Adds to the OpenAPI operation: `summary`, `tags`, `security` and so on. */
  openApi?: Operation | undefined;
}): Flat<
  ([I] extends [never] ? unknown : { input: I }) &
    ([Streams] extends [false] ? unknown : { stream: Streams }) & {
      method: Verb;
      path: Path;
      result: R;
      httpStatus?: Given;
      body?: BodyOf<Verb> & BodyType;
      query?: readonly Query[];
      queryLists?: "comma";
      envelope?: boolean;
      invalidInput?: InvalidInput<R>;
      openApi?: { readonly [field: string]: unknown };
    }
>;
export function defineEndpoint(endpoint: object): object {
  assertEndpoint("defineEndpoint", endpoint);
  return { ...endpoint };
}

/** Any endpoint, as `defineEndpoint` gives one. */
export type Endpoint = {
  method: Method;
  path: string;
  input?: Schema | undefined;
  result: Schema & WithTypes<{ output: Result }>;
  httpStatus?: Statuses | undefined;
  body?: BodyType | undefined;
  query?: readonly string[] | undefined;
  queryLists?: "comma" | undefined;
  envelope?: boolean | undefined;
  stream?: boolean | undefined;
  invalidInput?: ((failure: Invalid<"INVALID_INPUT">) => Failure) | undefined;
  openApi?: Operation | undefined;
};

/** Endpoints by name. Of a result in a generic helper, no more is known than that it is a schema. */
export type Endpoints = { readonly [name: string]: Omit<Endpoint, "result"> & { result: Schema } };

const methods = ["GET", "POST", "PUT", "PATCH", "DELETE"] as const;

type Method = "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
type BodyType = "json" | "form";
type BodyOf<Verb> = Verb extends "GET"
  ? "needs POST, PUT or PATCH"
  : Verb extends "DELETE"
    ? "json"
    : BodyType;
type InvalidInput<R> = (
  failure: Invalid<"INVALID_INPUT">,
) => Extract<z.output<R>, { status: "error" }>;
type Operation = { readonly [field: string]: unknown };

// What the compiler says is wrong with a path.
type FaultOf<Path extends string, I> = string extends Path
  ? never
  : Path extends `/${string}`
    ? Lacks<Lacking<Path, [I] extends [never] ? never : keyof z.input<I>>>
    : "needs to start with /";

type Lacks<Name extends string> = `needs an input field named ${Name}`;
type AnyKey<Input> = Input extends unknown ? keyof Input : never;
type Lacking<Path, Key> = Undeclared<NamesIn<Path>, Key> | Unbraced<Path, Key>;

type Unbraced<Path, Key> = Path extends `${string}{${infer Name}}${infer Rest}`
  ? Exclude<Name, Key> | Unbraced<Rest, Key>
  : never;

// Fixed text may follow a name.
type Undeclared<Name, Key> = Name extends Key
  ? never
  : Exclude<Name & string, `${Key & string}${"." | ":"}${string}`>;

type NamesIn<Path> = Path extends `${string}/:${infer Rest}`
  ? Rest extends `${infer Name}/${infer Tail}`
    ? Name | NamesIn<`/${Tail}`>
    : Rest
  : never;

export function assertEndpoints(
  caller: string,
  endpoints: Endpoints,
): asserts endpoints is Record<string, Endpoint> {
  const isOne = typeof valueAt(endpoints, ["path"]) === "string";
  if (isOne || !isObject(endpoints) || isList(endpoints)) {
    throw misuse(caller, "endpoints by name", endpoints, "write { getOrder, placeOrder }");
  }
  for (const endpoint of Object.values(endpoints)) assertEndpoint(caller, endpoint);
}

export function assertEndpoint(caller: string, given: object): asserts given is Endpoint {
  assertOptions(caller, given, ["invalidInput"]);
  const endpoint = given as Endpoint; // That is what the rest of this function checks.
  const { method, path, input, result, httpStatus = {}, body } = endpoint;
  if (!methods.includes(method)) {
    throw misuse(caller, `one of ${methods.join(`, `)} as the method`, method);
  }
  if (typeof path !== "string" || !/^\/([^?#{}[\]*]|\{[^{}/]+\}(?!\{))*$/.test(path)) {
    const advice = "write a field as :id or {id}, with fixed text between two, and no query";
    throw misuse(caller, 'a path such as "/orders/:id"', path, advice);
  }
  const bodies = method === "GET" ? [] : method === "DELETE" ? ["json"] : ["json", "form"];
  if (body !== undefined && !bodies.includes(body)) {
    const expected = `"json" or "form" as the body of POST, PUT or PATCH, or "json" of DELETE`;
    throw misuse(caller, expected, body);
  }
  assertSchema(caller, result, `the result of ${path}`);
  if (input) assertSchema(caller, input, `the input of ${path}`);
  if (input && takesOnlyForms(input)) {
    const advice = "leave out schemaForm, since an endpoint reads its query or form itself";
    throw misuse(caller, `an object's schema for the input of ${path}`, input, advice);
  }
  for (const code of Object.keys(httpStatus)) statusFor(caller, code, httpStatus);
  assertWire(caller, endpoint);
  assertFiles(caller, endpoint);
  assertLayout(caller, endpoint);
}

function assertLayout(caller: string, endpoint: Endpoint): void {
  const { path, input, query = [], queryLists = "comma" } = endpoint;
  if (queryLists !== "comma") throw misuse(caller, '"comma" for queryLists', queryLists);
  if (!isList(query)) throw misuse(caller, "a list of field names for query", query);
  const { segments, inPath, rest } = layoutOf(endpoint);
  if (segments.some(({ texts }) => texts.slice(1).some((text) => /\W:/.test(text)))) {
    const advice = "put a / between, or write {a}.{b}";
    throw misuse(caller, "one field in each segment of the path", path, advice);
  }
  const twice = query.find((name) => inPath.includes(name));
  if (twice) throw misuse(caller, `"${twice}" in either the path or the query of ${path}`, query);
  const root = input && fieldOf(input);
  // A `z.preprocess` hides the fields behind it.
  if (root?.takesAnything) return;
  const lacking = [...inPath, ...query].find((name) => !keysOf(root?.objects ?? []).includes(name));
  if (lacking !== undefined) {
    const expected = `an input with the field "${lacking}" of ${path}`;
    throw misuse(caller, expected, input, "add that field");
  }
  if ((rest === "query" || rest === "form") && !root?.objects.length) {
    throw misuse(caller, `an object's schema for the ${rest} of ${path}`, input, "use z.object()");
  }
}
