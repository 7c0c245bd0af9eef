import * as z from "zod";
import type { NoWidening } from "../internal/types";
import {
  assertSchema,
  isArray,
  isObject,
  joinBytes,
  typeTagOf,
  usageError,
  valueAt,
} from "../internal/values";
import {
  asyncParserError,
  hasWrongEncoding,
  holdsPromise,
  jsonType,
  type ParsedBody,
  type ParseJson,
  parseText,
  undecodableBody,
  withDateAdvice,
} from "../json/parse-json";
import { mapMembers } from "../json/write-json";
import {
  assertResult,
  err,
  type Failure,
  isResult,
  ok,
  type Result,
  withCause,
  withCauseOf,
} from "../result";
import {
  requireParsedResult,
  thrownToFailure,
  zodErrorToFailure,
  zodToResult,
} from "../validate/issues";
import {
  assertCallOptions,
  assertClientOptions,
  type CallOptions,
  type ClientOptions,
  type FetchClient,
  type FetchClientOptions,
  type HeaderRecord,
  joinUrl,
  libraryOptions,
  type OptionalToken,
  type RefreshResult,
  type Rule,
  toHeaderRecord,
  toHeaders,
  withoutUndefined,
} from "./create-fetch-options";
import { abortControllerFor, type OnCancel, withDeadline } from "./deadline";
import {
  httpError,
  httpErrorMessage,
  invalidBodyFailure,
  invalidJsonFailure,
  isTimeoutError,
  maxErrorBytesToParse,
  mayHoldFailure,
  notReceivedFailure,
  type Reply,
  redactUrl,
} from "./failures";
import {
  appendQuery,
  assertSendable,
  charsetOf,
  rememberResponse,
  resolveLimits,
  writeJsonBody,
  writeQuery,
} from "./http";
import { type Refresher, retryDelay, trackRefreshes } from "./resend";

// `createFetch`, a client for a JSON API. This file follows one call from top to bottom:
// 1. Prepare the request from the options.
// 2. Send it, and send it again for a retry or with a refreshed token.
// 3. Receive the body, within the deadline and the size limit.
// 4. Interpret the reply as a failure or as data.
// 5. Check a body against a schema, which step 4 calls for.

/**
 * Makes a client that checks each reply against a Zod schema, and returns a result. A call never
 * rejects because of the network or the server: those are failures.
 *
 * @example
 * const api = createFetch({ baseUrl: "/api", retries: 2, errors: { 401: "SIGNED_OUT" } });
 * const user = await api.json(User, "/users/1", { errors: { 404: "NOT_FOUND" } });
 */
export function createFetch<
  const Rules = never,
  Refreshed extends RefreshResult = never,
  Token extends OptionalToken = undefined,
>(
  options: FetchClientOptions<Rules, Refreshed, Token>,
): FetchClient<NoWidening<Rules>, Extract<NoWidening<Refreshed>, Failure>>;
export function createFetch(options: object): object {
  const client = options as ClientOptions; // Checked on the next line.
  assertClientOptions(client);
  const refreshes = trackRefreshes(client.auth);

  async function request(caller: Caller, schema: z.ZodType, path: string, own: CallOptions = {}) {
    const call = prepare(caller, schema, path, client, own);
    const refresher = call.auth?.refresh ? refreshes.join() : undefined;
    try {
      const reply = await send(call, refresher);
      const result = rememberResponse(await interpret(call, reply), reply.response);
      if (result.status === "error" && result.code !== "ABORTED") void report(call, result);
      return result;
    } finally {
      refresher?.leave();
    }
  }
  return {
    json: (schema: z.ZodType, path: string, own?: CallOptions) =>
      request("api.json", schema, path, own),
    result: (schema: z.ZodType, path: string, own?: CallOptions) =>
      request("api.result", schema, path, own),
  };
}

async function report({ client, method, url }: Call, failure: Failure): Promise<void> {
  try {
    await client.onFailure?.(failure, { method, url: redactUrl(url) });
  } catch (cause) {
    console.error(cause);
  }
}

// ---- 1. Prepare ----

type Caller = "api.json" | "api.result";

/** One call, with the client's options and its own merged. */
type Call = ReturnType<typeof prepare>;

