import type * as z from "zod";
import type { Validated } from "../internal/types";
import { assertOptions, isObject, isZodSchema, typeTagOf, usageError } from "../internal/values";
import type { Failure, Result, Success } from "../result";
import type { ResultSchema } from "../validate/issues";
import { type FetchFailure, fetchErrors } from "./failures";
import { assertNoObjectBody, type QueryOption, type ReadOptions, resolveLimits } from "./http";

// The options of `createFetch` and of its calls: their types, their checks, and what they mean for
// the URL and the headers of a request.

/** The options that a client and a call both take. A call's win, and `undefined` inherits. */
type SharedOptions<Rules> = Omit<RequestInit, "body" | "headers" | "method" | "signal"> &
  ReadOptions & {
    /** Replaces the global `fetch`, for example with a mock. */
    fetch?: ((url: string, init: RequestInit) => Response | PromiseLike<Response>) | undefined;
    /**
     * Your own failures, by a status from 300 up, "4xx", "5xx" or "2xx". A rule is a code, or a map of
     * codes to schemas, in which the first schema that fits the body gives the code and the details.
     */
    errors?: Validated<RulesFault<Rules>, Rules> | undefined;
    /** How often to try again after a network error, or a 408, 429, 500, 502, 503 or 504. The default is 0. */
    retries?: number | undefined;
  };

/** The options of `createFetch`. `Rules` is the type of `errors`, and `Refreshed` what `refresh` gives. */
export type FetchClientOptions<
  Rules = never,
  Refreshed = never,
  Token = OptionalToken,
> = SharedOptions<Rules> & {
  /** What every path is joined to, such as "https://example.com/v1" or, in a browser, "/api". */
  baseUrl: string;
  /** A function is called once for each call. */
  headers?: HeaderValues | (() => HeaderValues | PromiseLike<HeaderValues>);
  auth?: Auth<Refreshed, Token> | undefined;
  /** Called once with a call's final failure, unless that is `ABORTED`. The URL has no query. */
  onFailure?: ((failure: Failure, request: { method: string; url: string }) => unknown) | undefined;
};

/** The options of `api.json` and `api.result`. `Rules` is the type of `errors`. */
export type FetchCallOptions<Rules = never, Query = unknown> = SharedOptions<Rules> & {
  /** The default is GET, or POST if there is `json`. */
  method?: string | undefined;
  /** Added to the client's. A call that names `authorization` goes without the client's `auth`. */
  headers?: HeaderValues;
  /** Added to the URL's query. A list repeats its name, and `undefined` and `null` are left out. */
  query?: QueryOption<Query> | URLSearchParams | undefined;
  /** The body, sent as JSON. */
  json?: unknown;
  /** Any other body, as for `fetch`. */
  body?: RequestInit["body"] | undefined;
  /** Says that sending this request twice does no harm, so that `retries` applies to a POST or a PATCH. */
  idempotent?: boolean | undefined;
};

/** Headers as `fetch` takes them. A value of `undefined` removes a header. */
export type HeaderValues =
  RequestInit["headers"] | Record<string, string | null | undefined> | undefined;

export type Auth<Refreshed = Result, Token = OptionalToken> = {
  /** Called once for each call. The token is sent as `Bearer`. */
  token?: (() => Token | PromiseLike<Token>) | undefined;
  /**
   * Called after a 401, once for all the calls that sent this token. With a success they are sent once
   * more, with the token that it holds, if any. A failure is their failure.
   */
  refresh?: ((staleToken: NoInfer<Token>) => Refreshed | PromiseLike<Refreshed>) | undefined;
};

export type OptionalToken = string | null | undefined;

// The `""` makes TypeScript keep the code of a hand-written failure as a literal.
// biome-ignore lint/suspicious/noConfusingVoidType: the reply to a refresh may be read with z.void()
export type RefreshResult = Result<OptionalToken | void, Failure<"" | (string & {})>>;

/** What `createFetch` returns. `Rules` is the type of its `errors`. */
export type FetchClient<in out Rules = never, RefreshFailure extends Failure = never> = {
  /**
   * Calls an API that sends plain data, and checks a 2xx body against the schema.
   *
   * @example
   * const user = await api.json(User, "/users/1", { errors: { 404: "NOT_FOUND" } });
   */
  json: <
    S extends z.core.SomeType,
    const CallRules = never,
    Query = unknown,
    GivenOptions = unknown,
  >(
    schema: S & { options?: UnlessResultSchema<S> },
    path: string,
    options?: FetchCallOptions<CallRules, Query> | InferOnly<GivenOptions>,
  ) => Promise<
    | Success<z.output<S>>
    | CallFailure<CallRules>
    | ClientFailure<Rules, ReplacedStatus<GivenOptions>>
    | RefreshFailure
    | FetchFailure
  >;
  /**
   * Calls an API that sends results. A failure that the schema declares arrives under any status.
   *
   * @example
   * const user = await api.result(UserResult, "/users/1");
   */
  result: <
    S extends ResultSchema,
    const CallRules = never,
    Query = unknown,
    GivenOptions = unknown,
  >(
    schema: S,
    path: string,
    options?: FetchCallOptions<CallRules, Query> | InferOnly<GivenOptions>,
  ) => Promise<
    | Unnamed<z.output<S>>
    | CallFailure<CallRules>
    | ClientFailure<Rules, ReplacedStatus<GivenOptions>>
    | RefreshFailure
    | FetchFailure
  >;
};

