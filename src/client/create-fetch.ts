import type * as z from "zod";
import type { NoWidening } from "../internal/inference-types";
import { redactUrl } from "../network/redact";
import { rememberResponse } from "../network/response";
import type { Failure } from "../result";
import { assertClientOptions } from "./options";
import { interpret } from "./read/interpret";
import { trackRefreshes } from "./send/refreshes";
import { type Call, type Caller, prepare } from "./send/request";
import { send } from "./send/send";
import type {
  CallOptions,
  ClientOptions,
  FetchClient,
  FetchClientOptions,
  OptionalToken,
  RefreshResult,
} from "./types";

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