const idempotentMethods = ["GET", "HEAD", "OPTIONS", "PUT", "DELETE"];

function prepare(
  caller: Caller,
  schema: z.ZodType,
  path: string,
  client: ClientOptions,
  own: CallOptions,
) {
  assertSchema(caller, schema);
  assertCallOptions(caller, own);
  const options = { ...client, ...withoutUndefined(own) };
  const { baseUrl, query, json, retries = 0, idempotent } = options;

  const method = (own.method ?? (json === undefined ? "GET" : "POST")).toUpperCase();
  const body = json === undefined ? own.body : writeJsonBody(caller, json);
  const isStream = isObject(body) && ("getReader" in body || Symbol.asyncIterator in body);
  const isRepeatable = !isStream && (idempotent ?? idempotentMethods.includes(method));
  const queryText = isSearchParams(query) ? query.toString() : writeQuery(caller, query ?? {});
  const ownHeaders = toHeaderRecord(caller, own.headers);
  return {
    caller,
    schema,
    client,
    // A call with credentials of its own must not be sent again with the client's.
    auth: "authorization" in ownHeaders ? undefined : client.auth,
    method,
    isStream,
    isRepeatable,
    ownTimeoutMs: own.timeoutMs,
    limits: resolveLimits(caller, options),
    customFetch: options.fetch,
    parseJson: options.parseJson ?? JSON.parse,
    url: appendQuery(joinUrl(caller, baseUrl, path), queryText),
    // `fetch` refuses a stream without `duplex`.
    init: {
      ...(isStream && { duplex: "half" }),
      ...(withoutUndefined(options, libraryOptions) as RequestInit),
      method,
      body: body ?? null,
    },
    defaultHeaders: { accept: jsonType, ...(json !== undefined && { "content-type": jsonType }) },
    ownHeaders,
    rules: { ...client.errors, ...withoutUndefined(own.errors ?? {}) },
    signals: [client.signal, own.signal],
    maxRetries: isRepeatable ? retries : 0,
    retriesSoFar: 0,
  };
}

function isSearchParams(query: unknown): query is URLSearchParams {
  return typeTagOf(query) === "URLSearchParams";
}

// ---- 2. Send ----

/** The last reply to a call. With a `failure`, no whole body came. With no `response`, the status is 0. */
type Received = Reply & { response?: Response | undefined; failure?: Failure };

async function send(call: Call, refresher: Refresher | undefined): Promise<Received> {
  const credentials = await readCredentials(call);
  if (credentials.status === "error") return noReply(call, credentials);
  const { headers, token } = credentials.data;
  const reply = await sendWithRetries(call, headers, token);
  if (reply.status !== 401 || !refresher) return reply;

  // Other calls may need this refresh too, so this call's own signal and timeout end only its wait.
  const refreshed = await waitFor(call, call.ownTimeoutMs ?? Infinity, () =>
    refresher.once(token, headers, () => refreshToken(call, token)),
  );
  if (refreshed.status === "error") return noReply(call, refreshed);
  // A server that redirected a POST may have acted on it, and the 401 is then about the next request.
  const mayResend = call.isRepeatable || !(call.isStream || reply.redirectedTo);
  return mayResend ? sendWithRetries(call, headers, refreshed.data) : reply;
}

/** Calls the client's `headers` and `token`, which may be async and so run under the deadline. */
function readCredentials(call: Call) {
  const { caller, client, auth, limits } = call;
  async function read() {
    const shared = typeof client.headers === "function" ? await client.headers() : client.headers;
    const headers: HeaderRecord = {
      ...call.defaultHeaders,
      ...toHeaderRecord(caller, shared),
      ...call.ownHeaders,
    };
    return ok({ headers, token: await auth?.token?.() });
  }
  const mayTakeTime = auth?.token ?? typeof client.headers === "function";
  return mayTakeTime ? waitFor(call, limits.timeoutMs, read) : read();
}

