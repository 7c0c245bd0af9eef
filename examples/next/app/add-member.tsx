"use client";

import { useQueryClient } from "@tanstack/react-query";
import { type ComponentProps, type ReactNode, useActionState, useEffect } from "react";
import { queries } from "@/lib/api";
import { match } from "@/lib/result";
import { type AddState, addMemberAction } from "./actions";

export function AddMember(): ReactNode {
  const [state, action, pending] = useActionState(addMemberAction, null);
  const result = state?.result;
  const client = useQueryClient();
  useEffect(() => {
    if (result?.status === "success")
      client.invalidateQueries({ queryKey: queries.listMembers.key() });
  }, [result, client]);

  const issues =
    result?.status === "error" && result.code === "INVALID_INPUT" ? result.details.issues : [];
  const field = (name: string) => ({
    name,
    issue: issues.find(({ path }) => path[0] === name)?.message,
    defaultValue: state?.typed[name] ?? "",
  });

  return (
    <form action={action} aria-label="Add a member" noValidate>
      <h2>Add a member</h2>
      <Field label="Handle" {...field("handle")} />
      <Field label="Email" type="email" {...field("email")} />
      <Field label="Born" type="date" {...field("born")} />
      <Field label="Bio (a text file, optional)" type="file" {...field("bio")} />
      <label>
        <input
          type="checkbox"
          name="newsletter"
          defaultChecked={Boolean(state?.typed.newsletter)}
        />
        Gets the newsletter
      </label>
      <button type="submit" disabled={pending}>
        Add
      </button>
      <output className={result?.status}>{pending ? "Adding…" : describe(state)}</output>
    </form>
  );
}

function describe(state: AddState): string {
  if (!state) return "";
  return match(state.result, {
    success: ({ handle }) => `Added ${handle}.`,
    error: {
      INVALID_INPUT: () => "Check the marked fields.",
      UNAUTHORIZED: ({ message }) => message,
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
