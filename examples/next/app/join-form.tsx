"use client";

import { type ReactNode, useActionState, useState } from "react";
import { match } from "@/lib/result";
import { type JoinState, joinAction } from "./actions";

export function JoinForm(): ReactNode {
  const [state, action, pending] = useActionState(joinAction, { status: "idle" });
  return (
    <form action={action} aria-label="Join" noValidate>
      <h2>Join</h2>
      <Field name="handle" label="Handle" state={state} />
      <Field name="email" label="Email" state={state} />
      <button type="submit" disabled={pending}>
        Join
      </button>
      <button type="submit" disabled={pending} name="open" value="true">
        Join and open my page
      </button>
      <output className={pending ? "pending" : state.status}>
        {pending ? "Joining…" : describe(state)}
      </output>
    </form>
  );
}

function describe(state: JoinState): string {
  if (state.status === "idle" || state.status === "pending") return "";
  return match(state, {
    success: ({ handle }) => `Welcome, ${handle}.`,
    error: {
      INVALID_INPUT: () => "Check the marked fields.",
      HANDLE_TAKEN: ({ message, details }) => `${message} Try ${details.suggestion}.`,
      _: () => "Something went wrong. Try again.",
    },
  });
}

function Field({
  name,
  label,
  state,
}: {
  name: string;
  label: string;
  state: JoinState;
}): ReactNode {
  // Controlled, because React empties an uncontrolled field after every action, failed ones too.
  const [value, setValue] = useState("");
  const issues =
    state.status === "error" && state.code === "INVALID_INPUT" ? state.details.issues : [];
  const issue = issues.find(({ path }) => path[0] === name);
  return (
    <div>
      <label htmlFor={name}>{label}</label>
      <input
        id={name}
        name={name}
        value={value}
        onChange={(event) => setValue(event.target.value)}
        aria-invalid={issue !== undefined}
        aria-describedby={`${name}-issue`}
      />
      <small id={`${name}-issue`} className="error">
        {issue?.message}
      </small>
    </div>
  );
}
