"use server";

import { redirect } from "next/navigation";
import * as z from "zod";
import { Member, NewMember, signedIn } from "@/lib/endpoints";
import { err, ok, resultFunction, schemaForm, schemaResultSuccess, unwrap } from "@/lib/result";
import { currentUser, startSession } from "@/lib/session";
import { members } from "@/lib/store";

const signIn = resultFunction(
  { input: schemaForm(z.object({ name: z.string().min(1) })), result: schemaResultSuccess() },
  async ({ name }) => {
    await startSession(name);
    redirect("/");
  },
);

export async function signInAction(form: FormData): Promise<void> {
  await unwrap(signIn(form));
}

const addMember = resultFunction(
  { input: schemaForm(NewMember), result: signedIn(Member), context: currentUser },
  async ({ bio, ...fields }) => {
    const member = { ...fields, bio: (await bio?.text()) ?? "" };
    if (members.some(({ handle }) => handle === member.handle)) {
      const message = `${member.handle} is taken.`;
      return err("INVALID_INPUT", message, { issues: [{ path: ["handle"], message }] });
    }
    members.unshift(member);
    return ok(member);
  },
);

/** `typed` fills the form again after a failure: React, or without it the page load, empties it. */
export type AddState = {
  result: Awaited<ReturnType<typeof addMember>>;
  typed: Record<string, string>;
} | null;

export async function addMemberAction(_previous: AddState, form: FormData): Promise<AddState> {
  const result = await addMember(form);
  const texts = [...form].filter(
    ([name, value]) => name in NewMember.shape && typeof value === "string",
  );
  return {
    result,
    typed: result.status === "error" ? (Object.fromEntries(texts) as Record<string, string>) : {},
  };
}
