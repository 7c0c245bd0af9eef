import { type OnCancel, withDeadline } from "../../network/deadline";
import { isTimeoutError, notReceivedFailure } from "../../network/failures";
import type { Result } from "../../result";
import type { PreparedRequest } from "./request";

// Waiting within a call, which a deadline or an abort signal may end.

/** Gives the result of `work`, or a failure if the time runs out or a signal fires first. */
export async function waitFor<Data>(
  { url, signals }: Pick<PreparedRequest, "url" | "signals">,
  timeoutMs: number,
  work: (onCancel: OnCancel) => Promise<Result<Data>>,
): Promise<Result<Data>> {
  // After an abort, the work is not even started.
  const ended = await withDeadline(timeoutMs, signals, isAborted(signals) ? waitForever : work);
  if ("status" in ended) return ended;
  // An abort by `AbortSignal.timeout` must be `TIMEOUT`, and not `ABORTED`. For the kind "broken",
  // `notReceivedFailure` finds that code from the cause.
  const signalTimedOut = ended.kind === "aborted" && isTimeoutError(ended.cause);
  return notReceivedFailure(url, signalTimedOut ? { ...ended, kind: "broken" } : ended);
}

/** Resolves after this time, or as soon as a signal fires. */
export function sleep({ signals }: PreparedRequest, delayMs: number): Promise<unknown> {
  return withDeadline(delayMs, signals, waitForever);
}

export function isAborted(signals: PreparedRequest["signals"]): boolean {
  return signals.some((signal) => signal?.aborted);
}

const waitForever = () => new Promise<never>(() => {});
