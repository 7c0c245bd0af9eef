import { type Content, chunksOf, type Message, type OnStop, readBody } from "../internal/body";
import { rethrowSignal } from "../internal/control-flow";
import type { Eventual } from "../internal/promises";
import { assertLimit, assertOptions, misuse } from "../internal/usage-error";
import { isObject } from "../internal/values";
import { type Body, type ParseJson, parseBody } from "../json/parse";
import { fromFileReply } from "../response/read/file";
import { isSuccessful } from "../response/status";
import type { Kind } from "../response/write/result";
import { type Stopped, within } from "./deadline";

export type ReadOptions = {
  /** The deadline for the whole reply, body included; 30,000 by default, `Infinity` for none. */
  timeoutMs?: number | undefined;
  /** The most that the body may hold after decompression; 32 MiB by default. */
  maxBytes?: number | undefined;
  signal?: AbortSignal | null | undefined;
  /** Replaces `JSON.parse`, for example to keep 64-bit integers. */
  parseJson?: ParseJson | undefined;
};

export type Limits = ReadOptions & { timeoutMs: number; maxBytes: number };

/** What the client needs of a `Response`. Those of node-fetch and of React Native have it too. */
export type ResponseLike = Message & {
  status: number;
  ok?: boolean;
  url?: string;
  bodyUsed?: boolean;
  headers?: { get(name: string): string | null };
};

/** How a request ended, before any schema has seen it. */
export type Exchange = Reply | Opened | NoReply;

type Begun = { url: string; response: ResponseLike; status: number };

/** A reply that arrived whole. Its body is in `file` where it was not read as JSON. */
export type Reply = Begun & { kind: "reply"; body: Body; file?: File | undefined };

/** A 2xx reply whose body is a stream, which is still to be read. `controller` ends the request. */
export type Opened = Begun & { kind: "opened"; limits: Limits; controller?: AbortController };

export type Expecting = (status: number) => Kind;

/** Why no reply arrived whole. It has a `response` if at least the headers came. */
export type NoReply = Unfinished & { url: string; response?: ResponseLike | undefined };

export type Unfinished = Stopped | Unread;

type Unread = { kind: "broken"; cause: unknown } | { kind: "too-large"; maxBytes: number };

/** Gets a response, and reads its body within the limits unless that is a stream. */
export async function receive(
  caller: string,
  url: string,
  send: () => Eventual<ResponseLike>,
  limits: Limits,
  expecting: Expecting,
): Promise<Exchange> {
  const { timeoutMs, maxBytes, signal, parseJson } = limits;
  let response: ResponseLike | undefined;

  async function download(onStop: OnStop): Promise<Downloaded | Opened | Unread> {
    try {
      response = await send();
      if (isResponse(response)) {
        const status = statusOf(response);
        const kind = isSuccessful(status) ? expecting(status) : "json";
        if (kind === "stream") {
          onStop(() => chunksOf(response as ResponseLike).cancel());
          return { kind: "opened", url, response, status, limits };
        }
        const content = await readBody(response, maxBytes, onStop, kind === "file");
        if (content === undefined) return { kind: "too-large", maxBytes };
        return { kind, url, response, status, content };
      }
    } catch (cause) {
      rethrowSignal(cause);
      return { kind: "broken", cause };
    }
    throw misuse(caller, "a Response from fetch", response);
  }

  const ended = await within(timeoutMs, signal, download);
  if (ended.kind === "opened") return ended;
  if (!("content" in ended)) return { ...ended, url, response };
  const header = (name: string) => headerOf(ended.response, name);
  const file = ended.kind === "file" ? fromFileReply(ended.content, url, header) : undefined;
  const body = parseBody(file ? "" : ended.content, parseJson, () => charsetOf(ended.response));
  return { kind: "reply", url, response: ended.response, status: ended.status, body, file };
}

type Downloaded = Begun & { kind: "json" | "file"; content: Content };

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

export function isResponse(value: unknown): value is ResponseLike {
  return isObject(value) && ["json", "text"].some((name) => typeof value[name] === "function");
}

/** Fills in the defaults, and refuses options with which no reply could be read. */
export function limitsOf(caller: string, options: ReadOptions): Limits {
  assertOptions(caller, options, ["fetch", "parseJson"]);
  const { timeoutMs = 30_000, maxBytes = 32 * 1024 * 1024, signal, parseJson } = options;
  assertLimit(caller, "timeoutMs", timeoutMs);
  assertLimit(caller, "maxBytes", maxBytes);
  if (signal && typeof signal.addEventListener !== "function") {
    throw misuse(caller, "an AbortSignal", signal, "pass controller.signal");
  }
  return { timeoutMs, maxBytes, signal, parseJson };
}
