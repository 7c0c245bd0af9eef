import type * as z from "zod";
import { takesOnlyForms } from "../form/schema";
import { isObject } from "../internal/kind";
import { assertOptions, misuse } from "../internal/misuse";
import type { Flat, Unless } from "../internal/types";
import { type Field, fieldOf, keysOf } from "../validate/field";
import { assertSchema } from "../validate/inspect";
import type { ResultSchema } from "../validate/parse";
import type { Schema } from "../validate/zod";
import { type NoOtherStatus, type Statuses, statusFor, type WithStatuses } from "./wire/status";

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
>(endpoint: {
  method: Verb;
  /** Such as "/orders/:id", where `id` is a field of `input`. */
  path: Unless<FaultOf<Path, I>, Path>;
  /** Its other fields go in the query for GET and DELETE, and else in the body. */
  input?: I | Schema | undefined; // `Schema` keeps the error for a misspelt option off this line.
  result: WithStatuses<R, Given>;
  /** HTTP statuses by code, and for `success`. */
  httpStatus?: (Given & NoOtherStatus<R, Given>) | undefined;
  /** "json" by default. A form can hold files. */
  body?: (Verb extends "GET" | "DELETE" ? "needs POST, PUT or PATCH" : BodyType) | undefined;
  /** Adds to the OpenAPI operation: `summary`, `tags`, `security` and so on. */
  openApi?: Operation | undefined;
}): Flat<
  { method: Verb; path: Path; result: R } & ([I] extends [never] ? unknown : { input: I }) & {
      httpStatus?: Given;
      body?: "json" | "form";
      openApi?: { readonly [field: string]: unknown };
    }
>;
export function defineEndpoint(endpoint: object): object {
  assertEndpoint("defineEndpoint", endpoint);
  return { ...endpoint };
}

/** Any endpoint. */
export type Endpoint = {
  method: Method;
  path: string;
  input?: Schema | undefined;
  result: Schema;
  httpStatus?: Statuses | undefined;
  body?: BodyType | undefined;
  openApi?: Operation | undefined;
};

/** Endpoints by name. */
export type Endpoints = { readonly [name: string]: Endpoint };

const methods = ["GET", "POST", "PUT", "PATCH", "DELETE"] as const;

type Method = "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
type BodyType = "json" | "form";
type Operation = { readonly [field: string]: unknown };

// What the compiler says is wrong with a path.
type FaultOf<Path extends string, I> = string extends Path
  ? never
  : Path extends `/${string}`
    ? `needs an input field named ${Lacking<Path, I>}`
    : "needs to start with /";

type Lacking<Path, I> = Exclude<NamesIn<Path>, [I] extends [never] ? never : keyof z.input<I>>;

type NamesIn<Path> = Path extends `${string}/:${infer Rest}`
  ? Rest extends `${infer Name}/${infer Tail}`
    ? Name | NamesIn<`/${Tail}`>
    : Rest
  : never;

/** A segment of a path: fixed text, or the place of a field. */
export type Segment = { text: string; field: string | undefined };

/** Where an endpoint's input travels. */
export type Layout = {
  segments: Segment[];
  /** The fields that go in the path. */
  inPath: string[];
  /** Where the other fields go. */
  rest: "query" | BodyType | "nowhere";
};

/** Works out where an endpoint's input travels, so that client, server and document agree. */
export function layoutOf({ method, path, input, body = "json" }: Endpoint): Layout {
  const segments = path
    .split("/")
    .slice(1)
    .map((text) => ({ text, field: text.startsWith(":") ? text.slice(1) : undefined }));
  const inPath = segments.flatMap(({ field }) => field ?? []);
  if (!input || isAllIn(inPath, input)) return { segments, inPath, rest: "nowhere" };
  return { segments, inPath, rest: hasBody(method) ? body : "query" };
}

/**
 * A field that says "exactly these entries". The client adds it where the handler would otherwise
 * read a form by a browser's rules, or take an object without entries for no input.
 */
export const exactMark = "$exact";

/** Tells whether the handler skips an entry of the query or form: the path's fields win. */
export function isReserved(name: string, inPath: string[]): boolean {
  return name === exactMark || inPath.includes(name.split(/[.[]/, 1)[0] ?? name);
}

/** Tells whether a field of a path is a list, whose items stand between commas as in OpenAPI. */
export function isListInPath({ lists, takesScalar }: Field): boolean {
  return lists.length > 0 && !takesScalar;
}

function hasBody(method: Method): boolean {
  return method !== "GET" && method !== "DELETE";
}

function isAllIn(names: string[], input: Schema): boolean {
  const { objects, takesAnything } = fieldOf(input);
  const takesOtherKeys = takesAnything || objects.some(({ shape, catchall }) => !shape || catchall);
  return names.length > 0 && !takesOtherKeys && keysOf(objects).every((key) => names.includes(key));
}

/** Refuses anything but endpoints by name. */
export function assertEndpoints(caller: string, endpoints: Endpoints): void {
  if (!isObject(endpoints) || Array.isArray(endpoints) || typeof endpoints.path === "string") {
    throw misuse(caller, "endpoints by name", endpoints, "write { getOrder, placeOrder }");
  }
  for (const endpoint of Object.values(endpoints)) assertEndpoint(caller, endpoint);
}

/** Refuses an endpoint that could not be served. */
export function assertEndpoint(caller: string, given: object): asserts given is Endpoint {
  assertOptions(caller, given);
  const endpoint = given as Endpoint; // That is what the rest of this function checks.
  const { method, path, input, result, httpStatus = {}, body } = endpoint;
  if (!methods.includes(method)) {
    throw misuse(caller, `one of ${methods.join(", ")} as the method`, method);
  }
  if (typeof path !== "string" || !path.startsWith("/") || /[?#{}[\]*]/.test(path)) {
    throw misuse(
      caller,
      'a path such as "/orders/:id"',
      path,
      "write a field as :id, and no query",
    );
  }
  if (body !== undefined && !(["json", "form"].includes(body) && hasBody(method))) {
    throw misuse(caller, '"json" or "form" as the body of POST, PUT or PATCH', body);
  }
  assertSchema(caller, result, `the result of ${path}`);
  if (input) assertSchema(caller, input, `the input of ${path}`);
  if (input && takesOnlyForms(input)) {
    const advice = "leave out schemaForm, since an endpoint reads its query or form itself";
    throw misuse(caller, `an object's schema for the input of ${path}`, input, advice);
  }
  for (const code of Object.keys(httpStatus)) statusFor(caller, code, httpStatus);

  const { inPath, rest } = layoutOf(endpoint);
  const root = input && fieldOf(input);
  // A `z.preprocess` hides the fields behind it.
  if (root?.takesAnything) return;
  const lacking = inPath.find((name) => !keysOf(root?.objects ?? []).includes(name));
  if (lacking !== undefined) {
    throw misuse(
      caller,
      `an input with the field "${lacking}" of ${path}`,
      input,
      "add that field",
    );
  }
  if ((rest === "query" || rest === "form") && !root?.objects.length) {
    throw misuse(caller, `an object's schema for the ${rest} of ${path}`, input, "use z.object()");
  }
}
