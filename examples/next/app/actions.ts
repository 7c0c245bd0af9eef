"use server";

import { redirect } from "next/navigation";
import * as z from "zod";
import { MemberResult, NewMember } from "@/lib/member";
import { type ResultState, resultFunction, schemaForm, tap } from "@/lib/result";
import { addMember } from "@/lib/store";

const join = resultFunction(
  { input: schemaForm(NewMember.extend({ open: z.boolean() })), result: MemberResult },
  ({ open, ...member }) =>
    tap(addMember(member), ({ handle }) => {
      if (open) redirect(`/members/${handle}`);
    }),
);

export type JoinResult = ResultState<Awaited<ReturnType<typeof join>>>;

/** `typed` fills the form again after a failure: React, or without it the page load, empties it. */
export type JoinState = { result: JoinResult; typed?: [name: string, text: string][] };

export async function joinAction(_previous: JoinState, form: FormData): Promise<JoinState> {
  const result = await join(form);
  if (result.status === "success") return { result };
  const typed = [...form].filter(
    (entry): entry is [string, string] => typeof entry[1] === "string",
  );
  return { result, typed: typed.filter(([name]) => name in NewMember.shape) };
}
