"use server";

import { redirect } from "next/navigation";
import * as z from "zod";
import { action } from "@/lib/action";
import { Member, NewMember } from "@/lib/endpoints";
import { err, ok, parseInput, schemaForm } from "@/lib/result";
import { endSession, startSession } from "@/lib/session";
import { members } from "@/lib/store";

export async function signIn(form: FormData): Promise<void> {
  const name = parseInput(z.string().trim().min(1), form.get("name"));
  if (name.status === "error") redirect("/?name=missing");
  await startSession(name.data);
  redirect("/");
}

export async function signOut(): Promise<void> {
  await endSession();
  redirect("/");
}

export const addMember = action(
  { input: schemaForm(NewMember), data: Member, codes: ["TAKEN"] },
  async ({ bio, ...fields }) => {
    const member = { ...fields, bio: (await bio?.text()) ?? "" };
    if (members.some(({ handle }) => handle === member.handle)) {
      return err("TAKEN", `${member.handle} is taken.`);
    }
    members.unshift(member);
    return ok(member);
  },
);

/** Without JavaScript the page is loaded again, so a failure also returns what was typed. */
export async function addMemberByPost(_previous: unknown, form: FormData) {
  const result = await addMember(form);
  const entries =
    result.status === "error" ? [...form].filter(([name]) => name in NewMember.shape) : [];
  const texts = entries.map(([name, value]) => [
    name,
    typeof value === "string" ? value : value.size ? value.name : "",
  ]);
  return { result, typed: Object.fromEntries(texts) as Record<string, string> };
}
