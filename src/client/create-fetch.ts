import type * as z from "zod";
import type { NoWidening } from "../internal/inference-types";
import { jsonType } from "../internal/media-type";
import { assertSchema } from "../internal/usage-errors";
import { withoutUndefined } from "../internal/values";
import { resolveLimits } from "../network/limits";
import type { Failure, Result } from "../result";
import { assertCallOptions, assertClientOptions } from "./options";
import { readReply } from "./read/body";
import { interpret } from "./read/interpret";
import { dataOrFile, type Reading } from "./read/reading";
import { reportFailure } from "./report";
import { createRefreshes } from "./send/refreshes";
import { type Client, prepareRequest } from "./send/request";
import { send } from "./send/send";
import { urlFor } from "./send/url";
import { waitFor } from "./send/wait";
import type {
  CallOptions,
  ClientOptions,
  FetchClient,
  FetchClientOptions,
  OptionalToken,
  RefreshResult,
} from "./types";

// `createFetch`, a client for a JSON API. `call` shows one call from top to bottom. The folder send/ gets
// a reply from the server, and read/ turns that into a result.

/** The state behind each client, by its `json` method, which a copy of the client has too. */
export const clients: WeakMap<object, Client> = /* @__PURE__ */ new WeakMap();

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
export function createFetch(given: object): object {
  const options = given as ClientOptions; // Checked on the next line.
  assertClientOptions(options);
  const { timeoutMs } = resolveLimits("createFetch", options);
  const client = { options, timeoutMs, refreshes: createRefreshes(timeoutMs) };

  const json = (schema: z.ZodType, path: string, own?: CallOptions) =>
    call(client, "json", schema, path, own);
  const result = (schema: z.ZodType, path: string, own?: CallOptions) =>
    call(client, "result", schema, path, own);
  clients.set(json, client);
  return { json, result };
}

async function call(
  client: Client,
  name: "json" | "result",
  schema: z.ZodType,
  path: string,
  own: CallOptions = {},
): Promise<Result> {
  const caller = `api.${name}`;
  assertSchema(caller, schema);
  assertCallOptions(caller, own);

  // 1. Prepare the request.
  const expects = name === "result" ? "result" : dataOrFile(schema);
  // A download still asks for JSON first, so that an error comes as JSON.
  const accept = expects === "file" ? `${jsonType}, */*` : jsonType;
  const url = urlFor(caller, client.options.baseUrl, path, own.query);
  const request = prepareRequest(caller, client, url, own, { accept });

  // 2. Send it, with any retries and refresh, and read the body of each response.
  const { maxBytes, parseJson } = resolveLimits(caller, request.options);
  const rules = { ...client.options.errors, ...withoutUndefined(own.errors ?? {}) };
  const reading: Reading = { caller, schema, expects, rules, maxBytes, parseJson };
  const reply = await send(request, (response, onCancel) =>
    readReply(reading, url, response, onCancel),
  );

  // 3. Turn the last reply into a result. An async schema may take long, so a signal ends this step too.
  const toResult = () => interpret(reading, reply);
  const mayBeAborted = !reply.failure && request.signals.some(Boolean);
  const result = await (mayBeAborted ? waitFor(request, Infinity, toResult) : toResult());
  if (result.status === "error") reportFailure(request, result);
  return result;
}
