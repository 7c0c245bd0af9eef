import { rethrowControlFlow } from "../../internal/control-flow";
import { usageError } from "../../internal/usage-errors";
import { abortControllerFor } from "../../network/abort-controller";
import type { OnCancel } from "../../network/deadline";
import { notReceivedFailure } from "../../network/failures";
import { assertSendable, responseFromError, rethrowNextError } from "../../network/thrown";
import { ok } from "../../result";
import { isResponseLike, type Reply, toReply } from "../read/reply";
import type { PreparedRequest } from "./request";
import { waitFor } from "./wait";

// One try: calls `fetch` and reads the response, under one deadline.

/** Makes a reply of a response. It may read the body, or leave that to the user. */
export type ReadResponse = (response: Response, onCancel: OnCancel) => Reply | Promise<Reply>;

/** It rejects only for a mistake, or for what a framework throws to steer a request. */
export async function sendOnce(
  request: PreparedRequest,
  headers: Headers,
  isFirstTry: boolean,
  read: ReadResponse,
): Promise<Reply> {
  const { caller, url, method, options, signals, timeoutMs } = request;
  const fetchFunction = options.fetch ?? fetch;
  // Next.js memoizes a request that has no signal, so a retry without one would get the same 503.
  const needsSignal = !isFirstTry || signals.some(Boolean);
  const controller = abortControllerFor(fetchFunction, method, needsSignal);
  const init = { headers, signal: controller?.signal ?? null, ...request.init };
  let response: Response | undefined;

  const outcome = await waitFor(request, timeoutMs, async (onCancel) => {
    try {
      try {
        response = await fetchFunction(url, init);
      } catch (error) {
        response = responseFromError(error);
      }
      if (isResponseLike(response)) return ok(await read(response, onCancel));
    } catch (cause) {
      rethrowControlFlow(cause);
      if (!response) rethrowNextError(fetchFunction, cause);
      if (!options.fetch) assertSendable(caller, url, init);
      return notReceivedFailure(url, { kind: "broken", cause, response });
    }
    throw usageError(caller, "a Response from fetch", response);
  });

  const reply = outcome.status === "success" ? outcome.data : toReply(url, response, outcome);
  if (reply.failure) controller?.abort();
  return reply;
}