/** Runs the user's `refresh` under the client's deadline. A success holds the token to send, if any. */
function refreshToken({ caller, client, auth }: Call, staleToken: OptionalToken): Promise<Result> {
  const { timeoutMs } = resolveLimits(caller, client);
  return waitFor({ url: client.baseUrl, signals: [] }, timeoutMs, async () => {
    const result = await auth?.refresh?.(staleToken);
    assertResult(caller, result, "a result from auth.refresh");
    if (result.status === "error" || result.data) return result;
    // It may have stored the new token, and not returned it.
    const stored = await auth?.token?.();
    return stored === staleToken ? result : ok(stored);
  });
}

async function sendWithRetries(
  call: Call,
  others: HeaderRecord,
  token: unknown,
): Promise<Received> {
  if (token != null && typeof token !== "string") {
    throw usageError(call.caller, "a string as the token", token);
  }
  const headers = token ? { ...others, authorization: `Bearer ${token}` } : others;
  for (;;) {
    const reply = await receive(call, toHeaders(call.caller, withoutUndefined(headers)));
    const hasRetryLeft = call.retriesSoFar < call.maxRetries;
    const delay = hasRetryLeft ? retryDelay(call.retriesSoFar, reply) : undefined;
    if (delay === undefined) return reply;
    call.retriesSoFar++;
    // If a signal ends this wait, the next try is `ABORTED` before it sends anything.
    await withDeadline(delay, call.signals, waitForever);
  }
}

/** Gives the result of `work`, or a failure if the time runs out or a signal fires first. */
async function waitFor<Data>(
  { url, signals }: Pick<Call, "url" | "signals">,
  timeoutMs: number,
  work: (onCancel: OnCancel) => Promise<Result<Data>>,
): Promise<Result<Data>> {
  const isAborted = signals.some((signal) => signal?.aborted);
  const ended = await withDeadline(timeoutMs, signals, isAborted ? waitForever : work);
  if ("status" in ended) return ended;
  // `AbortSignal.timeout` is no choice to abort. Reported as a broken request, its error gives `TIMEOUT`.
  const signalTimedOut = ended.kind === "aborted" && isTimeoutError(ended.cause);
  return notReceivedFailure(url, signalTimedOut ? { ...ended, kind: "broken" } : ended);
}

const waitForever = () => new Promise<never>(() => {});

function noReply({ url }: Call, failure: Failure): Received {
  return { url, status: 0, body: parseText(""), failure };
}

// ---- 3. Receive ----

async function receive(call: Call, headers: Headers): Promise<Received> {
  const { caller, url, customFetch, limits } = call;
  const { timeoutMs, maxBytes } = limits;
  const fetchFunction = customFetch ?? fetch;
  const controller = abortControllerFor(fetchFunction, call.method, call.signals.some(Boolean));
  const init = { headers, signal: controller?.signal ?? null, ...call.init };
  let response: Response | undefined;

  const download = await waitFor(call, timeoutMs, async (onCancel) => {
    try {
      response = await fetchFunction(url, init);
      if (typeof response?.arrayBuffer === "function") {
        const bytes = await readBytes(response, maxBytes, onCancel);
        return bytes ? ok(bytes) : notReceivedFailure(url, { kind: "too-large", maxBytes });
      }
    } catch (cause) {
      rethrowForNext(cause);
      if (!customFetch) assertSendable(caller, url, init);
      return notReceivedFailure(url, { kind: "broken", cause });
    }
    throw usageError(caller, "a Response from fetch", response);
  });

  const status = response?.status ?? 0;
  const head = {
    url,
    status,
    response,
    redirectedTo: response?.redirected ? response.url : undefined,
  };
  if (download.status === "error") {
    controller?.abort();
    return { ...noReply(call, download), ...head };
  }
  const isLargeError = !response?.ok && download.data.length > maxErrorBytesToParse;
  function parseIfNeeded(text: string): unknown {
    const hasSchema = () =>
      isObject(ruleFor(call, status)) ||
      (caller === "api.result" && mayHoldFailure(text, call.parseJson));
    return isLargeError && !hasSchema() ? null : call.parseJson(text);
  }
  return { body: parseUtf8(download.data, parseIfNeeded, response), ...head };
}

