"use client";

import { useInfiniteQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { memberPages } from "@/lib/api";
import { Problem } from "./problem";

// A date input gives midnight in UTC, so the day is shown in that zone.
const day = new Intl.DateTimeFormat("en-GB", { dateStyle: "long", timeZone: "UTC" });

export function MemberList(): ReactNode {
  const { data, error, hasNextPage, fetchNextPage, refetch } = useInfiniteQuery({
    ...memberPages(),
    networkMode: "always", // Offline is a failure to show, and no reason to wait in silence.
    retry: (count, { failure }) => count < 1 && failure.code === "NETWORK_ERROR",
  });
  const members = data?.pages.flatMap((page) => page.members) ?? [];

  async function showMore(): Promise<void> {
    const pages = (await fetchNextPage()).data?.pages;
    // Someone has added a member since the first page was loaded.
    if (pages?.[0]?.total !== pages?.at(-1)?.total) await refetch();
  }

  return (
    <section aria-label="Members">
      <ul>
        {members.map(({ handle, born, bio }) => (
          <li key={handle}>
            <b>{handle}</b>, born {day.format(born)}. {bio}
          </li>
        ))}
      </ul>
      {hasNextPage && (
        <button type="button" onClick={showMore}>
          Show more
        </button>
      )}
      <a href="/api/members.csv">Download as CSV</a>
      <output className="error">{error && <Problem failure={error.failure} />}</output>
    </section>
  );
}
