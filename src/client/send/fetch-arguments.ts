import { usageError } from "../../internal/usage-errors";
import { isObject, typeTagOf, valueAt, withoutUndefined } from "../../internal/values";
import { ok } from "../../result";
import { readBytes } from "../read/body";
import type { CallOptions } from "../types";
import { type Client, libraryOptions, type PreparedRequest, prepareRequest } from "./request";
import { rootOf } from "./url";
import { waitFor } from "./wait";

// Turns the arguments of a standard `fetch` into a request of the client, for `toFetch`.

type FetchInput = string | URL | Request;

const caller = "toFetch";

export async function prepareFetch(
  client: Client,
  input: FetchInput,
  init: RequestInit | undefined,
): Promise<PreparedRequest> {
  const url = resolveOnOrigin(client.options.baseUrl, isRequest(input) ? input.url : input);
  // `fetch(otherUrl, request)` is the usual way to send a `Request` somewhere else.
  const given = typeTagOf(init) === "Request" ? (init as Request) : [input].find(isRequest);
  const signal = signalOf(input, init);
  const signals = [client.options.signal, signal];

  // As for `fetch`, `init` wins over the `Request`.
  const own = {
    ...(given && optionsOf(given)),
    ...withoutUndefined(init ?? {}, libraryOptions),
    headers: init?.headers ?? given?.headers,
    signal,
    timeoutMs: Infinity,
  } as CallOptions;
  if (given && own.body == null) own.body = await bufferBody(given, { url, signals });

  const request = prepareRequest(caller, client, url, own, {});
  // The body is read after the last try has ended, so `fetch` needs a signal that outlasts that.
  const present = signals.filter((one) => one != null);
  if (present.length) request.init.signal = AbortSignal.any(present);
  return request;
}

export function signalOf(
  input: FetchInput,
  init: RequestInit | undefined,
): AbortSignal | null | undefined {
  return init?.signal === undefined && isRequest(input) ? input.signal : init?.signal;
}

// Not `instanceof`, which would refuse the `Request` of another realm.
function isRequest(input: FetchInput): input is Request {
  return isObject(input) && "url" in input;
}

/** The client's token must not go anywhere else. A relative `baseUrl` leaves the URL relative. */
function resolveOnOrigin(baseUrl: string, given: string | URL): string {
  const root = rootOf(baseUrl);
  const { href } = new URL(given, root);
  const namesHost = baseUrl.includes("://") || baseUrl.startsWith("//");
  const url = namesHost ? href : href.slice(root.length - 1);
  if (href.startsWith(root) && rootOf(url) === root) return url;
  throw usageError(
    caller,
    "a URL on the origin of baseUrl",
    String(given),
    `make another client for another origin`,
  );
}

const requestOptions = [
  "method",
  "cache",
  "credentials",
  "integrity",
  "keepalive",
  "mode",
  "redirect",
  "referrer",
  "referrerPolicy",
];

/**
 * The options that were set on a `Request`. It has a value for every option, but a default such as
 * `credentials: "same-origin"` is nobody's choice, and must not replace that of the client.
 */
function optionsOf(request: Request): object {
  const defaults = new Request(request.url);
  const entries = requestOptions.map((name) => [name, valueAt(request, [name])] as const);
  return Object.fromEntries(entries.filter(([name, value]) => value !== valueAt(defaults, [name])));
}

/** The body of a `Request` is a stream, and must be kept to be sent a second time. */
async function bufferBody(
  request: Request,
  limits: Pick<PreparedRequest, "url" | "signals">,
): Promise<RequestInit["body"]> {
  const read = await waitFor(limits, Infinity, async (onCancel) =>
    ok(await readBytes(request, Infinity, onCancel)),
  );
  // After an abort the first try fails in the usual way, before it sends anything.
  const bytes = read.status === "success" && read.data?.length ? read.data : null;
  return bytes as RequestInit["body"]; // The cast only rules out a `SharedArrayBuffer`.
}
