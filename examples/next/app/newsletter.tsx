"use client";

import { type MouseEvent, type ReactNode, useEffect, useRef, useState } from "react";
import { api } from "@/lib/api";
import type { Failure } from "@/lib/result";
import { Problem } from "./problem";

export function Newsletter(): ReactNode {
  const [progress, setProgress] = useState({ sent: 0, total: 0 });
  const [failure, setFailure] = useState<Failure>();
  const [isSending, setIsSending] = useState(false);
  const sending = useRef<AbortController>(null);
  useEffect(() => () => sending.current?.abort(), []);

  async function send(): Promise<void> {
    sending.current = new AbortController();
    setIsSending(true);
    setFailure(undefined);
    setProgress({ sent: 0, total: 0 });
    const { signal } = sending.current;
    for await (const step of api.sendNewsletter({ subject: "News" }, { signal })) {
      if (step.status === "success") setProgress(step.data);
      else setFailure(step);
    }
    setIsSending(false);
  }

  function sendOrStop(click: MouseEvent): void {
    if (click.detail > 1) return; // The second click of a double-click.
    if (isSending) sending.current?.abort();
    else void send();
  }

  return (
    <section aria-label="Newsletter">
      <h2>Newsletter</h2>
      <button type="button" onClick={sendOrStop}>
        {isSending ? "Stop" : "Send"}
      </button>
      <progress value={progress.sent} max={progress.total || 1} />
      <output className={failure ? "error" : undefined}>
        {progress.total > 0 && `Sent ${progress.sent} of ${progress.total}. `}
        {failure && <Problem failure={failure} />}
      </output>
    </section>
  );
}
