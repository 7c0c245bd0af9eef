import { useEffect, useRef, useState } from "react";
import type { Result, ResultState } from "@/lib/result";

/** Gives the state of the latest call of a client function, and the function that starts one. */
export function useResult<Input, R extends Result>(
  call: (input: Input, options: { signal: AbortSignal }) => Promise<R>,
): [state: ResultState<R>, load: (input: Input) => Promise<void>] {
  const [state, setState] = useState<ResultState<R>>({ status: "idle" });
  const latest = useRef<AbortController>(null);
  useEffect(() => () => latest.current?.abort(), []);

  async function load(input: Input): Promise<void> {
    latest.current?.abort();
    latest.current = new AbortController();
    const { signal } = latest.current;
    setState({ status: "pending" });
    const result = await call(input, { signal });
    if (!signal.aborted) setState(result);
  }
  return [state, load];
}
