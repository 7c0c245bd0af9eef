"use client";

import { type ReactNode, useState } from "react";
import { MemberResult } from "@/lib/member";
import { toStatusTuple } from "@/lib/result";
import { useResult } from "@/lib/use-result";

export function Lookup(): ReactNode {
  const [handle, setHandle] = useState("");
  const [state, load] = useResult(MemberResult);
  const [status, payload] = toStatusTuple(state);
  return (
    <form
      aria-label="Look up"
      onSubmit={(event) => {
        event.preventDefault();
        load(`/api/members/${encodeURIComponent(handle)}`);
      }}
    >
      <h2>Look up</h2>
      <div>
        <label htmlFor="wanted">Handle</label>
        <input
          id="wanted"
          required
          value={handle}
          onChange={(event) => setHandle(event.target.value)}
        />
      </div>
      <button type="submit">Look up</button>
      <output className={status}>
        {status === "idle" && "Try ada."}
        {status === "pending" && "Looking…"}
        {status === "success" &&
          `${payload.handle} joined in ${payload.joinedAt.getUTCFullYear()}.`}
        {status === "error" && `${payload.code}: ${payload.message}`}
      </output>
    </form>
  );
}
