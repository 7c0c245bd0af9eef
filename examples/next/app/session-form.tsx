"use client";

import { type ReactNode, type SubmitEvent, useState, useTransition } from "react";
import { attempt } from "@/lib/result";

type Props = { action: (form: FormData) => Promise<void>; children: ReactNode };

/** A form for signing in or out. Offline, its action rejects, which would replace the page with an error. */
export function SessionForm({ action, children }: Props): ReactNode {
  const [hasFailed, setHasFailed] = useState(false);
  const [, startTransition] = useTransition();
  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const fields = new FormData(event.currentTarget);
    setHasFailed(false);
    // `attempt` lets the action's redirect pass.
    startTransition(async () => setHasFailed((await attempt(action(fields))).status === "error"));
  }
  return (
    <form action={action} onSubmit={submit}>
      {children}
      {hasFailed && <output className="error">That could not be sent. Are you online?</output>}
    </form>
  );
}
