"use client";

import { type ComponentProps, type ReactNode, useActionState } from "react";
import { Topic } from "@/lib/member";
import { match } from "@/lib/result";
import { type JoinResult, joinAction } from "./actions";

export function JoinForm(): ReactNode {
  const [state, action, pending] = useActionState(joinAction, { result: { status: "idle" } });
  const { result } = state;
  const typed = new URLSearchParams(state.typed);
  const issues =
    result.status === "error" && result.code === "INVALID_INPUT" ? result.details.issues : [];
  const issueOf = (name: string) => issues.find(({ path }) => path[0] === name)?.message;

  return (
    <form action={action} aria-label="Join" noValidate>
      <h2>Join</h2>
      <Field
        name="handle"
        label="Handle"
        issue={issueOf("handle")}
        defaultValue={typed.get("handle") ?? ""}
      />
      <Field
        name="email"
        label="Email"
        issue={issueOf("email")}
        defaultValue={typed.get("email") ?? ""}
      />
      <fieldset>
        <legend>Topics</legend>
        {Topic.options.map((topic) => (
          <label key={topic}>
            <input
              type="checkbox"
              name="topics"
              value={topic}
              defaultChecked={typed.getAll("topics").includes(topic)}
            />
            {topic}
          </label>
        ))}
        <small className="error">{issueOf("topics")}</small>
      </fieldset>
      <Field name="bio" label="Bio (a text file, optional)" issue={issueOf("bio")} type="file" />
      <button type="submit" disabled={pending}>
        Join
      </button>
      <button type="submit" disabled={pending} name="open" value="true">
        Join and open my page
      </button>
      <output className={pending ? "pending" : result.status}>
        {pending ? "Joining…" : describe(result)}
      </output>
    </form>
  );
}

function describe(result: JoinResult): string {
  if (result.status === "idle" || result.status === "pending") return "";
  return match(result, {
    success: ({ handle }) => `Welcome, ${handle}.`,
    error: {
      INVALID_INPUT: () => "Check the marked fields.",
      HANDLE_TAKEN: ({ message, details }) => `${message} Try ${details.suggestion}.`,
      _: () => "Something went wrong. Try again.",
    },
  });
}

type FieldProps = ComponentProps<"input"> & { name: string; label: string; issue?: string };

function Field({ name, label, issue, ...input }: FieldProps): ReactNode {
  return (
    <div>
      <label htmlFor={name}>{label}</label>
      <input
        id={name}
        name={name}
        aria-invalid={issue !== undefined}
        aria-describedby={`${name}-issue`}
        {...input}
      />
      <small id={`${name}-issue`} className="error">
        {issue}
      </small>
    </div>
  );
}
