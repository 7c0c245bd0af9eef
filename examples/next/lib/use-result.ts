import { useEffect, useRef, useState } from "react";
import type * as z from "zod";
import type { Result, ResultState } from "@/lib/result";
import { fetchResult } from "@/lib/result/http";

// A schema with no values leaves only the failures that `fetchResult` adds.
type FetchFailure = Awaited<ReturnType<typeof fetchResult<z.ZodNever>>>;
type State<S extends z.ZodType<Result>> = ResultState<z.output<S> | FetchFailure>;

/** Gives the state of the latest request, and the function that starts one. */
export function useResult<S extends z.ZodType<Result>>(
  schema: S,
): [state: State<S>, load: (url: string) => Promise<void>] {
  const [state, setState] = useState<State<S>>({ status: "idle" });
  const latest = useRef<AbortController>(null);
  useEffect(() => () => latest.current?.abort(), []);

  async function load(url: string): Promise<void> {
    latest.current?.abort();
    latest.current = new AbortController();
    const { signal } = latest.current;
    setState({ status: "pending" });
    const result = await fetchResult(schema, url, { signal });
    if (!signal.aborted) setState(result);
  }
  return [state, load];
}