// ---- From the type of `errors` to the types of its failures ----

type CallFailure<Rules> = Unnamed<FailureOfRule<Rules extends object ? Rules[keyof Rules] : never>>;

// The failure of each of the client's rules. For a status that the call replaces, the key is `never`, and
// so is the failure. A conditional type would be plainer, but a mock of the client could not return it.
type ClientFailure<Rules, Replaced> = Rules extends object
  ? {
      [Status in keyof Rules]-?: Record<Status, FailureOfRule<Rules[Status]>>[Exclude<
        Status,
        Replaced
      >];
    }[keyof Rules]
  : never;

// The same union without the name of an alias. Editors then show its codes, and can go on showing
// `FetchFailure` by its name when the failures of several calls are joined.
type Unnamed<Union> = [Union] extends [infer Same] ? (Same extends unknown ? Same : never) : never;

// The statuses for which a call's options are sure to have a rule. Any other keeps the client's.
type ReplacedStatus<Options> = [Options] extends [{ errors: infer Rules extends object }]
  ? { [Status in keyof Rules]-?: undefined extends Rules[Status] ? never : Status }[keyof Rules]
  : never;

// Always `never`, so it adds nothing to a parameter's type. But `Argument` is still inferred through it.
type InferOnly<Argument> = [Argument] extends [unknown] ? never : Argument;

type FailureOfRule<Rule> = Rule extends string
  ? Failure<Rule>
  : Rule extends object
    ? {
        [Code in keyof Rule]: Failure<`${Code & (string | number)}`, z.output<Rule[Code]>>;
      }[keyof Rule]
    : never;

// ---- What a compile error prints ----

// The type for a schema's own `options` property. Only a union has that, so a generic schema passes.
type UnlessResultSchema<S> = S extends { options: [SuccessBranch, unknown] }
  ? "is a result schema: call api.result"
  : unknown;
type SuccessBranch = { shape: { status: z.ZodLiteral<"success">; data: unknown } };

type RulesFault<Rules> = Rules extends object
  ? {
      [Status in keyof Rules]-?: RuleFault<
        `${Status & (string | number)}`,
        Exclude<Rules[Status], undefined>
      >;
    }[keyof Rules]
  : Rules extends undefined
    ? never
    : "needs rules by status";

type RuleFault<Status, Rule> = Status extends `${3 | 4 | 5}${number}` | `${2 | 4 | 5}xx`
  ? Rule extends string
    ? Status extends "2xx"
      ? "needs a map of codes to schemas for 2xx"
      : CodeFault<Rule>
    : Rule extends { [Code in keyof Rule]: z.core.SomeType } & object
      ? CodeFault<keyof Rule>
      : `needs a code, or a map of codes to schemas`
  : "needs a status from 300 up, 2xx, 4xx or 5xx as each key";

type CodeFault<Code> = string extends Code
  ? `needs literal codes: write them inline, or declare them as const`
  : Code extends FetchFailure["code"]
    ? `needs a code of your own in place of ${Code}`
    : never;

// ---- The same checks at run time ----

/** A code, or a map of codes to schemas. */
export type Rule = string | Record<string, z.ZodType>;

// The options as the code sees them, once they have been checked.
type WithRules<Options> = Omit<Options, "errors"> & { errors?: Record<string, Rule | undefined> };
export type ClientOptions = WithRules<FetchClientOptions<never, Result>>;
export type CallOptions = WithRules<FetchCallOptions>;

