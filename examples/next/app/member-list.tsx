"use client";

import { useInfiniteQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { memberPages } from "@/lib/api";

// A date input gives midnight in UTC, so the day is shown in that zone.
const day = new Intl.DateTimeFormat("en-GB", { dateStyle: "long", timeZone: "UTC" });

export function MemberList(): ReactNode {
  const { data, error, hasNextPage, fetchNextPage } = useInfiniteQuery({
    ...memberPages(),
    retry: (count, { failure }) => count < 3 && failure.code === "NETWORK_ERROR",
  });
  const members = data?.pages.flatMap((page) => page.members) ?? [];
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
        <button type="button" onClick={() => fetchNextPage()}>
          Show more
        </button>
      )}
      <a href="/api/members.csv">Download as CSV</a>
      <output className="error">
        {error?.failure.code === "UNAUTHORIZED"
          ? "Your session has ended. Reload to sign in."
          : error?.message}
      </output>
    </section>
  );
}
