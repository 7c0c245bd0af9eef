"use client";

import { type ReactNode, useState } from "react";
import { getMember } from "@/lib/member";
import { toStatusTuple } from "@/lib/result";
import { createClient } from "@/lib/result/http";
import { useResult } from "@/lib/use-result";

const api = createClient({ getMember }, { baseUrl: "/api" });

export function Lookup(): ReactNode {
  const [handle, setHandle] = useState("");
  const [state, load] = useResult(api.getMember);
  const [status, payload] = toStatusTuple(state);
  return (
    <form
      aria-label="Look up"
      onSubmit={(event) => {
        event.preventDefault();
        load({ handle });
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
