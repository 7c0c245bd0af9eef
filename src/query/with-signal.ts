import type { AnyFailure } from "../flow/types";
import type { NoWidening } from "../internal/inference-types";
import type { MaybePromise } from "../internal/promises";
import { assertFunction } from "../internal/usage-errors";
import type { Success } from "../result";
import type { UnlessFault } from "./types";

// `withSignal`, which lets a cancelled query end its request.

type Load = (input: unknown, signal: AbortSignal) => unknown;

/** The user's function behind each one that `withSignal` made. */
export const signalLoaders: WeakMap<object, Load> = /* @__PURE__ */ new WeakMap();

/**
 * Makes a function of the input for `createQueries`, from one that also takes a signal. Cancelling its query
 * aborts that signal. In a mutation or a direct call, the signal never fires.
 *
 * @example
 * const queries = createQueries({
 *   search: withSignal((text: string, signal) => api.json(Hits, "/search", { query: { text }, signal })),
 * });
 */
export function withSignal<R extends Success | AnyFailure, Input = void, Signal = AbortSignal>(
  load: ((input: Input, signal: Signal) => MaybePromise<R>) &
    UnlessFault<SignalFault<Input, Signal>, unknown>,
): (input: NoInfer<Input>) => Promise<NoWidening<R>>;
export function withSignal(given: unknown): (input: unknown) => Promise<unknown> {
  assertFunction("withSignal", given, "such as (input, signal) => ...");
  const load = given as Load;
  const withInputAlone = async (input: unknown) => await load(input, new AbortController().signal);
  signalLoaders.set(withInputAlone, load);
  return withInputAlone;
}

// An object of options would accept a signal too, and then ignore it. So the type must be the signal's own.
type SignalFault<Input, Signal> = [Signal] extends [AbortSignal | null | undefined]
  ? Input extends AbortSignal
    ? UnlessAny<Input, `needs the input first, and then the signal`>
    : never
  : "needs an AbortSignal as its second parameter";

type UnlessAny<Input, Fault> = 0 extends 1 & Input ? never : Fault;
