import { chunkReader, readBody, type TextOrBytes } from "../internal/body";
import { rethrowControlFlow } from "../internal/control-flow";
import type { MaybePromise } from "../internal/promises";
import { usageError } from "../internal/usage-errors";
import { isObject } from "../internal/values";
import { parseBody } from "../json/parse-body";
import type { ParsedBody, ParseJson } from "../json/parse-json";
import { type OnCancel, withDeadline } from "../network/deadline";
import type { WhyNotReceived } from "../network/failures";
import { maxErrorBytesToParse, mayHoldFailure } from "../network/large-errors";
import type { Limits } from "../network/limits";
import { charsetOf, headerOf } from "../network/response";
import { isSuccessStatus } from "../response/formats";
import { toDownloadedFile } from "../response/read/downloaded-file";
import type { Failure } from "../result";
import type { ResponseLike } from "./options";

// Waits for a response and reads its body, within the deadline and the size limit. No schema runs here.

/** How a request ended. With "not-sent", an endpoint's client could not write its input. */
export type Exchange = Received | OpenStream | NotReceived | { kind: "not-sent"; failure: Failure };

type ResponseHead = { url: string; response: ResponseLike; status: number };

/** A response whose whole body has arrived. If it was read as a `file`, then `body` is empty. */
export type Received = ResponseHead & {
  kind: "received";
  body: ParsedBody;
  file?: File | undefined;
  /** Set if `body` is a large error whose JSON was left unparsed. It gives the body in full. */
  parseInFull?: () => ParsedBody;
  /** Whether that large error may turn out to be a result. */
  mayBeResult?: boolean;
};

/** A 2xx response whose body is a stream that is still to be read. `controller` ends its request. */
export type OpenStream = ResponseHead & {
  kind: "stream";
  limits: Limits;
  controller?: AbortController;
};

/** A request that got no whole response. It has a `response` if at least the headers came. */
export type NotReceived = WhyNotReceived & { url: string; response?: ResponseLike | undefined };

type Downloaded = ResponseHead & { kind: "json" | "file"; content: TextOrBytes };

/** Says how to read the body of a 2xx response. Any other is read as JSON, or as an error page. */
export type BodyKindFor = (status: number) => "json" | "file" | "stream";

/** The same response, for a reader that needs all of an error's body. */
export function withFullBody(received: Received): Received {
  return { ...received, body: received.parseInFull?.() ?? received.body };
}

export async function receive(
  caller: string,
  url: string,
  send: () => MaybePromise<ResponseLike>,
  limits: Limits,
  bodyKindFor: BodyKindFor,
): Promise<Exchange> {
  const { timeoutMs, maxBytes, signal, parseJson } = limits;
  let response: ResponseLike | undefined;

  async function download(onCancel: OnCancel): Promise<Downloaded | OpenStream | WhyNotReceived> {
    try {
      response = await send();
      if (isResponse(response)) {
        const status = httpStatusOf(response);
        const kind = isSuccessStatus(status) ? bodyKindFor(status) : "json";
        if (kind === "stream") {
          onCancel(() => chunkReader(response as ResponseLike).cancel());
          return { kind, url, response, status, limits };
        }
        const content = await readBody(response, maxBytes, onCancel, kind === "file");
        if (content === undefined) return { kind: "too-large", maxBytes };
        return { kind, url, response, status, content };
      }
    } catch (cause) {
      rethrowControlFlow(cause);
      return { kind: "broken", cause };
    }
    throw usageError(caller, "a Response from fetch", response);
  }

  const ended = await withDeadline(timeoutMs, [signal], download);
  if (ended.kind === "stream") return ended;
  if (!("content" in ended)) return { ...ended, url, response };
  const header = (name: string) => headerOf(ended.response, name);
  const file = ended.kind === "file" ? toDownloadedFile(ended.content, url, header) : undefined;
  const parseWith = (parse: ParseJson | undefined) =>
    parseBody(file ? "" : ended.content, parse, () => charsetOf(ended.response));
  const received = {
    kind: "received",
    url,
    response: ended.response,
    status: ended.status,
  } as const;
  if (isSuccessStatus(ended.status) || ended.content.length <= maxErrorBytesToParse) {
    return { ...received, body: parseWith(parseJson), file };
  }
  const body = parseWith(() => null);
  const mayBeResult = mayHoldFailure(body.text, parseJson);
  return { ...received, body, mayBeResult, parseInFull: () => parseWith(parseJson) };
}

// A test's mock often has only `ok`, or not even that.
function httpStatusOf({ status, ok }: ResponseLike): number {
  return status ?? (ok === false ? 500 : 200);
}

export function isResponse(value: unknown): value is ResponseLike {
  return isObject(value) && ["json", "text"].some((name) => typeof value[name] === "function");
}