/** Reads a whole body, or returns `undefined` as soon as it is over `maxBytes`. */
async function readBytes(
  response: Response,
  maxBytes: number,
  onCancel: OnCancel,
): Promise<Uint8Array | undefined> {
  const reader = response.body?.getReader?.();
  if (!reader) {
    const bytes = new Uint8Array(await response.arrayBuffer());
    return bytes.length > maxBytes ? undefined : bytes;
  }
  // Cancelling frees the connection. It rejects for a broken stream, which the read has reported.
  const cancel = () => void reader.cancel().catch(() => {});
  onCancel(cancel);

  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    chunks.push(next.value);
    size += next.value.length;
    if (size > maxBytes) {
      cancel();
      return undefined;
    }
  }
  return joinBytes(chunks, size);
}

let utf8: { decode(bytes: Uint8Array): string } | undefined;

// Servers often declare the wrong charset, so that counts only if the bytes are not UTF-8.
function parseUtf8(bytes: Uint8Array, parseJson: ParseJson, response?: Response): ParsedBody {
  try {
    utf8 ??= new TextDecoder("utf-8", { fatal: true });
    return parseText(utf8.decode(bytes), parseJson);
  } catch (cause) {
    const declared = charsetOf(response) ?? "utf-8";
    const charset = declared === "utf-8" ? declared : `utf-8, but in ${declared}`;
    return undecodableBody(new TextDecoder().decode(bytes), charset, cause);
  }
}

// Next.js throws to steer a render, also from its `fetch`, and marks such an error with a digest.
function rethrowForNext(cause: unknown): void {
  if (valueAt(cause, ["digest"])) throw cause;
}

// ---- 4. Interpret ----

async function interpret(call: Call, reply: Received): Promise<Result> {
  if (holdsPromise(reply.body)) throw asyncParserError(call.caller, reply.body.json);

  let result: unknown;
  try {
    result = (await findFailure(call, reply)) ?? (await readData(call, reply));
  } catch (cause) {
    // A schema's own code threw, as a transform may for a value that it does not expect.
    rethrowForNext(cause);
    return reply.response?.ok
      ? invalidBodyFailure(reply, thrownToFailure("INVALID_RESULT", cause))
      : withCause(httpError(reply), cause);
  }
  return requireParsedResult(call.caller, result);
}

/** Returns `undefined` if the body should be read as data. */
async function findFailure(call: Call, reply: Received): Promise<unknown> {
  const { body, failure } = reply;
  const rule = ruleFor(call, reply.status);
  const json = body.kind === "json" ? body.json : undefined;
  const sent = isResult(json) && json.status === "error" ? json : undefined;

  // A failure that the result schema declares wins under any status.
  const mismatches: Failure[] = [];
  const isSentFailure = sent && call.caller === "api.result";
  if (isSentFailure) {
    const checked = await checkBody(call, call.schema, body);
    if (checked.status === "success") return checked.data;
    mismatches.push(checked);
  }

  // A code alone needs no body, so it holds even if that broke off.
  if (typeof rule === "string" && failure?.code !== "ABORTED") {
    return err(rule, httpErrorMessage(reply));
  }
  if (failure) return failure;

  const candidates = isObject(rule) && !hasWrongEncoding(body) ? Object.entries(rule) : [];
  for (const [code, schema] of candidates) {
    const details = await checkBody(call, schema, body);
    if (details.status === "success") return err(code, httpErrorMessage(reply), details.data);
    mismatches.push(details);
  }
  const isData = reply.response?.ok && !isSentFailure;
  return isData ? undefined : withCauseOf(httpError(reply, sent), mismatches[0]);
}

async function readData(call: Call, reply: Received): Promise<unknown> {
  const { status, body } = reply;
  const isResultSchema = call.caller === "api.result";
  // A result is never empty, except under a status that allows no body.
  const isNoContent =
    body.kind === "empty" && (!isResultSchema || status === 204 || status === 205);
  if (body.kind !== "json" && !isNoContent) return invalidJsonFailure(reply, body);

  const checked = await checkBody(call, call.schema, body, isResultSchema);
  if (checked.status === "success") return isResultSchema ? checked.data : checked;
  return invalidBodyFailure(reply, checked, isNoContent ? "the body is empty" : checked.message);
}

/** The rule for an exact status comes before that for its range. */
function ruleFor({ rules }: Call, status: number): Rule | undefined {
  return rules[status] ?? rules[`${Math.floor(status / 100)}xx`];
}

