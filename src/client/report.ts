import { rethrowControlFlow } from "../internal/control-flow";
import { redactUrl } from "../network/redact";
import type { Failure } from "../result";
import type { PreparedRequest } from "./send/request";

// Passes a failure to the client's `onFailure` option.

/** A throw from the hook is only logged, unless a framework throws it to steer the request. */
export function reportFailure({ client, method, url }: PreparedRequest, failure: Failure): void {
  if (failure.code === "ABORTED") return;
  try {
    const reporting = client.options.onFailure?.(failure, { method, url: redactUrl(url) });
    Promise.resolve(reporting).catch(console.error);
  } catch (cause) {
    rethrowControlFlow(cause);
    console.error(cause);
  }
}
