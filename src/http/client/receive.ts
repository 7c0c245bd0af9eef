import { isObject } from "../../internal/kind";
import { assertLimit, assertOptions, misuse } from "../../internal/misuse";
import { rethrowSignal } from "../../internal/rethrow";
import type { Eventual } from "../../internal/settle";
import { type Content, type Message, type OnStop, readBody } from "../wire/body";
import { type Body, type ParseJson, parseBody } from "../wire/parse-body";
import { type Stopped, within } from "./deadline";

/** How a reply is read. */
export type ReadOptions = {
  /** The deadline for the whole reply, body included; 30,000 by default, `Infinity` for none. */
  timeoutMs?: number | undefined;
  /** The most that the body may hold after decompression; 32 MiB by default. */
  maxBytes?: number | undefined;
  signal?: AbortSignal | null | undefined;
  /** Replaces `JSON.parse`, for example to keep 64-bit integers. */
  parseJson?: ParseJson | undefined;
};

/** The limits where none are given. */
export const defaults = { timeoutMs: 30_000, maxBytes: 32 * 1024 * 1024 };

/** What the client needs of a `Response`. Those of node-fetch and of React Native have it too. */
export type ResponseLike = Message & {
  status: number;
  ok?: boolean;
  url?: string;
  bodyUsed?: boolean;
  headers?: { get(name: string): string | null };
};

/** How a request ended, before any schema has seen it. */
export type Exchange = Reply | NoReply;

/** A reply that arrived whole. */
export type Reply = {
  kind: "reply";
  url: string;
  response: ResponseLike;
  status: number;
  body: Body;
};

/** Why none did. It has a `response` if at least the headers came. */
export type NoReply = (Stopped | Unread) & { url: string; response?: ResponseLike | undefined };

type Unread = { kind: "broken"; cause: unknown } | { kind: "too-large"; maxBytes: number };

/** Gets a response, reads it within the limits, and parses its body as JSON. */
export async function receive(
  caller: string,
  url: string,
  send: () => Eventual<ResponseLike>,
  { timeoutMs = defaults.timeoutMs, maxBytes = defaults.maxBytes, signal, parseJson }: ReadOptions,
): Promise<Exchange> {
  let response: ResponseLike | undefined;

  async function download(onStop: OnStop): Promise<Downloaded | Unread> {
    try {
      response = await send();
      if (isResponse(response)) {
        const content = await readBody(response, maxBytes, onStop);
        if (content === undefined) return { kind: "too-large", maxBytes };
        return { kind: "downloaded", response, content };
      }
    } catch (cause) {
      rethrowSignal(cause);
      return { kind: "broken", cause };
    }
    throw misuse(caller, "a Response from fetch", response);
  }

  const ended = await within(timeoutMs, signal, download);
  if (ended.kind !== "downloaded") return { ...ended, url, response };
  const body = parseBody(ended.content, parseJson, () => charsetOf(ended.response));
  return { kind: "reply", url, response: ended.response, status: statusOf(ended.response), body };
}

type Downloaded = { kind: "downloaded"; response: ResponseLike; content: Content };

// A test's mock often has only `ok`, or not even that.
function statusOf({ status, ok }: ResponseLike): number {
  return status ?? (ok === false ? 500 : 200);
}

function charsetOf(response: ResponseLike): string | undefined {
  const type = headerOf(response, "content-type") ?? "";
  return /charset\s*=\s*["']?([\w:.-]+)/i.exec(type)?.[1]?.toLowerCase();
}

/** A header of a reply. In a SvelteKit load, reading one throws unless the app has allowed it. */
export function headerOf(response: ResponseLike, name: string): string | undefined {
  try {
    return response.headers?.get(name) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Tells whether a value has a body to read. */
export function isResponse(value: unknown): value is ResponseLike {
  return isObject(value) && (typeof value.json === "function" || typeof value.text === "function");
}

/** Refuses options with which no reply could be read. */
export function assertReadOptions(caller: string, options: ReadOptions): void {
  assertOptions(caller, options, ["fetch", "parseJson"]);
  assertLimit(caller, "timeoutMs", options.timeoutMs);
  assertLimit(caller, "maxBytes", options.maxBytes);
  if (options.signal && typeof options.signal.addEventListener !== "function") {
    throw misuse(caller, "an AbortSignal", options.signal, "pass controller.signal");
  }
}
