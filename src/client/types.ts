import type * as z from "zod";
import type { InferOnly, Validated } from "../internal/inference-types";
import type { FetchFailure } from "../network/fetch-errors";
import type { ReadOptions } from "../network/limits";
import type { QueryOption } from "../network/query";
import type { Failure, Result, Success } from "../result";
import type { ResultSchema } from "../validate/issues";
import type {
  CallFailure,
  ExpandUnion,
  FailureOfRule,
  RulesFault,
  UnlessResultSchema,
} from "./read/rule-types";
import type { Rules } from "./read/rules";

// The types of `createFetch`: its options, those of its calls, and the client that it returns.

/**
 * The options that a client and a call both take. A call's option wins, and `undefined` inherits. The
 * exceptions are `errors`, which are merged by status, and `signal`, where either one aborts.
 */
type SharedOptions<Rules> = Omit<RequestInit, "body" | "headers" | "method" | "signal"> &
  ReadOptions & {
    /** Replaces the global `fetch`, for example with a mock. */
    fetch?: ((url: string, init: RequestInit) => Response | PromiseLike<Response>) | undefined;
    /**
     * Your own failures, by a status from 300 up, "4xx", "5xx" or "2xx". A rule is a code, or a map of
     * codes to schemas, in which the first schema that fits the body gives the code and the details.
     */
    errors?: Validated<RulesFault<Rules>, Rules> | undefined;
    /**
     * How often to try again after a network error, or a 408, 429, 500, 502, 503 or 504.
     *
     * @default 0, or 2 with a `retryPolicy`
     */
    retries?: number | undefined;
    /**
     * Returns the milliseconds to wait before the next try, or `undefined` to stop. It is asked after each
     * try that timed out, broke or got a status from 400 up, if the request may be repeated and a retry is left.
     *
     * @example
     * retryPolicy: ({ failure, delayMs }) => (failure.code === "TIMEOUT" ? 1000 : delayMs)
     */
    retryPolicy?: ((failedTry: FailedTry) => number | undefined) | undefined;
  };

type FailedTry = {
  /** How often the request has been sent so far. */
  tries: number;
  /** The failure of this try, before any rule of `errors`. */
  failure: FetchFailure;
  response: Response | undefined;
  /** What the default would wait, or `undefined` if it would not retry. */
  delayMs: number | undefined;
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
  /**
   * Sends a token, and refreshes it after a 401. Make one client for each sign-in, and abort its `signal`
   * when that ends, or a call may be sent again as the next user. docs/sessions.md has the recipe.
   */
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
  /** Gives the current token, which is sent as `Bearer`. */
  token?: (() => Token | PromiseLike<Token>) | undefined;
  /**
   * Called after a 401, once for all the calls that sent this token. With a success they are sent
   * again, with the token that it holds, if any. A failure is their failure.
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
    schema: S & { options?: UnlessResultSchema<S, "api.result"> },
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
    | ExpandUnion<z.output<S>>
    | CallFailure<CallRules>
    | ClientFailure<Rules, ReplacedStatus<GivenOptions>>
    | RefreshFailure
    | FetchFailure
  >;
};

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

// The statuses for which a call's options are sure to have a rule. Any other keeps the client's.
// `Options` is the `GivenOptions` above: the exact type of the options that the caller wrote.
type ReplacedStatus<Options> = [Options] extends [{ errors: infer Rules extends object }]
  ? { [Status in keyof Rules]-?: undefined extends Rules[Status] ? never : Status }[keyof Rules]
  : never;

// The internal forms of `FetchClientOptions` and `FetchCallOptions`, with no type parameters. The code
// uses these once it has checked the options.
type WithRules<Options> = Omit<Options, "errors"> & { errors?: Rules };
export type ClientOptions = WithRules<FetchClientOptions<never, Result>>;
export type CallOptions = WithRules<FetchCallOptions>;
