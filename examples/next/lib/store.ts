import type * as z from "zod";
import type { MemberResult, NewMember } from "@/lib/member";
import { err, ok } from "@/lib/result";

type Given = z.output<typeof NewMember>;
type Row = Omit<Given, "bio"> & { bio: string; joinedAt: Date };

// Stands in for a database. It is global because Next bundles each route apart.
const shared = globalThis as { members?: Map<string, Row> };
shared.members ??= new Map<string, Row>([
  [
    "ada",
    {
      handle: "ada",
      email: "ada@example.com",
      topics: ["engines"],
      bio: "",
      joinedAt: new Date("2024-12-10"),
    },
  ],
]);
const { members } = shared;

export function findMember(handle: string): MemberResult {
  const row = members.get(handle);
  return row ? ok(row) : err("NOT_FOUND", `Nobody is called ${handle}.`);
}

export async function addMember({ handle, bio: file, ...rest }: Given): Promise<MemberResult> {
  const bio = (await file?.text()) ?? "";
  if (members.has(handle)) {
    let number = 2;
    while (members.has(`${handle}${number}`)) number++;
    return err("HANDLE_TAKEN", `${handle} is taken.`, { suggestion: `${handle}${number}` });
  }
  members.set(handle, { ...rest, handle, bio, joinedAt: new Date() });
  return findMember(handle);
}
