import Link from "next/link";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { toTuple } from "@/lib/result";
import { findMember } from "@/lib/store";

export default async function Member({
  params,
}: PageProps<"/members/[handle]">): Promise<ReactNode> {
  const [error, member] = toTuple(findMember((await params).handle));
  if (error) notFound();
  return (
    <>
      <h1>{member.handle}</h1>
      <p>A member since {member.joinedAt.toISOString().slice(0, 10)}.</p>
      <p>Follows {member.topics.join(" and ")}.</p>
      {member.bio && <blockquote>{member.bio}</blockquote>}
      <Link href="/">Back</Link>
    </>
  );
}
