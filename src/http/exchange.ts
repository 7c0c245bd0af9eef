import { err, ok, type Result, withCause } from "../result";
import { readBytes } from "./body";
import { type Body, decode } from "./decode";
import { redact } from "./redact";
import { watch } from "./signal";

/** What bounds the reading of a reply. */
export type Limits = {
  /** The deadline for the whole reply, body included; 30,000 by default, `Infinity` for none. */
  timeoutMs?: number | undefined;
  /** The most that the body may hold after decompression; 32 MiB by default. */
  maxBytes?: number | undefined;
  signal?: AbortSignal | null | undefined;
};

/** A reply that arrived whole. `name` is what messages call the request. */
export type Reply = Body & { response: Response; name: string };

/** Gets a response and reads it within the limits, leaving no timer or listener behind. */
export async function exchange(
  name: string,
  send: (signal: AbortSignal) => Response | Promise<Response>,
  { timeoutMs = 30_000, maxBytes = 2 ** 25, signal }: Limits,
): Promise<Result<Reply>> {
  if (!(timeoutMs >= 0 && maxBytes >= 0)) {
    throw new TypeError("Expected timeoutMs and maxBytes >= 0");
  }
  const controller = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  let unwatch: (() => void) | undefined;

  // The first outcome wins, so a client that ignores its signal cannot outlast the deadline.
  const outcome = await new Promise<Result<Reply>>((resolve) => {
    const fail = (code: string, problem: unknown, cause?: unknown) => {
      resolve(withCause(err(code, `${name}: ${redact(problem)}`), cause));
      controller.abort();
    };
    const abort = () => fail("ABORTED", "aborted", signal?.reason);
    if (signal?.aborted) abort();
    else if (signal) unwatch = watch(signal, abort);
    // A longer delay overflows the timer, which then fires at once.
    if (timeoutMs < 2 ** 31) {
      timer = setTimeout(fail, timeoutMs, "TIMEOUT", `timed out after ${timeoutMs} ms`);
    }

    const receive = async () => {
      const response = await send(controller.signal);
      const bytes = await readBytes(response, maxBytes, controller.signal);
      if (!bytes) fail("RESPONSE_TOO_LARGE", `the body is over ${maxBytes} bytes`);
      else if (!controller.signal.aborted) {
        resolve(ok({ ...decode(bytes, response.headers.get("content-type")), response, name }));
      }
    };
    receive().catch((cause) =>
      fail(
        // A client with a deadline of its own, such as ky, reports it under this name.
        cause?.name === "TimeoutError" ? "TIMEOUT" : "NETWORK_ERROR",
        // Node's own message is "fetch failed", with the reason one level down.
        cause?.cause?.message || cause?.cause?.code || cause?.message,
        cause,
      ),
    );
  });
  clearTimeout(timer);
  unwatch?.();
  return outcome;
}
