import { type OnCancel, withDeadline } from "../../network/deadline";
import { isTimeoutError, notReceivedFailure } from "../../network/failures";
import type { Result } from "../../result";
import type { Call } from "./request";

// Waits under a call's deadline and signals.

/** Gives the result of `work`, or a failure if the time runs out or a signal fires first. */
export async function waitFor<Data>(
  { url, signals }: Pick<Call, "url" | "signals">,
  timeoutMs: number,
  work: (onCancel: OnCancel) => Promise<Result<Data>>,
): Promise<Result<Data>> {
  const isAborted = signals.some((signal) => signal?.aborted);
  const ended = await withDeadline(timeoutMs, signals, isAborted ? waitForever : work);
  if ("status" in ended) return ended;
  // `AbortSignal.timeout` is no choice to abort. Reported as a broken request, its error gives `TIMEOUT`.
  const signalTimedOut = ended.kind === "aborted" && isTimeoutError(ended.cause);
  return notReceivedFailure(url, signalTimedOut ? { ...ended, kind: "broken" } : ended);
}

export const waitForever = () => new Promise<never>(() => {});