// A scheme and a host without credentials, or a path from the root. It has no query.
const baseUrlPattern = /^([a-z][\w+.-]*:\/\/[^/?#@\s]+)?(\/[^?#\s]*)?$/i;

export function assertClientOptions(options: ClientOptions): void {
  const caller = "createFetch";
  assertSharedOptions(caller, options, ["method", "query", "json", "body", "idempotent"], "a call");
  assertOptions(caller, options, ["onFailure"]);
  resolveLimits(caller, options);
  const { baseUrl, auth = {} } = options;
  if (typeof baseUrl !== "string" || !baseUrlPattern.test(baseUrl)) {
    throw usageError(caller, `"https://host/path" or "/path" for options.baseUrl`, baseUrl);
  }
  assertOptions(`${caller}: auth`, auth, ["token", "refresh"]);
}

export function assertCallOptions(caller: string, options: CallOptions): void {
  assertSharedOptions(caller, options, ["baseUrl", "auth", "onFailure"], "createFetch");
  assertNoObjectBody(caller, options.body);
  if (options.json !== undefined && options.body != null) {
    throw usageError(caller, "options.json or options.body, not both", options.body);
  }
}

const optionTypes = [
  ["timeoutMs", "number"],
  ["maxBytes", "number"],
  ["method", "string"],
  ["idempotent", "boolean"],
] as const;

function assertSharedOptions(
  caller: string,
  options: ClientOptions | CallOptions,
  misplaced: string[],
  rightPlace: string,
): void {
  assertOptions(caller, options);
  const given: Record<string, unknown> = options;
  for (const name of misplaced) {
    const value = given[name];
    if (value !== undefined)
      throw usageError(caller, `no options.${name}`, value, `pass it to ${rightPlace}`);
  }
  for (const [name, type] of optionTypes) {
    const value = given[name];
    if (value !== undefined && typeof value !== type)
      throw usageError(caller, `a ${type} for options.${name}`, value);
  }
  const { retries = 0, errors = {} } = options;
  if (!Number.isInteger(retries) || retries < 0) {
    throw usageError(caller, "a whole number from 0 up for options.retries", retries);
  }
  if (!isObject(errors) || !Object.entries(errors).every(isValidRule)) {
    const expected = `rules such as { 404: "GONE", "4xx": { REFUSED: schema } } for options.errors`;
    const advice = `start at 300, give "2xx" a map, and use no built-in code and no null`;
    throw usageError(caller, expected, errors, advice);
  }
}

function isValidRule([status, rule]: [string, Rule | undefined]): boolean {
  const isOwnCode = (code: string) => !Object.hasOwn(fetchErrors, code);
  if (!/^([345]\d\d|[245]xx)$/.test(status)) return false;
  // A code alone under "2xx" would make every success a failure.
  if (typeof rule === "string") return status !== "2xx" && isOwnCode(rule);
  if (typeTagOf(rule) !== "Object") return rule === undefined;
  const entries = Object.entries(rule ?? {});
  return (
    entries.length > 0 && entries.every(([code, schema]) => isOwnCode(code) && isZodSchema(schema))
  );
}

// ---- From the options to the parts of a request ----

/** A copy without the fields that hold `undefined`, and without those that `omitted` names. */
export function withoutUndefined<Fields extends object>(
  fields: Fields,
  omitted: string[] = [],
): Fields {
  const copy = {} as Fields;
  for (const name of Object.keys(fields) as (keyof Fields & string)[]) {
    if (fields[name] !== undefined && !omitted.includes(name)) copy[name] = fields[name];
  }
  return copy;
}

/** Any other option goes to `fetch` as it is, such as `next` for Next.js or `dispatcher` for Node. */
export const libraryOptions: string[] = [
  "baseUrl",
  "auth",
  "onFailure",
  "errors",
  "retries",
  "idempotent",
  "headers",
  "signal",
  "query",
  "json",
  "fetch",
  "timeoutMs",
  "maxBytes",
  "parseJson",
];

// A URL parser also reads "%2e" as a dot and a backslash as a slash, and drops control characters.
const dotSegment = /^([^?#]*[/\\])?(\.|%2e){1,2}([/\\?#]|$)/i;
const spaceOrControl = /[^!-\uffff]/g;

/** A path often holds user input, which must not lead the request and its token anywhere else. */
export function joinUrl(caller: string, baseUrl: string, path: string): string {
  const mistake = () =>
    usageError(caller, `a path on the origin of baseUrl, with no "." or ".." segment`, path);
  if (typeof path !== "string" || dotSegment.test(path.replace(spaceOrControl, "")))
    throw mistake();

  const isAbsolute = /^([a-z][\w+.-]*:)?\/\//i.test(path);
  const joined = path ? `${baseUrl.replace(/\/+$/, "")}/${path.replace(/^\//, "")}` : baseUrl;
  const url = isAbsolute ? path : joined;
  // After a base of "/", a path such as "\host" would name another host.
  const mayChangeHost = isAbsolute || /^\/*$/.test(baseUrl);
  if (mayChangeHost && rootOf(url) !== rootOf(baseUrl)) throw mistake();
  return url;
}

// Unlike `origin`, this also tells apart the hosts of a scheme such as capacitor://.
function rootOf(url: string): string {
  const page = (globalThis as { location?: { href: string } }).location?.href;
  return new URL("/", new URL(url, page ?? "http://page.invalid")).href;
}

/** Headers by their names in lower case, so that a spread merges them. */
export type HeaderRecord = Record<string, string | undefined>;

export function toHeaderRecord(caller: string, headers: HeaderValues = {}): HeaderRecord {
  const isList = isObject(headers) && Symbol.iterator in headers;
  if (isList)
    return Object.fromEntries(toHeaders(caller, headers) as unknown as [string, string][]);
  if (typeTagOf(headers) !== "Object") throw usageError(caller, "valid HTTP headers", headers);
  const entries = Object.entries(headers as HeaderRecord);
  return Object.fromEntries(
    entries.map(([name, value]) => [name.toLowerCase(), value ?? undefined]),
  );
}

export function toHeaders(caller: string, headers: object): Headers {
  try {
    return new Headers(headers as Headers);
  } catch {
    // The runtime's own error would quote the header, which may be a secret.
    throw usageError(caller, "valid HTTP headers", headers);
  }
}
