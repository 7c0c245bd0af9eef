"use client";

import { useQueryClient } from "@tanstack/react-query";
import {
  type ComponentProps,
  type ReactNode,
  type SubmitEvent,
  useActionState,
  useEffect,
  useRef,
  useState,
  useTransition,
} from "react";
import { queries } from "@/lib/api";
import { err } from "@/lib/result";
import { addMember, addMemberByPost } from "./actions";
import { Problem } from "./problem";

// The call itself rejects if the browser is offline, or if the form is over the size limit.
const send = (form: FormData) =>
  addMember(form).catch(() =>
    err("NOT_SENT", "That could not be sent. Are you online, and is the file small?"),
  );

export function AddMember(): ReactNode {
  const [posted, post] = useActionState(addMemberByPost, null);
  const [result, setResult] = useState<Awaited<ReturnType<typeof send>> | undefined>(
    posted?.result,
  );
  const [isPending, startTransition] = useTransition();
  const client = useQueryClient();
  const form = useRef<HTMLFormElement>(null);
  const isEdited = useRef(false); // Since the last submit.
  useEffect(() => {
    if (isEdited.current) return;
    if (result?.status === "success") form.current?.reset();
    else if (result) form.current?.querySelector<HTMLElement>("[aria-invalid=true]")?.focus();
  }, [result]);

  // React would empty the form after `action`, a chosen file included. So with JavaScript, this runs instead.
  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    // A second Enter or click may come after a quick save has emptied the form.
    if (isPending || (result?.status === "success" && !isEdited.current)) return;
    isEdited.current = false;
    const fields = new FormData(event.currentTarget);
    startTransition(async () => {
      const sent = await send(fields);
      setResult(sent);
      if (sent.status === "success")
        void client.invalidateQueries({ queryKey: queries.listMembers.key() });
    });
  }

  const failure = result?.status === "error" ? result : undefined;
  const issues: Record<string, string | undefined> = {
    bio: posted?.typed.bio && result === posted.result ? "Choose the file again." : undefined,
    ...(failure?.code === "TAKEN" && { handle: failure.message }),
    ...(failure?.code === "INVALID_INPUT" && failure.details),
  };
  const field = (name: string) => ({
    name,
    issue: issues[name],
    defaultValue: posted?.typed[name],
  });

  return (
    <form
      ref={form}
      action={post}
      onSubmit={submit}
      onInput={() => {
        isEdited.current = true;
      }}
      aria-label="Add a member"
      noValidate
    >
      <h2>Add a member</h2>
      <Field label="Handle" {...field("handle")} />
      <Field label="Email" type="email" {...field("email")} />
      <Field label="Born" type="date" {...field("born")} />
      <Field label="Bio (a text file, optional)" type="file" name="bio" issue={issues.bio} />
      <label>
        <input
          type="checkbox"
          name="newsletter"
          defaultChecked={Boolean(posted?.typed.newsletter)}
        />
        Gets the newsletter
      </label>
      <button type="submit">{isPending ? "Adding…" : "Add"}</button>
      <output className={result?.status}>
        {result?.status === "success"
          ? `Added ${result.data.handle}.`
          : failure && <Problem failure={failure} />}
      </output>
    </form>
  );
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
