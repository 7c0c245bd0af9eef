import { usageError } from "../../internal/usage-errors";
import { isObject } from "../../internal/values";
import { abortControllerFor } from "../../network/abort-controller";
import { notReceivedFailure } from "../../network/failures";
import { maxErrorBytesToParse, mayHoldFailure } from "../../network/large-errors";
import { assertSendable, rethrowForNext } from "../../network/thrown";
import { ok } from "../../result";
import { parseUtf8, readBytes } from "../read/body";
import { ruleFor } from "../read/interpret";
import { noReply, type Received } from "../read/reply";
import type { Call } from "./request";
import { waitFor } from "./wait";

// One try of a request.

export async function receive(call: Call, headers: Headers): Promise<Received> {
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
