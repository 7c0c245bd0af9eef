import { takesOnlyForms } from "../form/schema-form";
import type { Schema, WithTypes } from "../inspect/definition";
import { declaredKeys, fieldOf } from "../inspect/field";
import { assertOptions, assertSchema, usageError } from "../internal/usage-errors";
import { isArray } from "../internal/values";
import { assertFilePlacement, assertFormat } from "../response/assert-format";
import type { Statuses } from "../response/formats";
import { statusFor } from "../response/status";
import type { Failure, Result } from "../result";
import type { Invalid } from "../validate/issues";
import { flattenGroups, isGroup } from "./groups";
import { layoutOf } from "./request/layout";

// The shape of any endpoint, and its checks at run time. They throw when the endpoint is defined or
// first passed to the library, so a mistake shows at start-up and not at the first request.

/** Any endpoint, as `defineEndpoint` returns one. */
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
  openApi?: OperationFields | undefined;
};

/**
 * Endpoints by name, and groups of them. `result` is any schema, because no more is known of it in a
 * generic helper.
 */
export type Endpoints = {
  readonly [name: string]: (Omit<Endpoint, "result"> & { result: Schema }) | Endpoints;
};

export type Method = "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
export type BodyType = "json" | "form";
export type OperationFields = { readonly [field: string]: unknown };

const httpMethods = ["GET", "POST", "PUT", "PATCH", "DELETE"];

// Starts with a slash, and has no query, wildcard or bracket. Two `{fields}` need text between them.
const validPathPattern = /^\/([^?#{}[\]*]|\{[^{}/]+\}(?!\{))*$/;

/** Checks each endpoint, and returns them by their full names, such as "tickets.list". */
export function endpointsByName(caller: string, endpoints: Endpoints): Map<string, Endpoint> {
  assertIsGroup(caller, endpoints);
  const byName = flattenGroups(caller, endpoints);
  for (const endpoint of byName.values()) assertEndpoint(caller, endpoint);
  return byName as Map<string, Endpoint>;
}

/** Throws for anything but an object of names, such as one endpoint that is passed alone. */
export function assertIsGroup(caller: string, endpoints: unknown): void {
  if (isGroup(endpoints)) return;
  throw usageError(caller, "endpoints by name", endpoints, "write { getOrder, placeOrder }");
}

export function assertEndpoint(caller: string, given: unknown): asserts given is Endpoint {
  assertOptions(caller, given, ["invalidInput"]);
  const endpoint = given as Endpoint; // The rest of this function checks that.
  const { method, path, input, result, httpStatus = {}, body } = endpoint;
  if (!httpMethods.includes(method)) {
    throw usageError(caller, `one of ${httpMethods.join(`, `)} as the method`, method);
  }
  if (typeof path !== "string" || !validPathPattern.test(path)) {
    const advice = "write a field as :id or {id}, with fixed text between two, and no query";
    throw usageError(caller, 'a path such as "/orders/:id"', path, advice);
  }
  const allowedBodies = method === "GET" ? [] : method === "DELETE" ? ["json"] : ["json", "form"];
  if (body !== undefined && !allowedBodies.includes(body)) {
    const expected = `"json" or "form" as the body of POST, PUT or PATCH, or "json" of DELETE`;
    throw usageError(caller, expected, body);
  }
  assertSchema(caller, result, `the result of ${path}`);
  if (input) assertSchema(caller, input, `the input of ${path}`);
  if (input && takesOnlyForms(input)) {
    const advice = "leave out schemaForm, since an endpoint reads its query or form itself";
    throw usageError(caller, `an object's schema for the input of ${path}`, input, advice);
  }
  // This throws for a status that its code cannot have.
  for (const code of Object.keys(httpStatus)) statusFor(caller, code, httpStatus);
  assertFormat(caller, endpoint);
  assertFilePlacement(caller, endpoint);
  assertLayout(caller, endpoint);
}

/** Checks that the fields named in the path and in `query` exist, and that each has only one place. */
function assertLayout(caller: string, endpoint: Endpoint): void {
  const { path, input, query = [], queryLists = "comma" } = endpoint;
  if (queryLists !== "comma") throw usageError(caller, '"comma" for queryLists', queryLists);
  if (!isArray(query)) throw usageError(caller, "a list of field names for query", query);
  const { segments, inPath, rest } = layoutOf(endpoint);
  // In "/:name.:ext" the second name would be taken for fixed text.
  if (segments.some(({ texts }) => texts.slice(1).some((text) => /\W:/.test(text)))) {
    const advice = "put a / between, or write {a}.{b}";
    throw usageError(caller, "one field in each segment of the path", path, advice);
  }
  const inBoth = query.find((name) => inPath.includes(name));
  if (inBoth)
    throw usageError(caller, `"${inBoth}" in either the path or the query of ${path}`, query);

  const root = input && fieldOf(input);
  // The fields behind a `z.preprocess` cannot be seen.
  if (root?.takesAnything) return;
  const missing = [...inPath, ...query].find(
    (name) => !declaredKeys(root?.objects ?? []).includes(name),
  );
  if (missing !== undefined) {
    throw usageError(
      caller,
      `an input with the field "${missing}" of ${path}`,
      input,
      "add that field",
    );
  }
  if ((rest === "query" || rest === "form") && !root?.objects.length) {
    throw usageError(
      caller,
      `an object's schema for the ${rest} of ${path}`,
      input,
      "use z.object()",
    );
  }
}