// ---- 5. Check ----

// For more list items than this, Zod's sync run is so much the faster that it is worth a try.
const fewItems = 20;
// Zod records an issue for every wrong field. For more items than this, those can take over 50 MB.
const manyItems = 20_000;

const asyncSchemas = /* @__PURE__ */ new WeakSet<z.ZodType>();

/** Gives what the schema makes of a body, or `INVALID_RESULT`. The body of an error may be plain text. */
async function checkBody(
  call: Call,
  schema: z.ZodType,
  body: ParsedBody,
  isResultSchema = false,
): Promise<Result> {
  if (body.kind === "empty") return checkEmptyBody(schema, isResultSchema);
  if (body.kind !== "json") return checkAsync(schema, body.text);

  const items = countItems(body.json);
  if (items <= fewItems || asyncSchemas.has(schema)) return checkAsync(schema, body.json);
  // A `z.preprocess` may change its input in place, so a second run gets the body parsed again.
  const parseAgain = (): unknown => call.parseJson(body.text.trim());
  try {
    if (items <= manyItems) return checkSync(schema, body.json);
    // `z.validate` stops at the first wrong type, but does not say where that is.
    const failure = z.validate(schema, body.json) ? undefined : findEarlyFailure(schema, body.json);
    return failure ?? checkSync(schema, parseAgain());
  } catch (syncCause) {
    asyncSchemas.add(schema);
    return checkAsync(schema, parseAgain()).catch((cause: unknown) => {
      // If both runs threw alike, it was the schema's own code that threw, and the schema may be sync.
      if (String(cause) === String(syncCause)) asyncSchemas.delete(schema);
      throw cause;
    });
  }
}

function checkSync(schema: z.ZodType, value: unknown): Result {
  return zodToResult(z.safeParse(schema, value, withDateAdvice));
}

function checkAsync(schema: z.ZodType, value: unknown): Promise<Result> {
  return z.safeParseAsync(schema, value, withDateAdvice).then(zodToResult);
}

/** An empty body is `null` if the schema keeps that as it is, and otherwise `undefined`. */
async function checkEmptyBody(schema: z.ZodType, isResultSchema: boolean): Promise<Result> {
  const checkData = (data: unknown) => checkAsync(schema, isResultSchema ? ok(data) : data);
  // The output of a result schema is itself a result, so its data is one level further in.
  const dataPath = isResultSchema ? ["data", "data"] : ["data"];
  const asNull = await checkData(null);
  const fromNull = valueAt(asNull, dataPath);
  if (fromNull === null) return asNull;

  const asUndefined = await checkData(undefined);
  const fromUndefined = valueAt(asUndefined, dataPath);
  // A default is fine, but not what `z.coerce` makes of nothing. Unlike a default, it also replaces `null`.
  const isCoercedString = fromUndefined === "undefined";
  const isCoercedBoolean = fromUndefined === false && fromNull === false;
  return isCoercedString || isCoercedBoolean ? checkSync(z.never(), undefined) : asUndefined;
}

/** The number of items in all the lists of a JSON value. */
function countItems(json: unknown): number {
  if (isArray(json)) return json.reduce<number>((sum, item) => sum + countItems(item), json.length);
  let count = 0;
  if (isObject<string>(json)) for (const key in json) count += countItems(json[key]);
  return count;
}

/** Looks for the first issues of a large value, by checking ever longer starts of its lists. */
function findEarlyFailure(schema: z.ZodType, json: unknown, length = 100): Failure | undefined {
  function shorten(value: unknown): unknown {
    const start = isArray(value) && value.length > length ? value.slice(0, length) : value;
    return isObject(start) ? mapMembers(start, shorten) : start;
  }
  const shortened = shorten(json);
  if (shortened === json) return undefined;

  const { issues = [] } = z.safeParse(schema, shortened, withDateAdvice).error ?? {};
  // Shortening can cause an issue: a list is below its minimum length, or a refinement counts its items.
  const real = issues.filter(
    ({ code, path }) => code !== "custom" && valueAt(shortened, path) === valueAt(json, path),
  );
  if (!real.length) return findEarlyFailure(schema, json, 2 * length);
  return zodErrorToFailure(new z.ZodRealError(real), true);
}
