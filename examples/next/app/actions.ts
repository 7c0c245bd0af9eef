"use server";

import { redirect, unstable_rethrow } from "next/navigation";
import * as z from "zod";
import { MemberResult, NewMember } from "@/lib/member";
import { type ResultState, resultFunction, tap } from "@/lib/result";
import { addMember } from "@/lib/store";

const join = resultFunction(
  {
    input: z.preprocess(
      (form: FormData) => Object.fromEntries(form),
      NewMember.extend({ open: z.stringbool().optional() }),
    ),
    result: MemberResult,
    onThrow(cause) {
      // redirect() works by throwing. This throws it on, and returns for any other error.
      unstable_rethrow(cause);
      console.error(cause);
    },
  },
  ({ open, ...member }) =>
    tap(addMember(member), ({ handle }) => {
      if (open) redirect(`/members/${handle}`);
    }),
);

export type JoinState = ResultState<Awaited<ReturnType<typeof join>>>;

export async function joinAction(_previous: JoinState, form: FormData): Promise<JoinState> {
  return join(form);
}
